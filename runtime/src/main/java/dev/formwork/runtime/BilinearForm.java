package dev.formwork.runtime;

import dev.formwork.runtime.internal.plan.Goal;
import dev.formwork.runtime.kernel.Binding;
import org.ejml.data.DMatrixSparseCSC;

/** A form with a test and a trial function, which assembles to a sparse matrix or acts as one without storing it. */
public final class BilinearForm extends BoundForm {
    /** For the compiler and generated code. */
    public BilinearForm(Binding binding) {
        super(binding, 2);
    }

    /** Returns the space of the test function, which numbers the rows. */
    public FunctionSpace testSpace() {
        return space(0);
    }

    /** Returns the space of the trial function, which numbers the columns. */
    public FunctionSpace trialSpace() {
        return space(1);
    }

    /** Returns a new matrix with sorted indices. If both spaces are the same, its pattern has the whole diagonal. */
    public DMatrixSparseCSC assemble() {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
        assembleInto(matrix);
        return matrix;
    }

    /** Overwrites a matrix. One that has the form's pattern, as from {@link #assemble()}, keeps its arrays. */
    public void assembleInto(DMatrixSparseCSC matrix) {
        assembly.matrix(matrix, threads());
    }

    /** Overwrites {@code y} with the matrix times {@code x}, without forming the matrix. */
    public void apply(double[] x, double[] y) {
        checkLength(x, 1);
        checkLength(y, 0);
        assembly.vector(Goal.ACTION, x, y, threads());
    }

    /** Returns the matrix's diagonal, without forming the matrix. Both spaces must be the same. */
    public double[] diagonal() {
        if (!testSpace().equals(trialSpace())) {
            throw new FormworkException(
                    name() + " has no diagonal: its test and trial functions are in different spaces");
        }
        double[] diagonal = new double[testSpace().size()];
        assembly.vector(Goal.DIAGONAL, new double[0], diagonal, threads());
        return diagonal;
    }
}
