package dev.formwork.compiler.internal.ufl;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.runtime.Domain;
import java.util.List;

@SuppressWarnings("DoNotCallSuggester")
public final class Tensor {
    private static RuntimeException pending() {
        return new UnsupportedOperationException();
    }

    public static Tensor of(Field field, Domain domain) {
        throw pending();
    }

    public static Tensor of(List<Integer> shape, List<Expr> components) {
        throw pending();
    }

    public static Tensor scalar(Expr value) {
        throw pending();
    }

    public static Tensor zero(List<Integer> shape) {
        throw pending();
    }

    public List<Integer> shape() {
        throw pending();
    }

    public List<Expr> components() {
        throw pending();
    }
}
