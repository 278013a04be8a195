package dev.formwork.compiler.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Fold;
import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ir.Reference;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.kernel.Operand;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Factorisation, and the hoisting that follows it. */
class FactorisationTest {
    private static final int POINTS = 6;

    private record Case(List<Field> arguments, Expr integrand, Factorised factorised) {
        static Case of(String text) {
            List<Field> arguments = Passes.form(text, Passes.TRIANGLE).arguments();
            Expr integrand = CoordinateDerivative.apply(Passes.TRIANGLE, Passes.pulledBack(text, Passes.TRIANGLE))
                    .integrand();
            return new Case(arguments, integrand, Factorisation.apply(integrand, arguments, POINTS));
        }

        Factorised hoisted() {
            return Hoisting.apply(factorised, arguments, POINTS);
        }

        /** Multiplies the factors out again. */
        double meanOf(Factorised form) {
            double sum = 0;
            for (Map.Entry<List<Operand>, Expr> term : form.factors().entrySet()) {
                Expr product = term.getValue();
                for (int k = 0; k < arguments.size(); k++) {
                    product = Exprs.multiply(
                            product,
                            Exprs.leaf(new Reference.Value(
                                    arguments.get(k), term.getKey().get(k))));
                }
                sum += mean(product, form.means());
            }
            return sum;
        }
    }

    private static double mean(Expr e, List<Expr> means) {
        return IntStream.range(0, POINTS)
                .mapToDouble(q -> Passes.value(
                        e,
                        terminal -> terminal instanceof Reference.Mean mean
                                ? mean(means.get(mean.number()), means)
                                : Passes.madeUp(terminal) + (Reference.varies(terminal) ? 0.1 * q : 0)))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(f) / c * dx",
                "(f * v - dot(w, grad(v)) / g) * dx",
                "(u * v / (1 + f) - dot(w, grad(u)) * v / (1 + f)) * dx",
                "conditional(f < g, u.dx(0), c * u) * conditional(f < 1.2, v, 0) * dx",
                "jump(grad(u), n) * avg(v) * dS",
                "derivative((c * f + inner(grad(f), grad(g))) * dx, x)",
                "derivative(derivative(exp(x[0]) * inner(grad(f), grad(f)) * dx, x), x)"
            })
    void keepsTheValueAndLeavesNoArgumentInAFactor(String text) {
        Case form = Case.of(text);
        double expected = mean(form.integrand, List.of());
        for (Factorised result : List.of(form.factorised, form.hoisted())) {
            assertEquals(expected, form.meanOf(result), 1e-11 * (1 + Math.abs(expected)));
            assertTrue(Graphs.terminals(result.expressions()).stream()
                    .noneMatch(terminal -> terminal instanceof Reference.Value value
                            && value.field().isArgument()));
        }
    }

    @Test
    void findsSymmetryAndCancellation() {
        Factorised laplace = Case.of("inner(grad(u), grad(v)) * dx").factorised;
        assertEquals(4, laplace.factors().size());
        assertEquals(3, Set.copyOf(laplace.factors().values()).size());
        assertEquals(
                Map.of(),
                Case.of("((f + g) * (f - g) - f * f + g * g) * v * dx")
                        .factorised
                        .factors());
    }

    @Test
    void keepsASelectionAroundItsBranches() {
        Case form = Case.of("conditional(f > 0, v, sqrt(-f) * v.dx(0)) * dx");
        assertTrue(Double.isFinite(form.meanOf(form.hoisted())));
    }

    @Test
    void refusesWhatIsNotLinear() {
        Case form = Case.of("v * dx");
        for (Expr wrong : List.of(
                Exprs.add(form.integrand, Exprs.ONE),
                Exprs.multiply(form.integrand, form.integrand),
                Exprs.apply(Operator.SIN, form.integrand))) {
            assertThrows(FormworkException.class, () -> Factorisation.apply(wrong, form.arguments, POINTS));
        }
    }

    @Test
    void hoistingTakesTheGeometryOfAShapeGradientOutOfTheLoop() {
        Case form = Case.of("derivative(sin(f) * dx, x)");
        Factorised hoisted = form.hoisted();
        assertEquals(
                List.of("sin(w0^[0,0,0])"),
                hoisted.means().stream().map(Expr::toString).toList());
        assertTrue(Graphs.terminals(hoisted.factors().values()).stream().noneMatch(Reference::varies));
        assertTrue(hoisted.cost(POINTS) < form.factorised.cost(POINTS));
    }

    @Test
    void hoistingDividesByAConstantOnceACell() {
        Fold<Boolean> varies = Graphs.dependsOn(Reference::varies);
        assertTrue(Graphs.postOrder(Case.of("sin(f / c) * v * dx").hoisted().expressions()).stream()
                .noneMatch(node -> Exprs.is(Operator.DIVIDE, node) && varies.of(node)));
    }
}
