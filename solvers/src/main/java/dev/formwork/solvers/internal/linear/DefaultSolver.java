package dev.formwork.solvers.internal.linear;

import dev.formwork.runtime.FormworkException;
import dev.formwork.solvers.LinearOperator;
import dev.formwork.solvers.LinearOptions;
import dev.formwork.solvers.LinearSolver;
import dev.formwork.solvers.internal.direct.DirectSolver;
import dev.formwork.solvers.internal.sparse.Tally;
import dev.formwork.solvers.internal.sparse.Team;
import dev.formwork.solvers.internal.sparse.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/** Checks the input, and hands each system to the direct solver. */
public final class DefaultSolver implements LinearSolver {
    private final LinearOptions options;
    private final Tally tally = new Tally();
    private final DirectSolver direct;
    private int size = -1;

    public DefaultSolver(LinearOptions options) {
        this.options = options;
        direct = new DirectSolver(options.method(), null, new Team(options.threads()), tally);
    }

    @Override
    public void setMatrix(DMatrixSparseCSC matrix) {
        take(matrix, false);
    }

    @Override
    public void updateMatrix(DMatrixSparseCSC matrix) {
        take(matrix, true);
    }

    @Override
    public void setOperator(LinearOperator operator) {
        throw new FormworkException("Krylov methods are not implemented yet");
    }

    @Override
    public void solve(double[] b, double[] x) {
        solve(b, x, 0, false, false);
    }

    @Override
    public void solve(double[] b, double[] x, double tolerance) {
        solve(b, x, tolerance, true, false);
    }

    @Override
    public void solveTransposed(double[] b, double[] x) {
        solve(b, x, 0, false, true);
    }

    @Override
    public void solveTransposed(double[] b, double[] x, double tolerance) {
        solve(b, x, tolerance, true, true);
    }

    @Override
    public Statistics statistics() {
        return new Statistics(direct.name(), tally.factorisations, tally.solves, tally.iterations);
    }

    private void take(DMatrixSparseCSC given, boolean keep) {
        size = -1;
        if (options.method().compareTo(LinearOptions.Method.CG) >= 0) {
            throw new FormworkException("Krylov methods are not implemented yet");
        }
        boolean known = direct.knowsPatternOf(given);
        DMatrixSparseCSC matrix = known ? given : Inputs.sorted(given);
        Inputs.requireFinite(matrix);
        if (keep && known) {
            direct.updateValues(matrix);
        } else {
            direct.setMatrix(matrix);
        }
        size = matrix.numCols;
    }

    private void solve(double[] b, double[] x, double tolerance, boolean guess, boolean transposed) {
        if (size < 0) {
            throw new IllegalStateException("the solver has no matrix");
        }
        Inputs.requireVector("the right-hand side", b, size);
        Inputs.requireLength("the solution", x, size);
        double[] load = b.clone();
        if (!guess || Vectors.isZero(load)) {
            Arrays.fill(x, 0);
        }
        tally.solves++;
        if (!Vectors.isZero(load)) {
            direct.solve(load, x, tolerance, guess ? tolerance : options.tolerance(), transposed);
        }
    }
}
