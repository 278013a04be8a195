package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.formwork.compiler.FormFile;
import dev.formwork.compiler.Model;
import dev.formwork.runtime.Coefficient;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Mesh;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java lambdas give the degrees of freedom that compiled expressions give, which take another route to them. */
class FormulaInterpolationTest {
    @ParameterizedTest(name = "{1} on {0}")
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            interval.msh; S('CG', 3) * S('DG', 0)
            curved_triangle.msh; S('CG', 3) * S('CR', 1) * S('Bubble', 3)
            curved_triangle.msh; VectorFunctionSpace(mesh, 'CG', 2) * S('DG', 1)
            triangle.msh; TensorFunctionSpace(mesh, 'CG', 1, symmetry=True)
            triangle.msh; TensorFunctionSpace(mesh, 'DG', 1)
            triangle.msh; VectorFunctionSpace(mesh, 'RT', 1)
            triangle.msh; FunctionSpace(mesh, FiniteElement('CG', triangle, 1) + FiniteElement('Bubble', triangle, 3))
            triangle.msh; FunctionSpace(mesh, BrokenElement(FiniteElement('RT', triangle, 2)))
            triangle.msh; S('Quadrature', 2) * S('R', 0)
            curved_triangle.msh; S('RT', 2) * S('BDM', 1)
            curved_triangle.msh; S('N1curl', 2) * S('N2curl', 1)
            curved_triangle.msh; S('Regge', 1)
            curved_triangle.msh; S('HHJ', 1)
            tetrahedron.msh; S('RT', 1) * S('N1curl', 2) * S('Regge', 0)
            quadrilateral.msh; S('RTCF', 2) * S('RTCE', 2) * S('Q', 3) * S('DPC', 1)
            hexahedron.msh; S('NCF', 2) * S('NCE', 2) * S('Q', 3)
            curved_surface.msh; S('RT', 2) * S('N1curl', 1)
            surface.msh; S('Regge', 0) * S('HHJ', 0)
            """)
    void lambdasAgreeWithExpressions(String mesh, String space) {
        Model model = FormFile.of(
                        "def S(family, degree):\n    return FunctionSpace(mesh, family, degree)\nf = Function(" + space
                                + ")")
                .bind(Cases.mesh(mesh));
        Coefficient f = model.coefficient("f");
        List<Integer> shape = f.space().valueShape();
        int size = shape.stream().reduce(1, (a, b) -> a * b);
        int last = model.mesh().domain().geometricDimension() - 1;
        Coefficient.Formula[] formulas = new Coefficient.Formula[size];
        Arrays.setAll(formulas, k -> x -> Math.sin(k + x[0] + 2 * x[last]));
        String component = "sin(%s + x[0] + 2 * x[" + last + "])";
        String expression =
                switch (shape.size()) {
                    case 0 -> component.formatted("0");
                    case 1 -> "[" + component.formatted("i") + " for i in range(" + size + ")]";
                    default ->
                        "[[" + component.formatted(shape.get(1) + " * i + j") + " for j in range(" + shape.get(1)
                                + ")] for i in range(" + shape.get(0) + ")]";
                };
        assertArrayEquals(
                model.interpolate(f.space(), expression),
                f.interpolate(formulas).values(),
                1e-12);
    }

    @Test
    void aFaultLeavesTheCoefficientAsItWas() {
        Model model = FormFile.of(
                        "f = Function(FunctionSpace(mesh, 'CG', 1))\nh = Function(FunctionSpace(mesh, 'Hermite', 3))")
                .bind(Mesh.unitInterval(1));
        Coefficient f = model.coefficient("f").interpolate(x -> 2);
        assertThrows(FormworkException.class, () -> f.interpolate(x -> 1, x -> 1));
        assertThrows(FormworkException.class, () -> f.interpolate(x -> 1 / x[0]));
        assertThrows(FormworkException.class, () -> model.coefficient("h").interpolate(x -> 1));
        assertArrayEquals(new double[] {2, 2}, f.values());
    }
}
