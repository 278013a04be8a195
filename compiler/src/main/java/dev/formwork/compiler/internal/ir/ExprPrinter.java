package dev.formwork.compiler.internal.ir;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Prints expressions in the notation of form files, naming what is shared or long so that the text stays linear. */
public final class ExprPrinter {
    private static final int MAX_INLINE_LENGTH = 80;

    private ExprPrinter() {}

    /** Returns the definitions of the shared parts, one a line, and then the expression. */
    public static String print(Expr root) {
        return String.join("\n", lines(root, Terminal::toString));
    }

    public static List<String> lines(Expr root, Function<Terminal, String> names) {
        IdentityHashMap<Expr, Integer> uses = Graphs.useCounts(List.of(root));
        List<String> lines = new ArrayList<>();
        Fold<String> text = new Fold<>() {
            @Override
            protected String compute(Expr node) {
                if (!(node instanceof Expr.Operation operation)) {
                    return node instanceof Expr.Leaf leaf
                            ? names.apply(leaf.terminal())
                            : number(((Expr.Literal) node).value());
                }
                String inline = format(
                        operation.operator(),
                        operation.operands().stream().map(this::of).toList());
                if (node == root || (uses.getOrDefault(node, 0) < 2 && inline.length() <= MAX_INLINE_LENGTH)) {
                    return inline;
                }
                lines.add("t" + lines.size() + " = " + inline);
                return "t" + (lines.size() - 1);
            }
        };
        lines.add(text.of(root));
        return lines;
    }

    private static String number(double value) {
        return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }

    private static String format(Operator operator, List<String> x) {
        return switch (operator) {
            case ADD ->
                "(" + x.get(0) + (x.get(1).startsWith("-") ? " - " + x.get(1).substring(1) : " + " + x.get(1)) + ")";
            case MULTIPLY -> x.get(0) + "*" + x.get(1);
            case DIVIDE -> "(" + x.get(0) + "/" + (x.get(1).contains("*") ? "(" + x.get(1) + ")" : x.get(1)) + ")";
            case NEGATE -> "-" + x.get(0);
            case IF_LESS -> selection("lt", x);
            case IF_LESS_OR_EQUAL -> selection("le", x);
            case IF_EQUAL -> selection("eq", x);
            case VARIABLE -> "variable(" + x.get(1) + ")";
            default -> operator.label() + "(" + String.join(", ", x) + ")";
        };
    }

    private static String selection(String test, List<String> x) {
        return "conditional(" + test + "(" + x.get(0) + ", " + x.get(1) + "), " + x.get(2) + ", " + x.get(3) + ")";
    }
}
