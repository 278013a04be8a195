package dev.formwork.runtime;

import java.util.Locale;

/** The shape of a cell. Reference cells are the unit simplex and the unit box. */
public enum CellType {
    /** A point: the facet of an interval. */
    VERTEX(0, 1),
    /** A line segment. */
    INTERVAL(1, 2),
    /** A triangle. */
    TRIANGLE(2, 3),
    /** A tetrahedron. */
    TETRAHEDRON(3, 4),
    /** A quadrilateral. */
    QUADRILATERAL(2, 4),
    /** A hexahedron. */
    HEXAHEDRON(3, 8);

    private final int dimension;
    private final int vertexCount;

    CellType(int dimension, int vertexCount) {
        this.dimension = dimension;
        this.vertexCount = vertexCount;
    }

    /** Returns the topological dimension. */
    public int dimension() {
        return dimension;
    }

    /** Returns the number of vertices. */
    public int vertexCount() {
        return vertexCount;
    }

    /** Returns whether this is a vertex, an interval, a triangle or a tetrahedron. */
    public boolean isSimplex() {
        return vertexCount == dimension + 1;
    }

    /** Returns the name that form files use, such as {@code triangle}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
