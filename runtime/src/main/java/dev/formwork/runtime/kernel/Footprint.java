package dev.formwork.runtime.kernel;

/**
 * The size of a kernel's generated code.
 *
 * @param cellSlots the number of slots of the cell
 * @param pointSlots the number of slots of each point
 * @param cellFlops the floating-point operations done once for a cell
 * @param pointFlops the floating-point operations done at each point
 */
public record Footprint(int cellSlots, int pointSlots, int cellFlops, int pointFlops) {}
