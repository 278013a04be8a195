package dev.formwork.mavenplugin;

import dev.formwork.compiler.internal.aot.GeneratedClass;
import dev.formwork.compiler.internal.aot.JavaText;
import dev.formwork.compiler.internal.aot.SourceGenerator;
import dev.formwork.compiler.internal.eval.Source;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.internal.io.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.codehaus.plexus.util.SelectorUtils;

/** Brings a folder of generated sources up to date with a folder of form files. */
final class Generation {
    private static final List<String> EVERY_FORM_FILE = List.of("**/*.form");

    private final Path sources;
    private final Path output;
    private final Ledger ledger;
    private final String compiler;
    private final Log log;

    /** The compiler is any text that changes when Formwork does. */
    Generation(Path sources, Path output, Path ledger, String compiler, Log log) {
        this.sources = sources.toAbsolutePath().normalize();
        this.output = output.toAbsolutePath().normalize();
        this.ledger = new Ledger(ledger.toAbsolutePath().normalize());
        this.compiler = compiler;
        this.log = log;
    }

    /** Returns how many files it compiled. A fault in one does not stop the others, and all are reported together. */
    int run(List<String> includes, List<String> excludes, List<Domain> cells) {
        Map<Path, String> paths = new LinkedHashMap<>();
        for (Path file : scan(includes.isEmpty() ? EVERY_FORM_FILE : includes, excludes)) {
            paths.put(file, GeneratedClass.path(packageOf(file), nameOf(file)));
        }
        GeneratedClass.requireDistinct(paths);
        removeAllBut(paths.values().stream().map(output::resolve).collect(Collectors.toSet()));
        int compiled = 0;
        List<String> faults = new ArrayList<>();
        for (Map.Entry<Path, String> entry : paths.entrySet()) {
            try {
                compiled += update(entry.getKey(), output.resolve(entry.getValue()), cells) ? 1 : 0;
            } catch (FormworkException fault) {
                faults.add(String.valueOf(fault.getMessage()));
            }
        }
        if (!faults.isEmpty()) {
            throw new FormworkException(String.join("\n", faults));
        }
        log.info(
                paths.isEmpty()
                        ? "No form files in " + sources
                        : "Compiled " + compiled + " of " + paths.size() + " form files to " + output
                                + (compiled < paths.size() ? "; the rest are up to date" : ""));
        return compiled;
    }

    private List<Path> scan(List<String> includes, List<String> excludes) {
        if (!Files.exists(sources)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(sources, FileVisitOption.FOLLOW_LINKS)) {
            // Editors and archivers leave hidden twins, such as ._poisson.form.
            return files.filter(file -> !Files.isDirectory(file)
                            && !file.getFileName().toString().startsWith("."))
                    .filter(file -> matches(includes, file) && !matches(excludes, file))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new FormworkException(sources + ": it cannot be searched: " + e.getMessage(), e);
        }
    }

    private boolean matches(List<String> patterns, Path file) {
        String separator = file.getFileSystem().getSeparator();
        return patterns.stream()
                .map(pattern -> pattern.endsWith("/") ? pattern + "**" : pattern)
                .anyMatch(pattern -> SelectorUtils.matchPath(
                        pattern.replace("/", separator),
                        sources.relativize(file).toString()));
    }

    private String packageOf(Path file) {
        List<String> names = namesOf(file);
        return JavaText.packageName(names.subList(0, names.size() - 1));
    }

    private String nameOf(Path file) {
        List<String> names = namesOf(file);
        return names.get(names.size() - 1);
    }

    /** In the C locale a path's text loses what is not ASCII, but its URI keeps that. */
    private List<String> namesOf(Path file) {
        List<String> names = List.of(file.toUri().getPath().split("/", -1));
        return names.subList(names.size() - sources.relativize(file).getNameCount(), names.size());
    }

    private void removeAllBut(Set<Path> wanted) {
        for (Path stale : ledger.outputs()) {
            if (!wanted.contains(stale)) {
                if (GeneratedClass.isGenerated(stale)) {
                    delete(stale);
                }
                ledger.remove(stale);
                ledger.save();
            }
        }
    }

    private void delete(Path stale) {
        try {
            Files.delete(stale);
        } catch (IOException e) {
            throw new FormworkException(stale + ": it is stale, and cannot be removed: " + AtomicFiles.reason(e), e);
        }
        log.info("Removed " + stale + ", whose form file is gone");
        Path folder = stale.getParent();
        while (folder != null
                && folder.startsWith(output)
                && !folder.equals(output)
                && !Files.isSymbolicLink(folder)
                && folder.toFile().delete()) {
            folder = folder.getParent(); // Only an empty folder can be deleted.
        }
    }

    private boolean update(Path file, Path target, List<Domain> cells) {
        Source source = Source.read(file);
        String inputs = Fingerprint.of(
                compiler, cells.toString(), sources.relativize(file).toString(), source.text());
        if (Files.exists(target) && ledger.has(target, fingerprint(inputs, target))) {
            return false;
        }
        SourceGenerator.generate(source, nameOf(file), packageOf(file), cells, log::warn)
                .writeTo(output);
        ledger.put(target, fingerprint(inputs, target));
        ledger.save();
        return true;
    }

    /** The output counts too, so that one that was changed or damaged is written again. */
    private static String fingerprint(String inputs, Path target) {
        try {
            return Fingerprint.of(inputs, Files.readString(target, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new FormworkException(target + ": it cannot be read: " + AtomicFiles.reason(e), e);
        }
    }
}
