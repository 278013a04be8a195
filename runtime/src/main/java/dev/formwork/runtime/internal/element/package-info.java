/** Finite elements on the reference cell. */
@NullMarked
package dev.formwork.runtime.internal.element;

import org.jspecify.annotations.NullMarked;
