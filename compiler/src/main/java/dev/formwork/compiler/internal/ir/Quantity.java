package dev.formwork.compiler.internal.ir;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A geometric quantity. Matrices are flattened row by row. */
public enum Quantity {
    SPATIAL_COORDINATE,
    FACET_NORMAL,
    CELL_NORMAL,
    JACOBIAN,
    JACOBIAN_DETERMINANT,
    JACOBIAN_INVERSE,
    CELL_VOLUME,
    CELL_DIAMETER,
    CIRCUMRADIUS,
    MIN_CELL_EDGE_LENGTH,
    MAX_CELL_EDGE_LENGTH,
    FACET_AREA,
    MIN_FACET_EDGE_LENGTH,
    MAX_FACET_EDGE_LENGTH,
    CELL_VERTICES,
    CELL_EDGE_VECTORS,
    FACET_EDGE_VECTORS;

    /** Returns whether the quantity exists on facets only. */
    public boolean needsFacet() {
        return this == FACET_NORMAL
                || this == FACET_AREA
                || this == MIN_FACET_EDGE_LENGTH
                || this == MAX_FACET_EDGE_LENGTH
                || this == FACET_EDGE_VECTORS;
    }

    /** Returns whether it has one value for a whole cell or facet, on any mesh. */
    public boolean isSize() {
        return compareTo(CELL_VOLUME) >= 0;
    }

    /** Returns the name in a form file, such as {@code CellVolume}. */
    @Override
    public String toString() {
        return Arrays.stream(name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }
}
