/** The compiler's driver. Nothing in or below this package is API. */
@NullMarked
package dev.formwork.compiler.internal;

import org.jspecify.annotations.NullMarked;
