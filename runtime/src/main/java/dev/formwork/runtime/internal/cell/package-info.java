/** Reference cells and their numbering. */
@NullMarked
package dev.formwork.runtime.internal.cell;

import org.jspecify.annotations.NullMarked;
