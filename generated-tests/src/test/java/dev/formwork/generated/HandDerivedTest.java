package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.Model;
import dev.formwork.runtime.Mesh;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Automatic shape derivatives against the formulas of shape calculus, entry by entry. */
@ExtendWith(ScalarKernels.class)
class HandDerivedTest {
    private static final String DIRECTION = "W = TestFunction(FunctionSpace(mesh, mesh.ufl_coordinate_element()))\n";

    static Stream<Mesh> meshes() {
        return Stream.of(
                Mesh.unitSquare(6),
                Cases.mesh("skewed_triangle.msh"),
                Cases.mesh("tetrahedron.msh"),
                Cases.mesh("curved_triangle.msh"),
                Cases.mesh("quadrilateral.msh"));
    }

    private static void assertSameEntries(Model model) {
        double[] expected = Forms.entries(model.form("by_hand"));
        assertTrue(Forms.largest(expected) > 1e-3);
        assertArrayEquals(expected, Forms.entries(model.form("automatic")), 1e-13 * (1 + Forms.largest(expected)));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void anIntegrandThatStaysPut(Mesh mesh) {
        assertSameEntries(Forms.model(DIRECTION + """
                u = x[0]**2 + x[1]**2 - 1
                automatic = derivative(u * dx, x)
                by_hand = (dot(grad(u), W) + u * div(W)) * dx(degree=8)
                """, mesh));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aFunctionThatMovesWithTheMesh(Mesh mesh) {
        assertSameEntries(Forms.model(DIRECTION + """
                v, dx = Function(FunctionSpace(mesh, "CG", 1)), dx(degree=4)
                automatic = derivative((v + grad(v)**2) * dx, x)
                by_hand = ((v + grad(v)**2) * div(W) - 2 * dot(grad(v), grad(W).T * grad(v))) * dx
                """, mesh).set("v", "sin(x[0]) * cos(x[1])"));
    }

    /** Each gradient varies by -grad(.) grad(W), which gives six terms, and dx by div(W) dx, which gives five. */
    @ParameterizedTest
    @MethodSource("meshes")
    void theLagrangianOfNavierStokesFlow(Mesh mesh) {
        Model model = Forms.model(DIRECTION + """
                Z = VectorFunctionSpace(mesh, "CG", 2) * FunctionSpace(mesh, "CG", 1)
                z, y, nu, dx = Function(Z), Function(Z), Constant(0.3), dx(degree=5)
                (u, p), (v, q) = split(z), split(y)
                J = nu * inner(grad(u), grad(u)) * dx
                e = (nu * inner(grad(u), grad(v)) + dot(grad(u) * u, v) - p * div(v) + q * div(u)) * dx
                automatic = derivative(J + e, x)
                by_hand = (- 2 * nu * inner(grad(u) * grad(W), grad(u))
                           - nu * inner(grad(u) * grad(W), grad(v))
                           - nu * inner(grad(u), grad(v) * grad(W))
                           - dot(grad(u) * grad(W) * u, v)
                           + p * tr(grad(v) * grad(W))
                           - q * tr(grad(u) * grad(W))
                           + nu * inner(grad(u), grad(u)) * div(W)
                           + nu * inner(grad(u), grad(v)) * div(W)
                           + dot(grad(u) * u, v) * div(W)
                           - p * div(v) * div(W)
                           + q * div(u) * div(W)) * dx
                """, mesh);
        SplittableRandom random = new SplittableRandom(1);
        for (String name : List.of("z", "y")) {
            model.coefficient(name)
                    .setValues(random.doubles(model.space("Z").size(), -1, 1).toArray());
        }
        assertSameEntries(model);
    }
}
