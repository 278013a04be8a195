/** Shape derivatives through partial differential equations, and the methods that minimise with them. */
@NullMarked
package dev.formwork.solvers.internal.shape;

import org.jspecify.annotations.NullMarked;
