package dev.formwork.runtime.kernel;

/** A value that the assembler puts in the workspace before the generated code runs. */
public sealed interface Input {
    /** The number that stands for the mesh's coordinates in {@link Field#field}. */
    int COORDINATES = -1;

    /** Returns where the value goes. */
    Slot slot();

    /**
     * A value of a coefficient or of the coordinates.
     *
     * @param field an index into the form's coefficients, or {@link #COORDINATES}
     * @param operand which value
     * @param slot where it goes
     */
    record Field(int field, Operand operand, Slot slot) implements Input {}

    /**
     * A component of a constant.
     *
     * @param constant an index into the form's constants
     * @param component the flat component
     * @param slot where it goes
     */
    record Scalar(int constant, int component, Slot slot) implements Input {}

    /**
     * A component of the reference facet's outward normal, whose length is the facet's scale factor.
     *
     * @param side 1 for the '-' cell, otherwise 0
     * @param axis the component
     * @param slot where it goes
     */
    record Normal(int side, int axis, Slot slot) implements Input {}

    /**
     * The orientation of a cell on a manifold, 1 or -1.
     *
     * @param side 1 for the '-' cell, otherwise 0
     * @param coherent whether neighbours are oriented alike, rather than as the mesh gave them
     * @param slot where it goes
     */
    record Orientation(int side, boolean coherent, Slot slot) implements Input {}
}
