/** Compiles form files in-process. Start at {@link dev.formwork.compiler.FormFile}. */
@NullMarked
package dev.formwork.compiler;

import org.jspecify.annotations.NullMarked;
