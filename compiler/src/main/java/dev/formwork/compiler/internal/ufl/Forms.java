package dev.formwork.compiler.internal.ufl;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Form;
import java.util.Map;

@SuppressWarnings("DoNotCallSuggester")
public final class Forms {
    private Forms() {}

    private static RuntimeException pending() {
        return new UnsupportedOperationException();
    }

    public static Form derivative(Form form, Field coefficient) {
        throw pending();
    }

    public static Form derivative(Form form, Field coefficient, Tensor direction) {
        throw pending();
    }

    public static Form shapeDerivative(Form form) {
        throw pending();
    }

    public static Form shapeDerivative(Form form, Tensor direction) {
        throw pending();
    }

    public static Form action(Form form, Tensor value) {
        throw pending();
    }

    public static Form adjoint(Form form) {
        throw pending();
    }

    public static Form replace(Form form, Map<Field, Tensor> values) {
        throw pending();
    }

    public static Form add(Form a, Form b) {
        throw pending();
    }

    public static Form scale(Expr factor, Form form) {
        throw pending();
    }

    public static Form lhs(Form form) {
        throw pending();
    }

    public static Form rhs(Form form) {
        throw pending();
    }
}
