package dev.formwork.compiler.internal.ir;

import java.util.List;
import java.util.stream.Collectors;

/** An input of an expression. Its text identifies it within a form, and is the source of its node's key. */
public interface Terminal {
    /** A component of a constant that is set at run time. */
    record ConstantValue(int number, int component) implements Terminal {
        @Override
        public String toString() {
            return "c" + number + "[" + component + "]";
        }
    }

    /** The value of a functional in an objective or a constraint, on the current shape or on the initial one. */
    record Assembled(int number, boolean initial) implements Terminal {
        @Override
        public String toString() {
            return (initial ? "initial" : "integral") + number;
        }
    }

    /**
     * A value in physical space, or a derivative of it. Derivatives are listed in the order in which they are taken,
     * since they do not commute on a curved manifold.
     */
    sealed interface Physical extends Terminal {
        List<Integer> derivatives();

        Side side();

        Physical with(List<Integer> derivatives, Side side);

        private static String suffix(Physical value) {
            return value.derivatives().stream().map(axis -> ".dx(" + axis + ")").collect(Collectors.joining())
                    + value.side();
        }
    }

    /** A component of a field's flattened value. */
    record FieldValue(Field field, int component, List<Integer> derivatives, Side side) implements Physical {
        @Override
        public FieldValue with(List<Integer> derivatives, Side side) {
            return new FieldValue(field, component, List.copyOf(derivatives), side);
        }

        @Override
        public String toString() {
            return field + "[" + component + "]" + Physical.suffix(this);
        }
    }

    /** A component of a geometric quantity. */
    record Geometry(Quantity quantity, int component, List<Integer> derivatives, Side side) implements Physical {
        @Override
        public Geometry with(List<Integer> derivatives, Side side) {
            return new Geometry(quantity, component, List.copyOf(derivatives), side);
        }

        @Override
        public String toString() {
            return quantity + "[" + component + "]" + Physical.suffix(this);
        }
    }
}
