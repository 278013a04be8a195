package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.Model;
import dev.formwork.runtime.BilinearForm;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms on which other form compilers have been reported to fail. */
@ExtendWith(ScalarKernels.class)
class NumericalTrapsTest {
    private static final String HEADER = """
            V = FunctionSpace(mesh, "CG", 1)
            u, v, du, p = Function(V), TestFunction(V), TrialFunction(V), Constant(2)
            W = TestFunction(VectorFunctionSpace(mesh, "CG", 1))
            """;

    private static Model model(String text, String u) {
        return Forms.model(HEADER + text, Mesh.unitSquare(4)).set("u", u);
    }

    private static double sum(Model model, String name) {
        return Arrays.stream(Forms.stored(model.form(name))).sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conditional(u > 0, u**2, 0)   | conditional(u > 0, 2 * u, 0)
            conditional(u > 0, 3, u**2)   | conditional(u > 0, 0, 2 * u)
            conditional(u > 0, 3, 0)      | 0 * u
            conditional(u > 0, 0, 0)      | 0 * u
            conditional(u > 0, ln(u), 1)  | conditional(u > 0, 1 / u, 0)
            sqrt(max_value(u, 0))         | conditional(u > 0, 0.5 / sqrt(u), 0)
            """)
    void conditionalsKeepTheirArityUnderBothDerivatives(String integrand, String slope) {
        Model model = model("""
                g, dx = %s, dx(degree=2)
                by_u, by_u_expected = derivative(g * dx, u), (%s) * v * dx
                by_x, by_x_expected = derivative(g * dx, x), g * div(W) * dx
                mixed, mixed_expected = derivative(by_x, u), (%2$s) * du * div(W) * dx
                """.formatted(integrand, slope), "x[0] - 0.43");
        for (String name : List.of("by_u", "by_x", "mixed")) {
            assertEquals(name.equals("mixed") ? 2 : 1, model.form(name).rank());
            assertArrayEquals(
                    Forms.entries(model.form(name + "_expected")), Forms.entries(model.form(name)), 1e-14, name);
        }
    }

    /** On the unit square the entries of each derivative sum to that of the power itself. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u**2                    | 2 |  0 |  0 |  0 |   2
            u**3                    | 2 |  0 |  0 |  0 |   0
            u**2                    | 2 | -2 |  4 | -4 |   2
            u**3                    | 2 | -2 | -8 | 12 | -12
            u**2.0                  | 2 |  0 |  0 |  0 |   2
            u**3.0                  | 2 | -2 | -8 | 12 | -12
            u**2.5                  | 2 |  0 |  0 |  0 |   0
            u**-1                   | 2 | -2 | -0.5 | -0.25 | -0.25
            u**p                    | 0 |  0 |  1 |  0 |   0
            u**p                    | 1 |  0 |  0 |  1 |   0
            u**p                    | 2 |  0 |  0 |  0 |   2
            u**p                    | 3 |  0 |  0 |  0 |   0
            u**p                    | 3 | -2 | -8 | 12 | -12
            abs(u)**p               | 3 | -2 |  8 | -12 | 12
            max_value(u, 0)**1.5    | 2 | -2 |  0 |  0 |   0
            max_value(-u, 0)**1.5   | 2 |  2 |  0 |  0 |   0
            (3 * max_value(u, 0))**p | 0.5 | -2 | 0 |  0 |   0
            """)
    void powersAreExactAtZeroAndBelow(String power, double p, String u, double value, double first, double second) {
        Model model = model("J = " + power + " * dx\ndJ = derivative(J, u)\nddJ = derivative(dJ, u)", u)
                .set("p", p);
        assertArrayEquals(
                new double[] {value, first, second},
                Stream.of("J", "dJ", "ddJ")
                        .mapToDouble(name -> sum(model, name))
                        .toArray(),
                1e-13);
    }

    @Test
    void aNanNamesTheFormItsLineAndACell() {
        Model model = model(
                "F = sqrt(inner(u, u)) * inner(u, v) * dx\njacobian = derivative(F, u)", "max_value(0, 0.7 - x[0])");
        assertTrue(sum(model, "F") > 0);
        BilinearForm jacobian = model.bilinearForm("jacobian");
        double[] ones = new double[25];
        Arrays.fill(ones, 1);
        for (Runnable use :
                List.<Runnable>of(jacobian::assemble, jacobian::diagonal, () -> jacobian.apply(ones, new double[25]))) {
            String message = assertThrows(FormworkException.class, use::run).getMessage();
            assertTrue(
                    message.matches("test.form:5:\\d+: jacobian is NaN on element \\d+ of .*, near \\(0\\.(83|91).*"),
                    message);
        }
    }

    @Test
    void anInfinityIsAnErrorToo() {
        String message = assertThrows(FormworkException.class, () -> sum(model("J = 1 / u * ds", "0"), "J"))
                .getMessage();
        assertTrue(message.contains("J is infinite on element"), message);
    }

    @Test
    void theDegreeIsCappedWithOneWarningAndPolynomialsStayExact() {
        Model model = model("J = u**30 * dx\nrational = derivative(derivative(u**3 / (1 + u**4) * dx, u), u)", "x[0]");
        List<String> warnings = new ArrayList<>();
        model.setWarningHandler(warnings::add);
        assertEquals(1.0 / 31, sum(model, "J"), 1e-15);
        assertEquals(List.of(), warnings);
        assertEquals(0.5, sum(model, "rational"), 1e-9);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("dx(degree=N)"), warnings.get(0));
    }

    @Test
    void anErrorInASumPointsAtItsOwnIntegral() {
        Model model = model("J = (u * dS\n  + u.dx(0) * dS)", "0");
        assertTrue(assertThrows(FormworkException.class, () -> model.form("J"))
                .getMessage()
                .startsWith("test.form:6:"));
    }

    @Test
    void sharingSurvivesFortySquarings() {
        double e = -0.3;
        double slope = 1;
        for (int k = 0; k < 40; k++) {
            slope *= 2 * e + 1;
            e += e * e;
        }
        Model model = model(
                "e = u\n" + "e = e*e + e\n".repeat(40)
                        + "F = e * v * dx\na = derivative(F, u)\nb = derivative(derivative(e * dx, x, x), x, x)",
                "-0.3");
        assertArrayEquals(
                new double[] {e, slope, 4 * e},
                Stream.of("F", "a", "b").mapToDouble(name -> sum(model, name)).toArray(),
                1e-13);
    }

    @Test
    void takesASumOfTenThousandTerms() {
        Model model = model("a = derivative(sum(Constant(k) * u * u * v for k in range(1, 10001)) * dx, u)", "0.5");
        assertEquals(10_000 * 10_001 / 2.0, sum(model, "a"), 1e-5);
    }

    @Test
    void differentiatesASystemOfSixFields() {
        Model model = Forms.model("""
                P, W = FunctionSpace(mesh, "CG", 1), VectorFunctionSpace(mesh, "CG", 2)
                Z = W * P * P * P * W * TensorFunctionSpace(mesh, "DG", 0)
                z = Function(Z)
                (u, p, T, c, B, S), (v, q, t, d, C, R) = split(z), TestFunctions(Z)
                D = sym(grad(u))
                nu = exp(-T) * (1 + inner(D, D))**-0.3 * (1 + c * c)
                F = (inner(2 * nu * D + S - p * Identity(3), grad(v)) + dot(grad(u) * u - cross(curl(B), B), v) + q * div(u)
                     + (dot(u, grad(T)) - nu * inner(D, D) - c * exp(-1 / (1 + T * T))) * t + (1 + T * T) * dot(grad(T), grad(t))
                     + dot(u, grad(c)) * d + dot(grad(c), grad(d)) / (1 + c * c)
                     + dot(curl(B) / (1 + T * T) - cross(u, B), curl(C))
                     + inner(S * exp(tr(S)) - grad(u) * S - S * grad(u).T, R)) * dx(degree=4)
                a = derivative(F, z)
                """, Mesh.unitCube(1));
        SplittableRandom random = new SplittableRandom(1);
        double[] z = random.doubles(model.space("Z").size(), -0.3, 0.3).toArray();
        double[] step = random.doubles(z.length, -1, 1).toArray();
        Function<Double, double[]> residual = s -> {
            model.coefficient("z")
                    .setValues(IntStream.range(0, z.length)
                            .mapToDouble(k -> z[k] + s * step[k])
                            .toArray());
            return Forms.stored(model.form("F"));
        };
        double[] ahead = residual.apply(1e-6);
        double[] behind = residual.apply(-1e-6);
        model.coefficient("z").setValues(z);
        assertArrayEquals(
                IntStream.range(0, z.length)
                        .mapToDouble(k -> (ahead[k] - behind[k]) / 2e-6)
                        .toArray(),
                Forms.times(model.bilinearForm("a").assemble(), step),
                1e-7);
    }
}
