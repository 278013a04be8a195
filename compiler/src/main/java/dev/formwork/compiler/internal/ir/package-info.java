/** The intermediate representation: forms as integrals of scalar expressions, in a hash-consed graph. */
@NullMarked
package dev.formwork.compiler.internal.ir;

import org.jspecify.annotations.NullMarked;
