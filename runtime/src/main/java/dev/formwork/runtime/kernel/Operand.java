package dev.formwork.runtime.kernel;

import java.util.List;

/**
 * A component of a finite element function on the reference cell, or a derivative of one.
 *
 * @param part which of the element's unblocked, unmixed parts
 * @param copy which copy of a blocked part
 * @param component which component of the part's reference value
 * @param derivative how often to differentiate in each reference direction
 * @param side 1 for the '-' cell of an interior facet, otherwise 0
 * @param place where it is evaluated
 */
public record Operand(int part, int copy, int component, List<Integer> derivative, int side, Place place) {}
