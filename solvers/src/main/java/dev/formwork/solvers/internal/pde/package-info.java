/** Boundary conditions, Newton's method, and the linearised equations of a variational problem. */
@NullMarked
package dev.formwork.solvers.internal.pde;

import org.jspecify.annotations.NullMarked;
