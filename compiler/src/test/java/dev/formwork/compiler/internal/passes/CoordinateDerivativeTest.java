package dev.formwork.compiler.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Reference;
import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinateDerivativeTest {
    private static Expr derivative(String text, Domain domain) {
        ReferenceIntegral result = CoordinateDerivative.apply(domain, Passes.pulledBack(text, domain));
        assertEquals(List.of(), result.directions());
        return result.integrand();
    }

    /** Gives made-up values, with the coordinates moved by s times the argument of some number. */
    private static double moved(Expr e, Domain domain, int argument, double s) {
        return Passes.value(
                e,
                terminal -> Passes.madeUp(terminal)
                        + (terminal instanceof Reference.Value value
                                        && value.field().role() == Field.Role.COORDINATES
                                ? s
                                        * Passes.madeUp(new Reference.Value(
                                                Field.argument(argument, domain.coordinateElement()), value.operand()))
                                : 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(x[0]) * f * dx",
                "inner(grad(f), grad(g)) * dx",
                "div(grad(f)) * dx",
                "dot(w, n) * ds",
                "Function(space('RT', 1))[1] * dx",
                "CellDiameter(mesh) * Circumradius(mesh) * CellVolume(mesh) * dx",
                "jump(grad(f), n) / FacetArea(mesh) * dS",
                "x[0] * x[1] * dP"
            })
    void isTheGateauxDerivativeByTheCoordinatesToAnyOrder(String text) {
        for (Domain domain : List.of(Passes.TRIANGLE, new Domain(CellType.TRIANGLE, 2, 2))) {
            String form = text;
            for (int order = 0; order < 3; order++) {
                Expr below = derivative(form, domain);
                form = "derivative(" + form + ", x)";
                double slope = Passes.value(derivative(form, domain), Passes::madeUp);
                double difference = (moved(below, domain, order, 1e-7) - moved(below, domain, order, -1e-7)) / 2e-7;
                assertEquals(difference, slope, 1e-5 * (1 + Math.abs(slope)), form + " on " + domain);
            }
        }
    }

    @Test
    void functionsMoveWithTheMeshAndExpressionsDoNot() {
        assertSame(Exprs.ZERO, derivative("derivative(f * dP, x)", Passes.TRIANGLE));
        assertEquals(
                "v0^[0,1,0]",
                derivative("derivative(x[1] * dP, x)", Passes.TRIANGLE).toString());
    }

    @Test
    void aDilationScalesTheAreaTwiceAsFast() {
        assertEquals(
                11, Passes.value(derivative("derivative(1 * dx, x, x)", Passes.TRIANGLE), Passes::onTriangle), 1e-13);
    }

    @Test
    void aDirectionOfHigherDegreeBendsAStraightCell() {
        String terminals = Graphs.terminals(List.of(derivative(
                        "derivative(div(grad(f)) * dx, x, Function(VectorFunctionSpace(mesh, 'CG', 2)))",
                        Passes.TRIANGLE)))
                .toString();
        assertTrue(terminals.contains("w3^[0,0,0].dX(0).dX(0)"), terminals);
        assertFalse(terminals.contains("x^[0,0,0].dX(0).dX(0)"), terminals);
    }
}
