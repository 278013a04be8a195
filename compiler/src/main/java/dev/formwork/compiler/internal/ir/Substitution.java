package dev.formwork.compiler.internal.ir;

import java.util.function.Function;

/** Rebuilds expressions with other leaves. */
public class Substitution extends Fold<Expr> {
    private final Function<Expr.Leaf, Expr> replacement;

    public Substitution(Function<Expr.Leaf, Expr> replacement) {
        this.replacement = replacement;
    }

    @Override
    protected Expr compute(Expr node) {
        if (node instanceof Expr.Operation operation) {
            Expr[] operands = new Expr[operation.operands().size()];
            boolean changed = false;
            for (int i = 0; i < operands.length; i++) {
                operands[i] = of(operation.operand(i));
                changed |= operands[i] != operation.operand(i);
            }
            return changed ? Exprs.apply(operation.operator(), operands) : node;
        }
        return node instanceof Expr.Leaf leaf ? replacement.apply(leaf) : node;
    }
}
