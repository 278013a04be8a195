/** Quadrature rules on the reference cells. */
@NullMarked
package dev.formwork.runtime.internal.quadrature;

import org.jspecify.annotations.NullMarked;
