/** Files for people to look at: ParaView grids, pictures, and the folder of an optimisation run. */
@NullMarked
package dev.formwork.solvers.internal.output;

import org.jspecify.annotations.NullMarked;
