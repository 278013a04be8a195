package dev.formwork.runtime.internal.plan;

import dev.formwork.runtime.kernel.Operand;
import dev.formwork.runtime.kernel.Place;

/**
 * The degrees of freedom of one part of an element on one cell of an integration entity.
 *
 * @param dual whether they count in one cell only, as for an interpolation
 */
public record Piece(int part, int side, boolean dual) {
    public static Piece of(Operand operand) {
        return new Piece(operand.part(), operand.side(), operand.place().equals(Place.DUAL));
    }
}
