package dev.formwork.compiler.internal.ir;

import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;

/**
 * A finite element function in a form.
 *
 * @param number an argument's position (0 for the test function), or what tells a file's coefficients apart
 */
public record Field(Role role, int number, Element element) {
    public enum Role {
        ARGUMENT,
        COEFFICIENT,
        /** The map from the reference cell. It appears only after the pullback. */
        COORDINATES
    }

    public static Field argument(int number, Element element) {
        return new Field(Role.ARGUMENT, number, element);
    }

    public static Field coefficient(int number, Element element) {
        return new Field(Role.COEFFICIENT, number, element);
    }

    public static Field coordinates(Domain domain) {
        return new Field(Role.COORDINATES, 0, domain.coordinateElement());
    }

    public boolean isArgument() {
        return role == Role.ARGUMENT;
    }

    @Override
    public String toString() {
        return switch (role) {
            case ARGUMENT -> "v" + number;
            case COEFFICIENT -> "w" + number;
            case COORDINATES -> "x";
        };
    }
}
