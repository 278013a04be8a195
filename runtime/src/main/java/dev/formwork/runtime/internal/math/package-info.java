/** Mathematical functions that the JDK lacks. */
@NullMarked
package dev.formwork.runtime.internal.math;

import org.jspecify.annotations.NullMarked;
