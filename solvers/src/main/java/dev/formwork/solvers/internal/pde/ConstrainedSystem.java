package dev.formwork.solvers.internal.pde;

import dev.formwork.compiler.internal.BoundProgram;
import dev.formwork.runtime.FunctionSpace;
import dev.formwork.solvers.LinearOptions;
import dev.formwork.solvers.LinearSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A matrix with some unknowns fixed. With F for the free ones and B for the fixed, it solves with A_FF, which stays
 * symmetric if A is, and keeps A_FB to carry boundary values into the right-hand side.
 */
public final class ConstrainedSystem {
    private final BoundProgram bound;
    private final Lazy form;
    private final BitSet fixed;
    private final LinearOptions options;
    private final DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);

    /** The fixed columns as they were assembled, one after another, with zeros in the fixed rows. */
    private double[] coupling = {};

    /** The places of the entries in fixed rows of free columns. */
    private int @Nullable [] fixedRowEntries;

    private @Nullable LinearSolver solver;
    private int threads;

    public ConstrainedSystem(BoundProgram bound, Lazy form, BitSet fixed, LinearOptions options) {
        this.bound = bound;
        this.form = form;
        this.fixed = fixed;
        this.options = options;
    }

    /** Assembles the matrix. Unless {@code fresh}, the solver may go on with its old factors. */
    public void assemble(boolean fresh) {
        form.bilinear().assembleInto(matrix);
        FunctionSpace space = form.bilinear().testSpace();
        form.releaseIfLarge(space.element());
        eliminate();
        if (solver == null || threads != bound.threads()) {
            threads = bound.threads();
            solver = LinearSolver.create(SolverHints.add(options.withThreads(threads), bound, space, matrix, fixed));
        }
        if (fresh) {
            solver.setMatrix(matrix);
        } else {
            solver.updateMatrix(matrix);
        }
    }

    private void eliminate() {
        int[] starts = matrix.col_idx;
        int[] rows = matrix.nz_rows;
        double[] values = matrix.nz_values;
        if (fixedRowEntries == null) {
            coupling = new double
                    [fixed.stream().map(j -> starts[j + 1] - starts[j]).sum()];
            IntStream.Builder places = IntStream.builder();
            for (int j = fixed.nextClearBit(0); j < matrix.numCols; j = fixed.nextClearBit(j + 1)) {
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    if (fixed.get(rows[k])) {
                        places.add(k);
                    }
                }
            }
            fixedRowEntries = places.build().toArray();
        }
        for (int k : fixedRowEntries) {
            values[k] = 0;
        }
        int next = 0;
        for (int j = fixed.nextSetBit(0); j >= 0; j = fixed.nextSetBit(j + 1)) {
            double largest = 0;
            int diagonal = starts[j];
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                largest = Math.max(largest, Math.abs(values[k]));
                diagonal = rows[k] == j ? k : diagonal;
            }
            // The scale and the sign of its neighbours keep the matrix definite and well conditioned.
            double pivot = largest == 0 ? 1 : values[diagonal] < 0 ? -largest : largest;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                coupling[next++] = fixed.get(rows[k]) ? 0 : values[k];
                values[k] = k == diagonal ? pivot : 0;
            }
        }
    }

    /** Improves the guess x towards A_FF x_F = b_F. The fixed entries of both become zero. */
    public void solve(double[] b, double[] x, double tolerance) {
        solver().solve(VectorMath.clear(b, fixed), VectorMath.clear(x, fixed), tolerance);
        VectorMath.clear(x, fixed);
    }

    /** Does the same with the transpose of A_FF. */
    public void solveTransposed(double[] b, double[] x, double tolerance) {
        solver().solveTransposed(VectorMath.clear(b, fixed), VectorMath.clear(x, fixed), tolerance);
        VectorMath.clear(x, fixed);
    }

    /** {@code b_F -= A_FB x_B}. */
    public void lift(double[] x, double[] b) {
        int next = 0;
        for (int j = fixed.nextSetBit(0); j >= 0; j = fixed.nextSetBit(j + 1)) {
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                b[matrix.nz_rows[k]] -= coupling[next++] * x[j];
            }
        }
    }

    /** {@code b_B -= transpose(A_FB) x_F}. */
    public void liftTransposed(double[] x, double[] b) {
        int next = 0;
        for (int j = fixed.nextSetBit(0); j >= 0; j = fixed.nextSetBit(j + 1)) {
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                b[j] -= coupling[next++] * x[matrix.nz_rows[k]];
            }
        }
    }

    /** Returns the inverse of each row's largest entry, which puts all equations on one scale. */
    double[] rowWeights() {
        double[] weights = new double[matrix.numRows];
        for (int k = 0; k < matrix.col_idx[matrix.numCols]; k++) {
            weights[matrix.nz_rows[k]] = Math.max(weights[matrix.nz_rows[k]], Math.abs(matrix.nz_values[k]));
        }
        Arrays.setAll(weights, i -> weights[i] > 0 ? 1 / weights[i] : 1);
        return weights;
    }

    /** Returns whether the matrix equals its transpose, judged by two random vectors. */
    public boolean isSymmetric() {
        SplittableRandom random = new SplittableRandom(0);
        double[] x = random.doubles(matrix.numCols).toArray();
        double[] y = random.doubles(matrix.numCols).toArray();
        double skew = 0;
        double squares = 0;
        for (int j = 0; j < matrix.numCols; j++) {
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                int i = matrix.nz_rows[k];
                skew += matrix.nz_values[k] * (x[i] * y[j] - y[i] * x[j]);
                squares += matrix.nz_values[k] * matrix.nz_values[k];
            }
        }
        return Math.abs(skew) <= 1e-9 * Math.sqrt(squares);
    }

    public LinearSolver.Statistics statistics() {
        return solver == null ? new LinearSolver.Statistics("none", 0, 0, 0) : solver.statistics();
    }

    private LinearSolver solver() {
        return Objects.requireNonNull(solver);
    }
}
