package dev.formwork.runtime.kernel;

/** What an integral runs over. */
public enum IntegralType {
    /** Cells: {@code dx}. */
    CELL("dx"),
    /** Facets on the boundary: {@code ds}. */
    EXTERIOR_FACET("ds"),
    /** Facets between two cells: {@code dS}. */
    INTERIOR_FACET("dS"),
    /** Vertices: {@code dP}. */
    VERTEX("dP");

    private final String measure;

    IntegralType(String measure) {
        this.measure = measure;
    }

    /** Returns whether the integral runs over facets. */
    public boolean isFacet() {
        return this == EXTERIOR_FACET || this == INTERIOR_FACET;
    }

    /** Returns the name of the measure in a form file. */
    @Override
    public String toString() {
        return measure;
    }
}
