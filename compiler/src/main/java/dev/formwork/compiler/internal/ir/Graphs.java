package dev.formwork.compiler.internal.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/** Walks over expression graphs. */
public final class Graphs {
    private Graphs() {}

    /** Returns each node once, after its operands. */
    public static List<Expr> postOrder(Collection<Expr> roots) {
        List<Expr> order = new ArrayList<>();
        Fold<Boolean> visit = new Fold<>() {
            @Override
            protected Boolean compute(Expr node) {
                return order.add(node);
            }
        };
        roots.forEach(visit::of);
        return order;
    }

    /** Returns how often each node is an operand or a root. */
    public static IdentityHashMap<Expr, Integer> useCounts(Collection<Expr> roots) {
        IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
        roots.forEach(root -> uses.merge(root, 1, Integer::sum));
        postOrder(roots).forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
        return uses;
    }

    /** Returns each terminal once, in a reproducible order. */
    public static List<Terminal> terminals(Collection<Expr> roots) {
        List<Terminal> terminals = new ArrayList<>();
        for (Expr node : postOrder(roots)) {
            if (node instanceof Expr.Leaf leaf) {
                terminals.add(leaf.terminal());
            }
        }
        return terminals;
    }

    /** Returns a memoised test of whether an expression has a terminal of some kind. */
    public static Fold<Boolean> dependsOn(Predicate<Terminal> kind) {
        return new Fold<>() {
            @Override
            protected Boolean compute(Expr node) {
                boolean depends = node instanceof Expr.Leaf leaf && kind.test(leaf.terminal());
                for (Expr operand : node.operands()) {
                    depends |= of(operand);
                }
                return depends;
            }
        };
    }
}
