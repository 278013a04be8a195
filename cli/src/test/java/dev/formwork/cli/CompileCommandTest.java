package dev.formwork.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int compile(String... arguments) {
        String[] line = Stream.concat(
                        Stream.of("compile", "-d", folder.resolve("out").toString()), Stream.of(arguments))
                .toArray(String[]::new);
        return Main.run(line, new PrintWriter(out), new PrintWriter(err));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void writesAClassForEveryCellAndPrintsItsPath() throws IOException {
        String file = write("my-area.form", "J = 1 * dx(mesh)");
        assertEquals(
                0,
                compile(
                        file,
                        "--package",
                        "a.b",
                        "--cell",
                        "interval,triangle in 3D",
                        "--cell",
                        "hexahedron",
                        "--geometry-degree",
                        "2"),
                err.toString());
        Path source = folder.resolve("out/a/b/MyArea.java");
        assertEquals(source.toString(), out.toString().strip());
        assertTrue(Files.readString(source)
                .contains("'interval of degree 2' or 'triangle in 3D of degree 2' or 'hexahedron of degree 2'"));
    }

    @Test
    void reportsEveryFaultAndWritesNothing() throws IOException {
        String good = write("good.form", "J = Constant(triangle) * dx");
        String needsCell = write("cell.form", "J = 1 * dx(mesh)");
        String misspelt = write("name.form", "J = Constant(triangle) * dy");
        assertEquals(1, compile(good, needsCell, misspelt));
        assertTrue(
                err.toString().contains("error: " + needsCell + ":1:12: ")
                        && err.toString().contains("error: " + misspelt + ":1:26: "),
                err.toString());
        assertEquals(1, compile(good, "--package", "../up"));
        assertEquals(2, compile(good, "--cell", "prism"));
        assertEquals(2, compile());
        assertFalse(Files.exists(folder.resolve("out")));
    }
}
