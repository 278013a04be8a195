package dev.formwork.solvers.internal.pde;

import dev.formwork.compiler.internal.BoundProgram;
import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.runtime.BilinearForm;
import dev.formwork.runtime.BoundForm;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.Functional;
import dev.formwork.runtime.LinearForm;
import dev.formwork.runtime.internal.element.ElementLayout;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A form that is derived and compiled when it is first assembled, since each kernel costs time to warm up. */
public final class Lazy {
    private final BoundProgram bound;
    private final String name;
    private final Supplier<Form> form;
    private @Nullable BoundForm compiled;

    public Lazy(BoundProgram bound, String name, Supplier<Form> form) {
        this.bound = bound;
        this.name = name;
        this.form = form;
    }

    public double number() {
        return ((Functional) compiled()).assemble();
    }

    public double[] vector() {
        return ((LinearForm) compiled()).assemble().data;
    }

    public void into(double[] vector) {
        ((LinearForm) compiled()).assembleInto(vector);
    }

    public BilinearForm bilinear() {
        return (BilinearForm) compiled();
    }

    /**
     * Forgets the compiled form if a matrix of an element would need a large part of the heap for its places alone. The
     * linear solver then has that memory, and the next assembly pays for numbering the cells again.
     */
    void releaseIfLarge(Element element) {
        double places = Math.pow(ElementLayout.of(element).cellDofCount(), 2)
                * bound.mesh().cellCount();
        if (Integer.BYTES * places > Runtime.getRuntime().maxMemory() / 10.0) {
            compiled = null;
        }
    }

    private BoundForm compiled() {
        if (compiled == null) {
            compiled = bound.compile(name, form.get());
        }
        return compiled;
    }
}
