package dev.formwork.solvers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.FormFile;
import dev.formwork.compiler.Model;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Mesh;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
    private static final String SCALAR = """
            x = SpatialCoordinate(mesh)
            V = FunctionSpace(mesh, "CG", 1)
            u = Function(V)
            w, v = TrialFunction(V), TestFunction(V)
            a = inner(grad(w), grad(v)) * dx
            """;

    private static final String STOKES = """
            x = SpatialCoordinate(mesh)
            Z = VectorFunctionSpace(mesh, "CG", 2) * FunctionSpace(mesh, "CG", 1)
            z = Function(Z)
            u, p = split(z)
            v, q = TestFunctions(Z)
            nu = Constant(1)
            F = (nu * inner(grad(u), grad(v)) - p * div(v) - q * div(u)) * dx
            """;

    private static Model solved(String text, Mesh mesh) {
        Model model = FormFile.of(text).bind(mesh);
        Problem.names(model).forEach(name -> Problem.of(model, name).solve());
        return model;
    }

    private static double error(Model model, String name) {
        return Math.sqrt(model.functional(name).assemble());
    }

    private static void assertOrders(String text, Map<String, Integer> orders) {
        Model coarse = solved(text, Mesh.unitSquare(12));
        Model fine = solved(text, Mesh.unitSquare(24));
        orders.forEach((name, order) -> {
            double observed = Math.log(error(coarse, name) / error(fine, name)) / Math.log(2);
            System.out.printf(Locale.ROOT, "order of %s: %.2f for %d%n", name, observed, order);
            assertEquals(order, observed, 0.15, name);
        });
    }

    private static void assertRefused(String text, String... parts) {
        String message = String.valueOf(assertThrows(FormworkException.class, () -> solved(text, Mesh.unitSquare(4)))
                .getMessage());
        assertTrue(message.matches("(?s)<string>:\\d+:\\d+: .*"), message);
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void poissonConverges(int degree) {
        assertOrders(SCALAR.replace("\"CG\", 1", "\"CG\", " + degree) + """
                exact = exp(x[0]) * sin(2 * x[1] + x[0])
                L = -div(grad(exact)) * v * dx + dot(grad(exact), FacetNormal(mesh)) * v * ds("top")
                problem = Problem(a == L, u, DirichletBC(V, exact, ["left", "right", 3]))
                L2 = (u - exact)**2 * dx(degree=10)
                H1 = grad(u - exact)**2 * dx(degree=10)""", Map.of("L2", degree + 1, "H1", degree));
    }

    @Test
    void elasticityConverges() {
        assertOrders("""
                x = SpatialCoordinate(mesh)
                V = VectorFunctionSpace(mesh, "CG", 2)
                u, v = Function(V), TestFunction(V)
                stress = lambda w: 2 * sym(grad(w)) + 1.5 * div(w) * Identity(2)
                exact = as_vector([sin(2 * x[0]) * cos(x[1]), exp(x[0] * x[1])])
                F = (inner(stress(u), grad(v)) + dot(div(stress(exact)), v)) * dx - dot(stress(exact) * FacetNormal(mesh), v) * ds
                problem = Problem(F == 0, u, [DirichletBC(V, exact, "left"), DirichletBC(V.sub(1), exact[1], "bottom")])
                L2 = (u - exact)**2 * dx(degree=8)
                H1 = grad(u - exact)**2 * dx(degree=8)""", Map.of("L2", 3, "H1", 2));
    }

    @Test
    void stokesConverges() {
        assertOrders(STOKES + """
                velocity, pressure = curl(sin(2 * x[0]) * exp(x[1])), 2 * cos(3 * x[0] * x[1])
                stress = grad(velocity) - pressure * Identity(2)
                F += dot(div(stress), v) * dx - dot(stress * FacetNormal(mesh), v) * ds("right")
                problem = Problem(F == 0, z, DirichletBC(Z.sub(0), velocity, ["left", "top", "bottom"]))
                velocity_L2 = (u - velocity)**2 * dx(degree=8)
                pressure_L2 = (p - pressure)**2 * dx(degree=8)""", Map.of("velocity_L2", 3, "pressure_L2", 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "cg+amg", "minres+jacobi", "gmres+ilu"})
    void newtonFindsASolutionInTheSpace(String solver) {
        Model model = solved(SCALAR + """
                exact = 1 + x[0] + 2 * x[1]
                F = (inner(grad(u), grad(v)) + 30 * (u**3 - exact**3) * v) * dx
                problem = Problem(F == 0, u, DirichletBC(V, exact, "on_boundary"), solver="%s")
                E = (u - exact)**2 * dx""".formatted(solver), Mesh.unitSquare(8));
        assertEquals(0, error(model, "E"), 1e-8);
    }

    @Test
    void backtracksWhereFullStepsDiverge() {
        Model model = FormFile.of(SCALAR + "problem = Problem(atan(u - 10) * v * dx == 0, u)")
                .bind(Mesh.unitInterval(3));
        Problem problem = Problem.of(model, "problem");
        problem.solve();
        assertArrayEquals(new double[] {10, 10, 10, 10}, problem.unknown().values(), 1e-8);
    }

    @Test
    void solvesAgainAfterAChangeThatAPenaltyDwarfs() {
        Model model =
                FormFile.of(SCALAR.replace("\"CG\", 1", "\"CG\", 2") + """
                f = Constant(0)
                problem = Problem(a + 1e14 * w * v * ds(("left", "right")) == f * v * dx + 1e14 * v * ds(("left", "right")), u)
                E = (u - 1 - f / 2 * x[0] * (1 - x[0]))**2 * dx""").bind(Mesh.unitSquare(24));
        Problem problem = Problem.of(model, "problem");
        for (double load : new double[] {0, 1, 1.001}) {
            model.set("f", load);
            problem.solve();
            assertEquals(0, error(model, "E"), 1e-8);
        }
    }

    @Test
    void theLastConditionHoldsAndDataMayBeUndefinedElsewhere() {
        Model model = solved(SCALAR + """
                g = Function(V)
                first = Problem(w * v * dx == (2 + x[1]) * v * dx, g)
                bcs = [DirichletBC(V, 7, "on_boundary"), DirichletBC(V, g + ln(2 * x[0] - 1), "right")]
                second = Problem(a == 0, u, bcs)
                right = u * ds("right")
                left = u * ds("left")""", Mesh.unitSquare(4));
        assertEquals(2.5, model.functional("right").assemble(), 1e-12);
        assertEquals(7, model.functional("left").assemble(), 1e-12);
    }

    @Test
    void continuationResolvesALayer() {
        String text = SCALAR.replace("\"CG\", 1", "\"CG\", 2") + """
                nu = Constant(0.01)
                exact = -tanh((x[0] - 1) / (2 * 0.01))
                F = (nu * u.dx(0) * v.dx(0) + u * u.dx(0) * v) * dx
                E = (u - exact)**2 * dx(degree=8)
                problem = Problem(F == 0, u, DirichletBC(V, exact, "on_boundary"), max_iterations=5, continuation={nu: 10})""";
        Model model = solved(text, Mesh.unitInterval(200));
        assertEquals(0, error(model, "E"), 1e-4);
        assertEquals(0.01, model.constant("nu").values()[0]);
    }

    /** The solutions of -u'' = c exp(u) with zero ends turn back at c = 3.5138. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            continuation={c: [1, 2]} | solved up to c = 3.51
            max_iterations=20 | % of the way
            """)
    void saysHowFarItGot(String option, String expected) {
        String text = SCALAR.replace("\"CG\", 1", "\"CG\", 3") + """
                c = Constant(20)
                p = Problem(action(a, u) - c * exp(u) * v * dx == 0, u, DirichletBC(V, 0, "on_boundary"), %s)""".formatted(option);
        String message = String.valueOf(assertThrows(FormworkException.class, () -> solved(text, Mesh.unitInterval(8)))
                .getMessage());
        assertTrue(message.contains(expected), message);
    }

    @Test
    void raisesTheLidSpeedGraduallyWhereNewtonFailsFromRest() {
        String cavity = STOKES.replace("Constant(1)", "Constant(1 / 1500)") + """
                F += dot(grad(u) * u, v) * dx + 1e-6 * p * q * dx
                bcs = [DirichletBC(Z.sub(0), [1, 0], "top"), DirichletBC(Z.sub(0), 0, [1, 2, 3])]
                energy = u**2 * dx
                flow = Problem(F == 0, z, bcs, max_iterations=6""";
        assertEquals(
                solved(cavity + ", continuation={nu: 0.01})", Mesh.unitSquare(16))
                        .functional("energy")
                        .assemble(),
                solved(cavity + ")", Mesh.unitSquare(16)).functional("energy").assemble(),
                1e-8);
    }

    @Test
    void aFailureLeavesTheGuess() {
        Model model = FormFile.of(SCALAR + "problem = Problem((2 + sin(u)) * v * dx == 0, u, max_iterations=8)")
                .bind(Mesh.unitInterval(1))
                .set("u", 0.3);
        assertThrows(FormworkException.class, Problem.of(model, "problem")::solve);
        assertArrayEquals(new double[] {0.3, 0.3}, model.coefficient("u").values(), 1e-15);
    }

    @Test
    void explainsFailures() {
        assertRefused(SCALAR + "p = Problem(a == v * dx, u)", "u is fixed only up to a constant");
        assertRefused(
                STOKES + "flow = Problem(F == 0, z, DirichletBC(Z.sub(0), 0, 'on_boundary'))",
                "p is fixed only up to a constant",
                "pressure");
        assertRefused(
                SCALAR
                        + "p = Problem(action(a, u) - 10 * exp(u) * v * dx == 0, u, DirichletBC(V, 0, 'on_boundary'), max_iterations=9)",
                "Newton",
                "continuation");
        assertRefused(SCALAR + "p = Problem((ln(u) - 1) * v * dx == 0, u)", "initial guess");
        assertRefused(
                SCALAR.replace("\"CG\", 1", "\"DG\", 0") + "p = Problem(w * v * dx == 0, u, DirichletBC(V, 1, 1))",
                "fixes nothing");
        assertRefused(SCALAR + "p = Problem(a == 0, u, DirichletBC(V, 1, 'inlet'))", "inlet", "left");
        assertRefused(SCALAR + "p = Problem(a == 0, u, DirichletBC(V, u + 1, 1))", "holds the unknown itself");
        assertRefused(SCALAR + "p = Problem(a == 0, u, solver='mumps')", "unknown linear solver");
        assertRefused(SCALAR + "p = Problem(a == 0, u, tolerence=1e-6)", "did you mean 'tolerance'");
        assertRefused(SCALAR + "p = Problem(a == assemble(1 * dx) * v * dx, u)", "not inside a form");
    }
}
