package dev.formwork.runtime.kernel;

/**
 * A row of {@link Pointwise#LANES} numbers in the workspace, one for each cell of a batch.
 *
 * @param perPoint whether each point has its own row
 * @param index its position among the rows of the cell, or of a point
 */
public record Slot(boolean perPoint, int index) {}
