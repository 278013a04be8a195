/** Runs kernels over a mesh: batches, gather and scatter, sparsity, threads, and the switch to vector code. */
@NullMarked
package dev.formwork.runtime.internal.assembly;

import org.jspecify.annotations.NullMarked;
