/** JMH benchmarks of any form file, and the command that runs them. */
@NullMarked
package dev.formwork.benchmarks;

import org.jspecify.annotations.NullMarked;
