package dev.formwork.compiler.internal.eval;

import java.nio.file.Files;
import java.io.IOException;
import java.nio.file.Path;
import java.io.UncheckedIOException;

public record Source(String name, String text) {
    public static Source read(Path path) {
        try { return new Source(path.toString(), Files.readString(path)); } catch (IOException e) { throw new UncheckedIOException(e); }
    }
}
