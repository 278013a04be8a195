/** Helpers shared by Formwork's modules. Nothing in or below this package is API. */
@NullMarked
package dev.formwork.runtime.internal;

import org.jspecify.annotations.NullMarked;
