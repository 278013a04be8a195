package dev.formwork.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.compiler.FormFile;
import dev.formwork.compiler.Model;
import dev.formwork.runtime.Mesh;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverCommandsTest {
    private static final Path EXAMPLES = Path.of("..", "examples");
    private static final Path POISSON = EXAMPLES.resolve("poisson/poisson.form");
    private static final Path ISOPERIMETRIC = EXAMPLES.resolve("isoperimetric/isoperimetric.form");

    @Test
    void solvePrintsFunctionalsAndWritesTheSolution(@TempDir Path folder) throws IOException {
        String out = Invocation.of("solve", POISSON, "--mesh", "square:16", "--out", folder.resolve("new"))
                .result();
        assertTrue(out.startsWith("poisson: 289 unknowns"), out);
        double error = Double.parseDouble(out.substring(out.indexOf("squared_error =") + "squared_error =".length()));
        assertTrue(error > 0 && error < 2e-4, out);
        assertTrue(Files.readString(folder.resolve("new/solution.vtu"), StandardCharsets.ISO_8859_1)
                .contains("Name=\"u\""));
    }

    @Test
    void aFailedSolveWritesNothing(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("floating.form"),
                Files.readString(POISSON).replace("DirichletBC(V, exact, \"on_boundary\")", "[]"));
        Invocation.of("solve", file, "--mesh", "square:4", "--out", folder).assertFails(1, "only up to a constant");
        assertFalse(Files.exists(folder.resolve("solution.vtu")));
        Invocation.of("solve", ISOPERIMETRIC, "--mesh", "square:4").assertFails(1, "defines no Problem");
        Invocation.of("solve", POISSON, "--mesh", "square:4", "--out", file).assertFails(1, "it is a file");
    }

    @Test
    void optimizeWritesTheHistoryAndTheLastMesh(@TempDir Path folder) throws IOException {
        Invocation run =
                Invocation.of("optimize", ISOPERIMETRIC, "--mesh", "square:4", "--iterations", 3, "--out", folder);
        assertTrue(run.result().contains("in 3 steps"), run.out());
        assertEquals(
                4, run.err().lines().filter(line -> line.startsWith("step")).count());
        List<String> rows = Files.readAllLines(folder.resolve("history.csv"));
        assertEquals("step,J,gradient_norm,volume,state_solves,penalised,quality,area", rows.get(0));
        assertEquals(5, rows.size());
        String[] last = rows.get(4).split(",", -1);
        Model model = FormFile.read(ISOPERIMETRIC).bind(Mesh.read(folder.resolve("shape.msh")));
        assertEquals(model.functional("perimeter").assemble(), Double.parseDouble(last[1]), 1e-12);
        assertEquals(1, model.functional("area").assemble(), 1e-8);
    }

    @Test
    void optimizeRefusesWrongUsage() {
        Invocation.of("optimize", ISOPERIMETRIC, "--mesh", "square:4", "--step", -1)
                .assertFails(2, "positive");
        Invocation.of("optimize", ISOPERIMETRIC, "--mesh", "square:4", "--method", "bfgs")
                .assertFails(2, "--method");
        Invocation.of("optimize", POISSON, "--mesh", "square:4").assertFails(1, "defines no ShapeProblem");
    }

    @Test
    void taylorTestsTheObjectiveAndEachConstraint() {
        String out =
                Invocation.of("taylor", ISOPERIMETRIC, "--mesh", "square:4").result();
        assertTrue(out.startsWith("J: value 4.0") && out.contains("area: value"), out);
        assertEquals(4, out.lines().filter(line -> line.contains("passed")).count(), out);
    }
}
