package dev.formwork.compiler.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DegreeEstimationTest {
    private final List<String> warnings = new ArrayList<>();

    private List<Integer> degrees(String text, Domain domain) {
        return DegreeEstimation.apply(Passes.form(text, domain), warnings::add).integrals().stream()
                .map(integral -> Objects.requireNonNull(integral.measure().degree()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c * dx                                         | TRIANGLE      | 1 | 0
            u * v * dx                                     | TRIANGLE      | 1 | 4
            inner(grad(u), grad(v)) * dx                   | TETRAHEDRON   | 1 | 2
            (x[0]**3 + f) * v / c * ds                     | TRIANGLE      | 1 | 5
            sqrt(c) * CellDiameter(mesh) * n[0] * f * ds   | TRIANGLE      | 1 | 2
            conditional(c < 1, f * f, 1) * dx              | TRIANGLE      | 1 | 4
            conditional(x[0] < 1, 1, 0) * dx               | TRIANGLE      | 1 | 1
            sin(f) * v * dx                                | TRIANGLE      | 1 | 6
            f**20 * dx                                     | TRIANGLE      | 1 | 40
            f**20 * ds                                     | QUADRILATERAL | 1 | 41
            u * v * dx                                     | QUADRILATERAL | 1 | 5
            u * v * dx                                     | HEXAHEDRON    | 1 | 6
            x[0] * dx                                      | TETRAHEDRON   | 2 | 5
            sin(f**20) * dx(degree=3)                      | TRIANGLE      | 1 | 3
            derivative(f * dx, x)                          | TRIANGLE      | 1 | 2
            derivative(f * dx, x, x * x[0]**2)             | TRIANGLE      | 1 | 4
            Function(space('Quadrature', 3)) * f**4 * dx   | TRIANGLE      | 1 | 3
            """)
    void estimates(String text, CellType cell, int geometryDegree, int expected) {
        assertEquals(List.of(expected), degrees(text, new Domain(cell, cell.dimension(), geometryDegree)));
        assertEquals(List.of(), warnings);
    }

    @Test
    void polynomialIntegralsOnOneMeasureShareTheHighestRule() {
        assertEquals(List.of(4, 4, 1, 3), degrees("f * g * dx + c * dx + x[0] * ds + sin(x[0]) * dx", Passes.TRIANGLE));
    }

    @Test
    void capsAnExplodingDegreeAndSaysHowToChooseOne() {
        assertEquals(List.of(12), degrees("derivative(derivative(f**3 / (1 + f**2) * dx, f), f)", Passes.TRIANGLE));
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).matches("test.form:5:\\d+: .*capped at 12.*dx\\(degree=N\\).*"), warnings.get(0));
    }

    @Test
    void saysThatAPolynomialPastTheHighestRuleIsNotExact() {
        degrees("f**51 * dx", Passes.TRIANGLE);
        assertTrue(
                warnings.get(0).contains("102, is past the limit of 100, so the integral is not exact"),
                warnings.get(0));
    }

    @Test
    void refusesARuleThatAQuadratureElementDoesNotHave() {
        String message = assertThrows(
                        FormworkException.class,
                        () -> degrees("Function(space('Quadrature', 3)) * dx(degree=5)", Passes.TRIANGLE))
                .toString();
        assertTrue(message.contains("fixes this integral's rule"), message);
    }
}
