package dev.formwork.runtime;

import dev.formwork.runtime.internal.plan.Goal;
import dev.formwork.runtime.kernel.Binding;
import org.ejml.data.DMatrixRMaj;

/** A form with a test function, which assembles to a vector. */
public final class LinearForm extends BoundForm {
    /** For the compiler and generated code. */
    public LinearForm(Binding binding) {
        super(binding, 1);
    }

    /** Returns the space of the test function. */
    public FunctionSpace testSpace() {
        return space(0);
    }

    /** Returns a new column vector, with one entry for each degree of freedom of the test space. */
    public DMatrixRMaj assemble() {
        DMatrixRMaj vector = new DMatrixRMaj(testSpace().size(), 1);
        assembleInto(vector.data);
        return vector;
    }

    /** Overwrites a vector, which it reshapes if need be. */
    public void assembleInto(DMatrixRMaj vector) {
        int size = testSpace().size();
        if (vector.data.length != size) {
            vector.data = new double[size];
        }
        vector.reshape(size, 1);
        assembleInto(vector.data);
    }

    /** Overwrites an array as long as the test space is large. */
    public void assembleInto(double[] vector) {
        checkLength(vector, 0);
        assembly.vector(Goal.TENSOR, new double[0], vector, threads());
    }
}
