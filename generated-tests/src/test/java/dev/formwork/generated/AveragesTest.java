package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.Model;
import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Mesh;
import dev.formwork.solvers.TaylorTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** cell_avg and facet_avg. */
@ExtendWith(ScalarKernels.class)
class AveragesTest {
    private static Model model(CellType cell, int geometryDegree, String forms) {
        Mesh mesh = Forms.warped(Forms.unit(cell, 2), new Domain(cell, cell.dimension(), geometryDegree), 1);
        return Forms.model(
                        "V = FunctionSpace(mesh, 'CG', 2)\nf, v, h = Function(V), TestFunction(V), CellVolume(mesh)\n"
                                + forms,
                        mesh)
                .set("f", "sin(1 + 2 * x[0] - x[-1])");
    }

    /** The mean on each cell is the projection into DG0. */
    @ParameterizedTest
    @CsvSource({"INTERVAL, 1", "TRIANGLE, 1", "TRIANGLE, 2", "QUADRILATERAL, 1", "TETRAHEDRON, 1"})
    void aCellMeanActsAsTheProjectionDoes(CellType cell, int geometryDegree) {
        Model model = model(cell, geometryDegree, """
                Q = FunctionSpace(mesh, "DG", 0)
                p, g = Function(Q), x[0] * f * f
                projection = g / h * TestFunction(Q) * dx
                def uses(m): return m * v * dx + m * x[0] * v * ds + m("-") * jump(m) * v * dS + dot(grad(m), grad(v)) * dx
                a, expected = uses(cell_avg(g)), uses(p)
                adjoint_a, adjoint_expected = g * cell_avg(v) * dx, p * v * dx
                """);
        model.coefficient("p").setValues(Forms.stored(model.form("projection")));
        assertArrayEquals(Forms.stored(model.form("expected")), Forms.stored(model.form("a")), 1e-13);
        assertArrayEquals(Forms.stored(model.form("adjoint_expected")), Forms.stored(model.form("adjoint_a")), 1e-13);
    }

    @ParameterizedTest
    @EnumSource(
            value = CellType.class,
            names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON"})
    void aFacetMeanActsAsTheProjectionDoes(CellType cell) {
        Model model = model(cell, 1, """
                T = FunctionSpace(mesh, "HDiv Trace", 0)
                p, m = Function(T), TestFunction(T)
                projection = f * f / FacetArea(mesh) * m * (ds + dS)
                a, expected = facet_avg(f * f) * v * ds + facet_avg(f("-") * f("+")) * v * dS, p * v * (ds + dS)
                """);
        model.coefficient("p").setValues(Forms.stored(model.form("projection")));
        assertArrayEquals(Forms.stored(model.form("expected")), Forms.stored(model.form("a")), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE, 1", "INTERVAL, 2"})
    void meansHaveBothKindsOfDerivative(CellType cell, int geometryDegree) {
        Model model = model(cell, geometryDegree, """
                J = cell_avg(x[0] * f.dx(0))**2 * dx(degree=3) + facet_avg(f * FacetNormal(mesh)[0])**2 * ds(degree=3)
                twice = derivative(derivative(J, f, f), f, f)
                """);
        assertEquals(4 * Forms.number(model, "J"), Forms.number(model, "twice"), 1e-12);
        TaylorTest test = TaylorTest.of(model, "J", 1);
        assertTrue(test.passed(), test.toString());
    }

    /** The centre of mass is the mean of x, so the mean's first moment has the derivative of that of x. */
    @Test
    void aDirectionOfHigherDegreeChangesTheWeights() {
        Model model = model(
                CellType.TRIANGLE,
                1,
                "a, expected = [derivative(g * dx, x, x * x[1]) for g in (cell_avg(x[0] * f), x[0] * f)]");
        assertEquals(Forms.number(model, "expected"), Forms.number(model, "a"), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cell_avg(f) * dS                                                  | cell_avg has two values
            facet_avg(f) * dx                                                 | facets
            cell_avg(Function(FunctionSpace(mesh, "Quadrature", 2))) * dx     | quadrature element
            cell_avg(v * v) * dx                                              | not linear
            """)
    void refusesAMeanWithoutAValue(String form, String cause) {
        String message = assertThrows(
                        FormworkException.class,
                        () -> model(CellType.TRIANGLE, 1, "a = " + form).form("a"))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
