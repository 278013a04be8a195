/** Meshes as the assembler sees them: numbering, topology, physical groups and cell quality. */
@NullMarked
package dev.formwork.runtime.internal.mesh;

import org.jspecify.annotations.NullMarked;
