package dev.formwork.solvers.internal.linear;

import dev.formwork.runtime.FormworkException;
import dev.formwork.solvers.LinearOperator;
import dev.formwork.solvers.LinearOptions;
import dev.formwork.solvers.LinearSolver;
import org.ejml.data.DMatrixSparseCSC;

/** The implementation of {@link LinearSolver}; no method is connected yet. */
public final class DefaultSolver implements LinearSolver {
    private final LinearOptions options;

    public DefaultSolver(LinearOptions options) {
        this.options = options;
    }

    private FormworkException missing() {
        return new FormworkException("the linear solver " + options.method() + " is not implemented yet");
    }

    @Override
    public void setMatrix(DMatrixSparseCSC matrix) {
        throw missing();
    }

    @Override
    public void updateMatrix(DMatrixSparseCSC matrix) {
        throw missing();
    }

    @Override
    public void setOperator(LinearOperator operator) {
        throw missing();
    }

    @Override
    public void solve(double[] b, double[] x) {
        throw missing();
    }

    @Override
    public void solve(double[] b, double[] x, double tolerance) {
        throw missing();
    }

    @Override
    public void solveTransposed(double[] b, double[] x) {
        throw missing();
    }

    @Override
    public void solveTransposed(double[] b, double[] x, double tolerance) {
        throw missing();
    }

    @Override
    public Statistics statistics() {
        throw missing();
    }
}
