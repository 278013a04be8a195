/** Plans the linear stages of a kernel, by counted operations: fields at the points, and the contraction with the arguments. */
@NullMarked
package dev.formwork.runtime.internal.plan;

import org.jspecify.annotations.NullMarked;
