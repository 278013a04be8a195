package dev.formwork.compiler.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Quantity;
import dev.formwork.compiler.internal.ir.Reference;
import dev.formwork.compiler.internal.ir.Terminal;
import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PullbackTest {
    /** With J = [[1, 3], [2, 0.5]]: det J = -5.5 and K = [[-0.5, 3], [2, -1]] / 5.5. The facet is the column (1, 2). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 * dx                                          | 5.5
            x[1] * f * dx                                   | 7.7
            f.dx(0) * dx                                    | 5
            f.dx(1) * dx                                    | 3
            JacobianDeterminant(mesh) * dx                  | -30.25
            Jacobian(mesh)[0, 1] * dx                       | 16.5
            JacobianInverse(mesh)[0, 1] * dx                | 3
            Function(space('RT', 1))[0] * dx                | -31
            Function(space('N1curl', 1))[0] * dx            | 12.5
            CellVolume(mesh) * dx                           | 15.125
            CellDiameter(mesh)**2 * dx                      | 50.875
            MinCellEdgeLength(mesh)**2 * dx                 | 27.5
            Circumradius(mesh)**2 * 22 * dx                 | 289.0625
            FacetArea(mesh) * ds                            | 5
            n[0] * ds                                       | -2
            n[1] * ds                                       | 1
            f * dP                                          | 7
            """)
    void givesTheValueOnAKnownTriangle(String text, double expected) {
        assertEquals(
                expected,
                Passes.value(Passes.pulledBack(text, Passes.TRIANGLE).integrand(), Passes::onTriangle),
                1e-12);
    }

    @ParameterizedTest
    @EnumSource(Quantity.class)
    void leavesNoGeometryButTheCoordinates(Quantity quantity) {
        String text = "inner(%1$s(mesh), %1$s(mesh)) * ds".formatted(quantity);
        List<Terminal> terminals = Graphs.terminals(List.of(
                Passes.pulledBack(text, new Domain(CellType.TRIANGLE, 3, 2)).integrand()));
        assertTrue(terminals.stream().allMatch(Reference.class::isInstance), terminals.toString());
    }

    @Test
    void secondDerivativesHoldThoseOfTheMapOnlyWhereItHasAny() {
        Predicate<Domain> bends =
                domain -> Graphs.terminals(List.of(
                                Passes.pulledBack("div(grad(f)) * dx", domain).integrand()))
                        .stream()
                        .anyMatch(terminal -> terminal.toString().matches("x.*dX.*dX.*"));
        assertFalse(bends.test(Passes.TRIANGLE));
        assertTrue(bends.test(new Domain(CellType.TRIANGLE, 2, 2)));
        assertTrue(bends.test(Domain.of(CellType.QUADRILATERAL)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Function(space('DG', 1)) * dS                   | has two values on an interior facet
            f.dx(0) * dS                                    | the gradient of w0 has two values
            n[0] * dS                                       | FacetNormal has two values
            f.dx(0) * dP                                    | has no single value at a vertex
            Function(space('Quadrature', 2)).dx(0) * dx     | no gradient
            """)
    void refusesWhatHasNoValue(String text, String cause) {
        String message = assertThrows(FormworkException.class, () -> Passes.pulledBack(text, Passes.TRIANGLE))
                .toString();
        assertTrue(message.contains("test.form:5:") && message.contains(cause), message);
    }
}
