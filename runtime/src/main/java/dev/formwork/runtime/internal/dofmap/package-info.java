/** The global numbering of degrees of freedom. */
@NullMarked
package dev.formwork.runtime.internal.dofmap;

import org.jspecify.annotations.NullMarked;
