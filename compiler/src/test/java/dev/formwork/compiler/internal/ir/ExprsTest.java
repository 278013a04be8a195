package dev.formwork.compiler.internal.ir;

import static dev.formwork.compiler.internal.ir.Exprs.ONE;
import static dev.formwork.compiler.internal.ir.Exprs.ZERO;
import static dev.formwork.compiler.internal.ir.Exprs.add;
import static dev.formwork.compiler.internal.ir.Exprs.apply;
import static dev.formwork.compiler.internal.ir.Exprs.literal;
import static dev.formwork.compiler.internal.ir.Exprs.multiply;
import static dev.formwork.compiler.internal.ir.Exprs.negate;
import static dev.formwork.compiler.internal.ir.Exprs.subtract;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExprsTest {
    private static final Expr A = Exprs.leaf(new Terminal.ConstantValue(0, 0));
    private static final Expr B = Exprs.leaf(new Terminal.ConstantValue(1, 0));

    private static double value(Expr e, double a, double b) {
        return ((Expr.Literal) new Substitution(leaf -> literal(leaf.equals(A) ? a : b)).of(e)).value();
    }

    private static Expr slope(Expr e) {
        return new Derivation(leaf -> leaf.equals(A) ? ONE : ZERO).of(e);
    }

    @Test
    void equalExpressionsAreOneObject() {
        assertSame(add(A, B), add(B, A));
        assertSame(multiply(A, B), multiply(negate(B), negate(A)));
        assertSame(subtract(A, B), negate(subtract(B, A)));
        assertSame(multiply(6, A), multiply(2, multiply(A, literal(3))));
        assertSame(ZERO, subtract(multiply(A, B), multiply(B, A)));
        assertSame(ZERO, literal(-0.0));
        assertSame(A, apply(Operator.IF_LESS, A, B, A, A));
        assertSame(B, apply(Operator.IF_LESS, ONE, ZERO, A, B));
    }

    @Test
    void simplifyingKeepsTheValue() {
        SplittableRandom random = new SplittableRandom(1);
        List<Operator> operators = List.of(
                Operator.ADD, Operator.MULTIPLY, Operator.NEGATE, Operator.DIVIDE, Operator.ABS, Operator.IF_LESS);
        for (int trial = 0; trial < 2000; trial++) {
            List<Expr> nodes = new ArrayList<>(List.of(A, B, ZERO, ONE, literal(-1), literal(2.5)));
            List<Double> values = new ArrayList<>(List.of(0.75, -1.25, 0.0, 1.0, -1.0, 2.5));
            for (int step = 0; step < 8; step++) {
                Operator operator = operators.get(random.nextInt(operators.size()));
                int[] picks = random.ints(4, 0, nodes.size()).toArray();
                double expected = operator.apply(
                        Arrays.stream(picks).mapToDouble(values::get).toArray());
                if (Double.isFinite(expected)) {
                    Expr node = apply(
                            operator, Arrays.stream(picks).mapToObj(nodes::get).toArray(Expr[]::new));
                    assertEquals(expected, value(node, 0.75, -1.25), 1e-13 * (1 + Math.abs(expected)), node::toString);
                    nodes.add(node);
                    values.add(expected);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = Operator.class, mode = EnumSource.Mode.MATCH_NONE, names = "IF_.*|VARIABLE|AVERAGE")
    void theChainRuleAgreesWithDifferences(Operator operator) {
        Expr inner = multiply(A, B);
        boolean marked = operator.name().startsWith("BESSEL");
        boolean binary = EnumSet.of(Operator.ADD, Operator.MULTIPLY, Operator.DIVIDE, Operator.POWER, Operator.ATAN2)
                .contains(operator);
        Expr e = marked
                ? apply(operator, ONE, inner)
                : binary ? apply(operator, inner, add(A, ONE)) : apply(operator, inner);
        assertEquals((value(e, 0.7 + 1e-6, 0.9) - value(e, 0.7 - 1e-6, 0.9)) / 2e-6, value(slope(e), 0.7, 0.9), 1e-8);
    }

    @Test
    void aDeepGraphNeedsNoDeepStack() {
        Expr e = A;
        for (int k = 0; k < 50_000; k++) {
            e = add(e, B);
        }
        assertEquals(50_002, Graphs.postOrder(List.of(e)).size());
        assertSame(ONE, slope(e));
    }
}
