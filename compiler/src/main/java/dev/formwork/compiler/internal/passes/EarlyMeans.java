package dev.formwork.compiler.internal.passes;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Fold;
import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ir.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sums over the points before the arguments' own geometry is applied.
 *
 * <p>On an affine cell a shape Hessian reaches its arguments through a few values that are constant on the cell, such
 * as the variation of the inverse Jacobian. The factors of those values are sparse where the factors of the arguments
 * are dense, and only their means are needed: the rest of the chain rule is then done once a cell, not once a point.
 *
 * @param integrand an integrand with the same integral, in which those factors are means
 * @param means by {@link Reference.Mean#number}
 */
record EarlyMeans(Expr integrand, List<Expr> means) {
    /** Returns null where there is nothing to average, or where that could let a NaN out of a selection. */
    static @Nullable EarlyMeans of(Expr integrand, List<Field> arguments) {
        Fold<Boolean> varies = Graphs.dependsOn(Reference::varies);
        Fold<Boolean> hasArgument = Graphs.dependsOn(terminal ->
                terminal instanceof Reference.Value value && value.field().isArgument());
        List<Expr> linear = Graphs.postOrder(List.of(integrand)).stream()
                .filter(node -> node instanceof Expr.Operation && hasArgument.of(node))
                .toList();
        if (linear.stream().allMatch(varies::of)
                || linear.stream()
                        .anyMatch(node -> varies.of(node)
                                && ((Expr.Operation) node).operator().isSelection())) {
            return null;
        }
        Predicate<Expr> uniform = node -> !varies.of(node);
        LinearFactors trial = new LinearFactors(arguments.get(1).number(), uniform);
        Fingerprints fingerprints = new Fingerprints();
        Map<Long, Expr> known = new HashMap<>(Map.of(0L, Exprs.ZERO));
        List<Expr> means = new ArrayList<>();
        UnaryOperator<Expr> mean = factor -> {
            if (uniform.test(factor)) {
                return factor;
            }
            long fingerprint = fingerprints.of(factor);
            if (!known.containsKey(fingerprint)) {
                boolean negated = Exprs.is(Operator.NEGATE, factor);
                Expr leaf = Exprs.leaf(new Reference.Mean(means.size()));
                means.add(negated ? Exprs.negate(factor) : factor);
                known.put(fingerprint, negated ? Exprs.negate(leaf) : leaf);
                known.put(Fingerprints.negate(fingerprint), negated ? leaf : Exprs.negate(leaf));
            }
            return Objects.requireNonNull(known.get(fingerprint));
        };
        List<Expr> terms = new ArrayList<>();
        new LinearFactors(arguments.get(0).number(), uniform).reverse(integrand).forEach((test, linearInTrial) -> {
            // A constant value may hold both arguments, and then its factor holds neither.
            Map<Expr, Expr> factors =
                    hasArgument.of(linearInTrial) ? trial.forward(linearInTrial) : Map.of(Exprs.ONE, linearInTrial);
            List<Expr> row = new ArrayList<>();
            factors.forEach((value, factor) -> row.add(
                    Exprs.multiply(value, uniform.test(test) && uniform.test(value) ? mean.apply(factor) : factor)));
            terms.add(Exprs.multiply(test, Exprs.sum(row)));
        });
        return means.isEmpty() ? null : new EarlyMeans(Exprs.sum(terms), means);
    }
}
