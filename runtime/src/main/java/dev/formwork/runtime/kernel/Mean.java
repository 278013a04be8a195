package dev.formwork.runtime.kernel;

/**
 * A weighted mean over the points, which the assembler takes before {@link Pointwise#afterPoints}.
 *
 * @param from the index of a slot of the points
 * @param to the index of a slot of the cell
 */
public record Mean(int from, int to) {}
