/** The bounded evaluator of form files, and their vocabulary. */
@NullMarked
package dev.formwork.compiler.internal.eval;

import org.jspecify.annotations.NullMarked;
