/** Meshes, function spaces, and forms that are ready to assemble. */
@NullMarked
package dev.formwork.runtime;

import org.jspecify.annotations.NullMarked;
