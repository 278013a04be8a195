package dev.formwork.cli;

import dev.formwork.compiler.internal.Explanation;
import dev.formwork.compiler.internal.Pipeline;
import dev.formwork.compiler.internal.eval.NeedsMesh;
import dev.formwork.compiler.internal.eval.Program;
import dev.formwork.compiler.internal.eval.Source;
import dev.formwork.runtime.FormworkException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "explain",
        description =
                "Shows each pass's result, and each kernel's degree, operations and strategy. A file that uses `mesh` is taken on triangles unless --cell says otherwise.",
        footer = {"%nExample:", "  formwork explain poisson.form --form a --cell tetrahedron"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExplainCommand implements Runnable {
    private static final int LINES = 12;

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "FILE", description = "The form file.")
    private Path file;

    @Option(names = "--form", paramLabel = "NAME", description = "The form (default: all).")
    private @Nullable String formName;

    @Mixin
    private DomainOptions domain;

    @Option(names = "--full", description = "Shows long expressions whole.")
    private boolean full;

    @Option(names = "--source", description = "Shows the generated Java too.")
    private boolean source;

    @Override
    public void run() {
        Program program = evaluate(Source.read(file));
        if (program.formNames().isEmpty()) {
            throw new FormworkException(file + " defines no form");
        }
        PrintWriter err = command.commandLine().getErr();
        List<String> explained = new ArrayList<>();
        for (String name : formName == null ? program.formNames() : List.of(formName)) {
            try {
                command.commandLine()
                        .getOut()
                        .println(Explanation.of(
                                program,
                                name,
                                full ? Integer.MAX_VALUE : LINES,
                                source,
                                warning -> err.println("warning: " + warning)));
                explained.add(name);
            } catch (FormworkException fault) {
                if (formName != null || !Pipeline.isIntermediate(program, name)) {
                    throw fault;
                }
                err.println("warning: " + name + " is left out: " + fault.getMessage());
            }
        }
        if (explained.isEmpty()) {
            throw new FormworkException(file + " has no form that can be assembled");
        }
    }

    private Program evaluate(Source text) {
        try {
            return Program.evaluate(text, domain.given());
        } catch (NeedsMesh noCell) {
            return Program.evaluate(text, domain.orTriangle());
        }
    }
}
