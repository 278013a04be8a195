package dev.formwork.runtime.internal.assembly;

import static dev.formwork.runtime.kernel.Pointwise.LANES;

/**
 * Where a block of the element matrices goes in the sparse matrix. One position serves all copies of a pair of basis
 * functions: the copies of a row are adjacent, and those of a column have the same rows.
 */
final class BatchEntries {
    final BatchDofs test;
    final BatchDofs trial;
    final Batches batches;
    /** By batch, trial function, test function and lane; filled in by {@link Sparsity}. */
    int[] positions = {};

    BatchEntries(BatchDofs test, BatchDofs trial, Batches batches) {
        this.test = test;
        this.trial = trial;
        this.batches = batches;
    }

    /** Adds a batch's block, whose slots are in the order of {@link Plan.Matrix}, to the matrix's values. */
    void scatter(int batch, double[] w, int[] slots, int[] columnStarts, int[] lengths, double[] values) {
        int size = batches.size(batch);
        int rows = test.functions;
        int perColumn = rows * test.copies * trial.copies;
        for (int j = 0; j < trial.functions; j++) {
            int column = trial.start(batch) + j * LANES;
            for (int lane = 0; trial.copies > 1 && lane < size; lane++) {
                int dof = trial.dofs[column + lane];
                lengths[lane] = columnStarts[dof + 1] - columnStarts[dof];
            }
            int at = column * rows;
            if (test.signs != null || trial.signs != null) {
                addSigned(batch, column, w, slots, j * perColumn, lengths, values);
            } else if (perColumn == rows && size == LANES) {
                addScalars(positions, at, rows, w, slots, j * perColumn, values);
            } else {
                addBlocks(at, size, w, slots, j * perColumn, lengths, values);
            }
        }
    }

    private static void addScalars(
            int[] positions, int at, int rows, double[] w, int[] slots, int first, double[] values) {
        for (int i = 0; i < rows; i++, at += LANES) {
            int slot = slots[first + i];
            for (int lane = 0; lane < LANES; lane++) {
                values[positions[at + lane]] += w[slot + lane];
            }
        }
    }

    private void addBlocks(int at, int size, double[] w, int[] slots, int s, int[] lengths, double[] values) {
        int[] places = positions;
        for (int i = 0; i < test.functions; i++, at += LANES) {
            for (int copy = 0; copy < trial.copies; copy++, s += test.copies) {
                int row = 0;
                for (; row + 3 <= test.copies; row += 3) {
                    int x = slots[s + row];
                    int y = slots[s + row + 1];
                    int z = slots[s + row + 2];
                    for (int lane = 0; lane < size; lane++) {
                        int p = places[at + lane] + copy * lengths[lane] + row;
                        values[p] += w[x + lane];
                        values[p + 1] += w[y + lane];
                        values[p + 2] += w[z + lane];
                    }
                }
                if (row + 2 == test.copies) {
                    int x = slots[s + row];
                    int y = slots[s + row + 1];
                    for (int lane = 0; lane < size; lane++) {
                        int p = places[at + lane] + copy * lengths[lane] + row;
                        values[p] += w[x + lane];
                        values[p + 1] += w[y + lane];
                    }
                } else if (row < test.copies) {
                    int x = slots[s + row];
                    for (int lane = 0; lane < size; lane++) {
                        values[places[at + lane] + copy * lengths[lane] + row] += w[x + lane];
                    }
                }
            }
        }
    }

    private void addSigned(int batch, int column, double[] w, int[] slots, int s, int[] lengths, double[] values) {
        for (int i = 0; i < test.functions; i++) {
            int at = column * test.functions + i * LANES;
            for (int copy = 0; copy < trial.copies * test.copies; copy++, s++) {
                for (int lane = 0; lane < batches.size(batch); lane++) {
                    int sign = test.sign(test.start(batch) + i * LANES + lane) * trial.sign(column + lane);
                    values[positions[at + lane] + copy / test.copies * lengths[lane] + copy % test.copies] +=
                            sign * w[slots[s] + lane];
                }
            }
        }
    }

    /** Adds the entries whose row and column are the same degree of freedom, as on the two sides of a facet. */
    void scatterDiagonal(int batch, double[] w, int[] slots, double[] diagonal) {
        int s = 0;
        for (int column = trial.start(batch); column < trial.start(batch + 1); column += LANES) {
            for (int row = test.start(batch); row < test.start(batch + 1); row += LANES) {
                for (int copy = 0; copy < trial.copies * test.copies; copy++, s++) {
                    for (int lane = 0; lane < batches.size(batch); lane++) {
                        int dof = test.dofs[row + lane] + copy % test.copies;
                        if (dof == trial.dofs[column + lane] + copy / test.copies) {
                            diagonal[dof] += test.sign(row + lane) * trial.sign(column + lane) * w[slots[s] + lane];
                        }
                    }
                }
            }
        }
    }
}
