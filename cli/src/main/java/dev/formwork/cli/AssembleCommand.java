package dev.formwork.cli;

import dev.formwork.compiler.Model;
import dev.formwork.runtime.BilinearForm;
import dev.formwork.runtime.BoundForm;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Functional;
import dev.formwork.runtime.LinearForm;
import dev.formwork.runtime.MatrixMarket;
import dev.formwork.runtime.Mesh;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "assemble",
        description = "Assembles a form to a number, a vector or a sparse matrix.",
        footer = {
            "%nExample:",
            "  formwork assemble poisson.form --mesh square:32 --form L --set 'f=sin(x[0])' --out b.mtx"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AssembleCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private ModelOptions options;

    @Option(names = "--form", paramLabel = "NAME", description = "The form, if the file has several.")
    private @Nullable String formName;

    @Option(
            names = "--test",
            paramLabel = "EXPR",
            description = "Contracts a vector, or a matrix's rows, with the interpolant of an expression in x.")
    private @Nullable String test;

    @Option(names = "--trial", paramLabel = "EXPR", description = "Likewise for a matrix's columns.")
    private @Nullable String trial;

    @Option(names = "--out", paramLabel = "FILE.mtx", description = "Writes the result in Matrix Market format.")
    private @Nullable Path output;

    @Option(
            names = "--time",
            paramLabel = "SECONDS",
            description = "Goes on re-assembling for this long, and reports the best time.")
    private double seconds;

    @Option(
            names = "--json",
            description = "Prints one object: form, rank, value, compile_seconds, first_seconds, best_seconds.")
    private boolean json;

    private final DMatrixRMaj dense = new DMatrixRMaj(1, 1);
    private final DMatrixSparseCSC sparse = new DMatrixSparseCSC(0, 0, 0);

    @Override
    public void run() {
        if (!(seconds >= 0) || Double.isInfinite(seconds)) {
            throw options.usage("--time takes a number of seconds");
        }
        if (output != null) {
            options.requireNotInput(output);
        }
        Mesh mesh = options.readMesh();
        long start = System.nanoTime();
        Model model = options.bind(mesh);
        BoundForm form = model.form(options.choose(formName, "form", model.formNames()));
        double compileSeconds = since(start);
        checkProbes(form);
        options.applySettings(model);
        double firstSeconds = timeAssembly(form);
        double bestSeconds = firstSeconds;
        for (long begun = System.nanoTime(); since(begun) < seconds; ) {
            bestSeconds = Math.min(bestSeconds, timeAssembly(form));
        }
        Double value = value(model, form);
        if (value != null && !Double.isFinite(value)) {
            throw new FormworkException(
                    "the value of " + form.name() + " is not finite: it is past the range of a double");
        }
        if (output != null && form.rank() == 2) {
            MatrixMarket.write(sparse, output);
        } else if (output != null) {
            MatrixMarket.write(dense, output);
        }
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            // A form's name is an identifier or an index into one, so it needs no escapes.
            out.println("{\"form\": \"" + form.name() + "\", \"rank\": " + form.rank() + ", \"value\": " + value
                    + ", \"compile_seconds\": " + compileSeconds + ", \"first_seconds\": " + firstSeconds
                    + ", \"best_seconds\": " + bestSeconds + "}");
            return;
        }
        out.println(value != null ? value.toString() : summary(form));
        if (seconds > 0) {
            out.printf(
                    Locale.ROOT,
                    "compiled in %.3f s; first assembly %.3g s; best %.3g s, %.1f ns a cell%n",
                    compileSeconds,
                    firstSeconds,
                    bestSeconds,
                    1e9 * bestSeconds / mesh.cellCount());
        }
    }

    private void checkProbes(BoundForm form) {
        if ((test != null && form.rank() < 1) || (trial != null && form.rank() < 2)) {
            String argument = form.rank() == 0 && test != null ? "test" : "trial";
            throw options.usage(form.name() + " has no " + argument + " function, so it takes no --" + argument);
        }
        if (form.rank() == 2 && (test == null) != (trial == null)) {
            throw options.usage(form.name() + " is a matrix, so --test and --trial go together");
        }
    }

    private double timeAssembly(BoundForm form) {
        long start = System.nanoTime();
        if (form instanceof Functional functional) {
            dense.set(0, functional.assemble());
        } else if (form instanceof LinearForm linear) {
            linear.assembleInto(dense);
        } else {
            ((BilinearForm) form).assembleInto(sparse);
        }
        return since(start);
    }

    private @Nullable Double value(Model model, BoundForm form) {
        if (form instanceof LinearForm linear && test != null) {
            double[] v = model.interpolate(linear.testSpace(), test);
            return IntStream.range(0, v.length)
                    .mapToDouble(row -> v[row] * dense.data[row])
                    .sum();
        }
        if (form instanceof BilinearForm bilinear && test != null && trial != null) {
            double[] v = model.interpolate(bilinear.testSpace(), test);
            double[] u = model.interpolate(bilinear.trialSpace(), trial);
            return IntStream.range(0, u.length)
                    .mapToDouble(column -> u[column] * columnTimes(column, v))
                    .sum();
        }
        return form.rank() == 0 ? dense.get(0) : null;
    }

    private double columnTimes(int column, double[] v) {
        double sum = 0;
        for (int k = sparse.col_idx[column]; k < sparse.col_idx[column + 1]; k++) {
            sum += sparse.nz_values[k] * v[sparse.nz_rows[k]];
        }
        return sum;
    }

    private String summary(BoundForm form) {
        double[] entries = form.rank() == 1 ? dense.data : sparse.nz_values;
        double norm =
                Math.sqrt(Arrays.stream(entries).map(entry -> entry * entry).sum());
        return form.name() + ": "
                + (form.rank() == 1
                        ? "a vector of " + dense.numRows + " entries, with norm "
                        : "a " + sparse.numRows + " by " + sparse.numCols + " matrix of " + sparse.nz_length
                                + " stored entries, with Frobenius norm ")
                + norm;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
