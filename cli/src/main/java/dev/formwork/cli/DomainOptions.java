package dev.formwork.cli;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The kind of mesh to compile for, where there is no mesh. */
final class DomainOptions {
    @Option(
            names = "--cell",
            paramLabel = "CELL",
            description = "The cell that `mesh` has: interval, triangle, tetrahedron, quadrilateral or hexahedron.")
    private @Nullable CellType cell;

    @Option(
            names = "--geometric-dimension",
            paramLabel = "N",
            description = "The number of coordinates, for a curve or a surface (default: the cell's dimension).")
    private @Nullable Integer geometricDimension;

    @Option(names = "--geometry-degree", paramLabel = "N", description = "The degree of curved cells (default: 1).")
    private int geometryDegree = 1;

    /** Returns the domain, or null if no option gave any part of it. */
    @Nullable
    Domain given() {
        return cell == null && geometricDimension == null && geometryDegree == 1 ? null : orTriangle();
    }

    Domain orTriangle() {
        CellType shape = Objects.requireNonNullElse(cell, CellType.TRIANGLE);
        return new Domain(shape, Objects.requireNonNullElse(geometricDimension, shape.dimension()), geometryDegree);
    }
}
