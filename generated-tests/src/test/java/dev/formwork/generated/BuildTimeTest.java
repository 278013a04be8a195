package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.FormFile;
import dev.formwork.compiler.Model;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Mesh;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The class that the Maven plugin has made of reaction-diffusion.form in this build. */
class BuildTimeTest {
    private static final Path FILE = Path.of("src/test/forms/dev/formwork/generated/reaction-diffusion.form");

    @ParameterizedTest
    @ValueSource(strings = {"triangle.msh", "hexahedron.msh", "curved_surface.msh"})
    void buildTimeAndJitKernelsGiveTheSameTensors(String meshName) {
        Mesh mesh = Cases.mesh(meshName);
        ReactionDiffusion built = new ReactionDiffusion(mesh);
        Model jit = FormFile.read(FILE).bind(mesh).set("f", "1 + sin(5 * x[0] - 3 * x[1])");
        built.f().setValues(jit.coefficient("f").values());
        assertEquals(jit.space("V"), built.V());
        Tensors.assertSameBits(jit.form("a"), built.a());
        Tensors.assertSameBits(jit.form("L"), built.L());
        Tensors.assertSameBits(jit.form("dJ"), built.dJ());
        built.kappa().set(7);
        Tensors.assertSameBits(jit.set("kappa", 7).form("J"), built.J());
    }

    @Test
    void eachInstanceHasItsOwnValuesAndFollowsItsMesh() {
        Mesh mesh = Mesh.unitSquare(3);
        ReactionDiffusion first = new ReactionDiffusion(mesh);
        ReactionDiffusion second = new ReactionDiffusion(mesh);
        first.f().interpolate(x -> x[0] * x[1]);
        first.kappa().set(9);
        assertEquals(1, first.J().assemble(), 1e-14);
        mesh.move(mesh.coordinates(), 1);
        assertEquals(4, first.J().assemble(), 1e-14);

        assertArrayEquals(new double[] {2.5}, second.kappa().values());
        String message =
                assertThrows(FormworkException.class, second.J()::assemble).getMessage();
        assertTrue(message.startsWith("reaction-diffusion.form:9:") && message.contains("'f'"), message);

        first.setThreads(5);
        assertSame(first.J(), first.J());
        assertEquals(List.of(5, 5), List.of(first.J().threads(), first.L().threads()));
    }

    @Test
    void aMeshWithoutKernelsIsRefusedWithTheRemedy() {
        String message = assertThrows(
                        FormworkException.class, () -> new ReactionDiffusion(Cases.mesh("curved_triangle.msh")))
                .getMessage();
        assertTrue(
                message.contains("'triangle', 'hexahedron', 'triangle in 3D of degree 2'")
                        && message.contains("<cell>triangle of degree 2</cell>"),
                message);
    }
}
