/** From factorised integrands to Java source, and on to loaded classes. */
@NullMarked
package dev.formwork.compiler.internal.codegen;

import org.jspecify.annotations.NullMarked;
