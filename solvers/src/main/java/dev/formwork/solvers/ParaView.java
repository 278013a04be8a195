package dev.formwork.solvers;

import dev.formwork.runtime.Coefficient;
import dev.formwork.runtime.Mesh;
import dev.formwork.runtime.internal.io.AtomicFiles;
import dev.formwork.solvers.internal.output.Frame;
import dev.formwork.solvers.internal.output.Grid;
import dev.formwork.solvers.internal.output.VtuWriter;
import java.nio.file.Path;
import java.util.List;

/** Writes meshes and functions for ParaView, and for other readers of VTK files such as meshio. */
public final class ParaView {
    private ParaView() {}

    /**
     * Writes a mesh and functions on it as a binary {@code .vtu} file, which is replaced atomically.
     *
     * <p>The cells take the highest degree among the geometry and the functions. If a function is discontinuous, each
     * cell has points of its own. A function that is constant on each cell becomes cell data. A mixed function gives
     * one array for each of its {@linkplain Coefficient#factorNames factors}.
     *
     * @throws dev.formwork.runtime.FormworkException if a function has no value or is on another mesh, or the file
     *     cannot be written
     */
    public static void write(Path vtu, Mesh mesh, List<Coefficient> fields) {
        Grid grid = new Grid(mesh, fields);
        Frame frame = grid.sample(mesh, fields);
        AtomicFiles.write(vtu, out -> VtuWriter.forOneFile(grid).write(out, frame));
    }
}
