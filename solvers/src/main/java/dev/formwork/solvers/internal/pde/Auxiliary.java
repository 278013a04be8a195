package dev.formwork.solvers.internal.pde;

import dev.formwork.compiler.internal.BoundProgram;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.Element;

/** A function that the solvers add to those of the file, such as an adjoint. It starts as zero. */
public final class Auxiliary {
    private final Field field;
    private final Tensor tensor;
    private final double[] values;

    public Auxiliary(BoundProgram bound, Element element) {
        field = bound.program().newCoefficient(element);
        tensor = Tensor.of(field, bound.mesh().domain());
        values = bound.coefficient(field).setZero().values();
    }

    public Field field() {
        return field;
    }

    public Tensor tensor() {
        return tensor;
    }

    /** Returns the live degrees of freedom. */
    public double[] values() {
        return values;
    }
}
