package dev.formwork.runtime;

import dev.formwork.runtime.kernel.Binding;

/** A form without arguments, which assembles to a number. */
public final class Functional extends BoundForm {
    /** For the compiler and generated code. */
    public Functional(Binding binding) {
        super(binding, 0);
    }

    /** Returns the value. */
    public double assemble() {
        return assembly.number(threads());
    }
}
