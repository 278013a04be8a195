/** Linear and Newton solvers, adjoints and shape optimisation. */
@NullMarked
package dev.formwork.solvers;

import org.jspecify.annotations.NullMarked;
