package dev.formwork.cli;

import dev.formwork.compiler.internal.aot.GeneratedClass;
import dev.formwork.compiler.internal.aot.SourceGenerator;
import dev.formwork.compiler.internal.eval.Source;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compile",
        description =
                "Writes a Java class for each form file, and prints its path. The classes need only formwork-runtime."
                        + " A file that uses `mesh` is compiled for every --cell.",
        footer = {
            "%nExample:",
            "  formwork compile poisson.form -d src/gen --package com.example --cell triangle,tetrahedron"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompileCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The form files.")
    private List<Path> files;

    @Option(
            names = {"-d", "--directory"},
            required = true,
            paramLabel = "DIR",
            description = "The root folder of the sources.")
    private Path directory;

    @Option(names = "--package", paramLabel = "P", description = "The package of the classes (default: none).")
    private String packageName = "";

    @Mixin
    private DomainOptions domains;

    @Override
    public void run() {
        Map<Path, String> paths = new LinkedHashMap<>();
        files.forEach(file -> paths.put(file, GeneratedClass.path(packageName, String.valueOf(file.getFileName()))));
        GeneratedClass.requireDistinct(paths);
        List<Domain> cells = domains.all();
        List<GeneratedClass> classes = new ArrayList<>();
        Set<String> faults = new LinkedHashSet<>();
        for (Path file : paths.keySet()) {
            try {
                GeneratedClass generated = SourceGenerator.generate(
                        Source.read(file),
                        String.valueOf(file.getFileName()),
                        packageName,
                        cells,
                        warning -> command.commandLine().getErr().println("warning: " + warning));
                generated.target(directory);
                classes.add(generated);
            } catch (FormworkException fault) {
                faults.add(String.valueOf(fault.getMessage()));
            }
        }
        if (!faults.isEmpty()) {
            throw new FormworkException(String.join("\nerror: ", faults));
        }
        classes.forEach(generated -> command.commandLine().getOut().println(generated.writeTo(directory)));
    }
}
