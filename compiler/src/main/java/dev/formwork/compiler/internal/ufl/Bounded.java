package dev.formwork.compiler.internal.ufl;

import dev.formwork.compiler.internal.ir.Derivation;
import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ir.Substitution;
import java.util.function.Function;

/** Passes over expressions that pay for their work from the {@link Budget}. */
final class Bounded {
    private Bounded() {}

    static class Derivative extends Derivation {
        Derivative(Function<Expr.Leaf, Expr> leafDerivative) {
            super(leafDerivative);
        }

        @Override
        protected Expr compute(Expr node) {
            Expr result = super.compute(node);
            Budget.steps(1);
            if (!Exprs.isZero(result)) {
                Budget.operations(Exprs.is(Operator.ADD, node) ? 1 : Exprs.is(Operator.POWER, node) ? 8 : 3);
            }
            return result;
        }
    }

    static class Rewrite extends Substitution {
        Rewrite(Function<Expr.Leaf, Expr> replacement) {
            super(replacement);
        }

        @Override
        protected Expr compute(Expr node) {
            Expr result = super.compute(node);
            Budget.steps(1);
            Budget.operations(result == node ? 0 : 1);
            return result;
        }
    }
}
