/** Compiles form files ahead of time, to Java sources that need the runtime alone. */
@NullMarked
package dev.formwork.compiler.internal.aot;

import org.jspecify.annotations.NullMarked;
