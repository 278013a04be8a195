/** The algebra of tensors and forms, as UFL defines it, on scalar expressions. */
@NullMarked
package dev.formwork.compiler.internal.ufl;

import org.jspecify.annotations.NullMarked;
