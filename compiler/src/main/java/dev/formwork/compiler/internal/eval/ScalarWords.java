package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ufl.Algebra;
import dev.formwork.compiler.internal.ufl.Budget;
import dev.formwork.compiler.internal.ufl.Limits;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.FormworkException;
import java.math.BigInteger;
import java.util.Locale;

/** Mathematical functions and conditions. A function of plain numbers gives a plain number. */
final class ScalarWords {
    static final String NAMES =
            " sqrt exp ln sin cos tan asin acos atan sinh cosh tanh erf atan2 atan_2 bessel_J bessel_Y bessel_I bessel_K sign"
                    + " max_value min_value Max Min conditional eq ne lt le gt ge And Or Not ";

    static final String MATH =
            " pi e tau sqrt exp log log10 log2 sin cos tan asin acos atan sinh cosh tanh erf atan2 pow fabs floor ceil hypot radians degrees factorial ";

    private ScalarWords() {}

    /** Returns a member of {@code math}. Its functions take expressions too. */
    static Object math(String name) {
        return switch (name) {
            case "pi" -> Math.PI;
            case "e" -> Math.E;
            case "tau" -> 2 * Math.PI;
            default -> new Values.Builtin(name.equals("fabs") ? "abs" : name, null);
        };
    }

    static Object call(Arguments in) {
        return switch (in.function) {
            case "conditional" -> conditional(in);
            case "eq" -> compare("==", in.tensor(0), in.tensor(1));
            case "ne" -> compare("!=", in.tensor(0), in.tensor(1));
            case "lt" -> compare("<", in.tensor(0), in.tensor(1));
            case "le" -> compare("<=", in.tensor(0), in.tensor(1));
            case "gt" -> compare(">", in.tensor(0), in.tensor(1));
            case "ge" -> compare(">=", in.tensor(0), in.tensor(1));
            case "And" -> select(condition(in, 0), condition(in, 1), Tensor.number(0));
            case "Or" -> select(condition(in, 0), Tensor.number(1), condition(in, 1));
            case "Not" -> select(condition(in, 0), Tensor.number(0), Tensor.number(1));
            case "floor" -> Numbers.bounded(Numbers.truncate(Math.floor(Values.real(in.get(0, "x")))));
            case "ceil" -> Numbers.bounded(Numbers.truncate(Math.ceil(Values.real(in.get(0, "x")))));
            case "factorial" -> factorial(Values.integer(in.get(0, "n")));
            default -> {
                Tensor value = function(in);
                yield in.positional.stream().allMatch(Numbers::isNumber)
                                && value.components().get(0) instanceof Expr.Literal literal
                        ? Numbers.finite(literal.value())
                        : value;
            }
        };
    }

    private static Tensor function(Arguments in) {
        String name = in.function;
        Tensor a = in.tensor(0);
        return switch (name) {
            case "sign" -> Algebra.function(name, a, a, (x, same) -> Exprs.sign(x));
            case "max_value", "Max" -> Algebra.function(name, a, in.tensor(1), Exprs::max);
            case "min_value", "Min" -> Algebra.function(name, a, in.tensor(1), Exprs::min);
            case "atan2", "atan_2" -> Algebra.function(name, Operator.ATAN2, a, in.tensor(1));
            case "bessel_J", "bessel_Y", "bessel_I", "bessel_K" ->
                Algebra.function(name, operator(name), besselOrder(a), in.tensor(1));
            case "log" -> in.positional.size() > 1 ? Algebra.divide(ln(a), ln(in.tensor(1))) : ln(a);
            case "log10", "log2" -> Algebra.divide(ln(a), ln(Tensor.number(name.equals("log2") ? 2 : 10)));
            case "hypot" ->
                Algebra.function(
                        name,
                        Operator.SQRT,
                        Algebra.add(Algebra.multiply(a, a), Algebra.multiply(in.tensor(1), in.tensor(1))));
            case "radians" -> Algebra.scale(Math.PI / 180, a);
            case "degrees" -> Algebra.scale(180 / Math.PI, a);
            default -> Algebra.function(name, operator(name), a);
        };
    }

    private static Tensor besselOrder(Tensor order) {
        if (!(Math.abs(Values.real(order)) <= Limits.BESSEL_ORDER)) {
            throw new FormworkException(
                    "the order of a Bessel function is beyond " + Limits.BESSEL_ORDER + ", which is the limit");
        }
        Budget.steps(Limits.BESSEL_ORDER);
        return order;
    }

    private static Operator operator(String name) {
        return Operator.valueOf(name.toUpperCase(Locale.ROOT));
    }

    private static Tensor ln(Tensor a) {
        return Algebra.function("log", Operator.LN, a);
    }

    private static BigInteger factorial(int n) {
        if (n < 0) {
            throw new FormworkException("a negative number has no factorial");
        }
        BigInteger product = BigInteger.ONE;
        for (int k = 2; k <= n; k++) {
            product = Numbers.bounded(product.multiply(BigInteger.valueOf(k)));
        }
        return product;
    }

    static Values.Condition compare(String operator, Tensor a, Tensor b) {
        return new Values.Condition(
                Algebra.function("a comparison", a, b, (x, y) -> switch (operator) {
                    case "<" -> Exprs.apply(Operator.IF_LESS, x, y, Exprs.ONE, Exprs.ZERO);
                    case ">" -> Exprs.apply(Operator.IF_LESS, y, x, Exprs.ONE, Exprs.ZERO);
                    case "<=" -> Exprs.apply(Operator.IF_LESS_OR_EQUAL, x, y, Exprs.ONE, Exprs.ZERO);
                    case ">=" -> Exprs.apply(Operator.IF_LESS_OR_EQUAL, y, x, Exprs.ONE, Exprs.ZERO);
                    case "==" -> Exprs.apply(Operator.IF_EQUAL, x, y, Exprs.ONE, Exprs.ZERO);
                    default -> Exprs.apply(Operator.IF_EQUAL, x, y, Exprs.ZERO, Exprs.ONE);
                }),
                null);
    }

    private static Values.Condition select(Tensor condition, Tensor then, Tensor otherwise) {
        return new Values.Condition(Algebra.conditional(condition, then, otherwise), null);
    }

    private static Tensor condition(Arguments in, int position) {
        Object value = in.get(
                position,
                in.function.equals("And") || in.function.equals("Or")
                        ? (position == 0 ? "left" : "right")
                        : "condition");
        if (value instanceof Values.Condition condition) {
            return condition.value();
        }
        if (value instanceof Boolean) {
            return Values.tensor(value);
        }
        throw Values.expected("a condition such as lt(a, b)", value);
    }

    private static Tensor conditional(Arguments in) {
        Tensor condition = condition(in, 0);
        Object then = in.get(1, "true_value");
        Object otherwise = in.get(2, "false_value");
        return Algebra.conditional(condition, branch(then, otherwise), branch(otherwise, then));
    }

    /** The number 0 takes the shape of the other branch. */
    private static Tensor branch(Object value, Object other) {
        return Numbers.isZero(value) && other instanceof Tensor tensor
                ? tensor.map(e -> Exprs.ZERO)
                : Values.tensor(value);
    }
}
