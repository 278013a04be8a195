/** Reading and writing files. */
@NullMarked
package dev.formwork.runtime.internal.io;

import org.jspecify.annotations.NullMarked;
