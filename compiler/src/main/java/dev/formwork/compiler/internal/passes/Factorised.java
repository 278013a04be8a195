package dev.formwork.compiler.internal.passes;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Fold;
import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ir.Reference;
import dev.formwork.compiler.internal.ir.Substitution;
import dev.formwork.runtime.kernel.Operand;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An integrand as a sum of factors, which are free of arguments, times an operand of each argument.
 *
 * @param factors by the operands of the test function and then of the trial function
 * @param means the expressions whose means over the points the factors use, by {@link Reference.Mean#number}
 */
public record Factorised(Map<List<Operand>, Expr> factors, List<Expr> means) {

    /** Keeps the means that the factors use. */
    static Factorised withUsedMeans(Map<List<Operand>, Expr> factors, List<Expr> averaged) {
        List<Expr> used = new ArrayList<>();
        Factorised renumbered = new Factorised(factors, List.of()).map(new Substitution(leaf -> {
            if (!(leaf.terminal() instanceof Reference.Mean mean)) {
                return leaf;
            }
            used.add(averaged.get(mean.number()));
            return Exprs.leaf(new Reference.Mean(used.size() - 1));
        })::of);
        return new Factorised(renumbered.factors(), used);
    }

    public List<Expr> expressions() {
        return Stream.concat(means.stream(), factors.values().stream()).toList();
    }

    public long operationCount() {
        return Graphs.postOrder(expressions()).stream()
                .filter(node -> !Exprs.is(Operator.NEGATE, node))
                .count();
    }

    Factorised map(UnaryOperator<Expr> rewrite) {
        Map<List<Operand>, Expr> rewritten = new LinkedHashMap<>();
        factors.forEach((operands, factor) -> rewritten.put(operands, rewrite.apply(factor)));
        return new Factorised(rewritten, means.stream().map(rewrite).toList());
    }

    /** Counts the operations for a cell with so many points. Storing a result and summing it counts as two. */
    long cost(int points) {
        Fold<Boolean> varies = Graphs.dependsOn(Reference::varies);
        long cost = 0;
        for (Expr node : Graphs.postOrder(expressions())) {
            if (node instanceof Expr.Operation operation && operation.operator() != Operator.NEGATE) {
                cost += varies.of(node) ? points : 1;
            }
        }
        return cost
                + 2L
                        * points
                        * expressions().stream().filter(varies::of).distinct().count();
    }
}
