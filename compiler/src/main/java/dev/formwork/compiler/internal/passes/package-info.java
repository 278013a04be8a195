/** The passes from a form in physical space to the factors of its arguments on the reference cell. */
@NullMarked
package dev.formwork.compiler.internal.passes;

import org.jspecify.annotations.NullMarked;
