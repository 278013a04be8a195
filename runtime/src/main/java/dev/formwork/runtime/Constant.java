package dev.formwork.runtime;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A number, vector or tensor that is the same on the whole mesh, and can change without recompiling. */
public final class Constant {
    private final String name;
    private final List<Integer> shape;
    private double @Nullable [] values;

    /** Creates a constant without a value. The shape of a number is empty. */
    public Constant(String name, List<Integer> shape) {
        this.name = name;
        this.shape = List.copyOf(shape);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the shape. */
    public List<Integer> shape() {
        return shape;
    }

    /** Returns whether it has been given a value. */
    public boolean isSet() {
        return values != null;
    }

    /**
     * Returns a copy of the components, row by row.
     *
     * @throws FormworkException if it has no value yet
     */
    public double[] values() {
        if (values == null) {
            throw new FormworkException("the constant '" + name + "' has no value: set it first");
        }
        return values.clone();
    }

    /** Sets the components, row by row, and returns this constant. */
    public Constant set(double... components) {
        int size = shape.stream().reduce(1, (a, b) -> a * b);
        if (components.length != size) {
            throw new FormworkException("the constant '" + name + "' has " + size
                    + (size == 1 ? " component" : " components") + ", not " + components.length);
        }
        if (!Arrays.stream(components).allMatch(Double::isFinite)) {
            throw new FormworkException(
                    "the constant '" + name + "' must be finite, not " + Arrays.toString(components));
        }
        values = components.clone();
        return this;
    }
}
