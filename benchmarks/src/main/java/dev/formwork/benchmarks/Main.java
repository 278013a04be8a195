package dev.formwork.benchmarks;

import dev.formwork.compiler.Model;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.internal.assembly.Assembler;
import dev.formwork.runtime.internal.assembly.BoundIntegral;
import dev.formwork.runtime.internal.mesh.MeshData;
import dev.formwork.runtime.internal.plan.Goal;
import dev.formwork.runtime.kernel.Pointwise;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Benchmarks one form of any file. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        description =
                "Times a form's kernels, assembly and compilation with JMH, against this processor's peak. It takes about half a minute.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class Main implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The form file.")
    private Path file;

    @Option(names = "--form", required = true, paramLabel = "NAME", description = "The form.")
    private String form;

    @Option(
            names = "--mesh",
            required = true,
            paramLabel = "MESH",
            description = "A Gmsh file, or a built-in mesh such as cube:20.")
    private String mesh;

    @Option(names = "--set", paramLabel = "NAME=EXPR", description = "Sets a coefficient or a constant.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--set-up", description = "Measures the set-up's time and memory for each cell instead.")
    private boolean setUp;

    @Option(names = "--json", description = "Prints one object.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Main() {}

    /** Runs the command. */
    public static void main(String[] args) {
        System.exit(new CommandLine(new Main())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof FormworkException)) {
                        throw failure;
                    }
                    command.getErr().println("error: " + failure.getMessage());
                    return 1;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws RunnerException {
        Workload workload = new Workload(file, form, mesh, settings);
        Map<String, Double> figures = setUp ? Transients.setUp(workload) : measure(workload);
        if (json) {
            System.out.println(figures.entrySet().stream()
                    .map(entry -> "\"" + entry.getKey() + "\": " + entry.getValue())
                    .collect(Collectors.joining(", ", "{", "}")));
        } else if (setUp) {
            figures.forEach((name, value) -> System.out.printf(Locale.ROOT, "%-12s %12.1f%n", name, value));
        } else {
            report(name -> Objects.requireNonNull(figures.get(name)));
        }
        return 0;
    }

    private static Map<String, Double> measure(Workload workload) throws RunnerException {
        Model model = workload.model();
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("warm_up_seconds", Transients.warmUpSeconds(workload, model));
        List<BoundIntegral> integrals =
                new Assembler(workload.bind(model).kernels(), MeshData.of(model.mesh()), Goal.TENSOR).integrals();
        double cells = model.mesh().cellCount();
        figures.put("cells", cells);
        figures.put(
                "flops", integrals.stream().mapToDouble(BoundIntegral::flops).sum());
        figures.put(
                "assembly_flops",
                integrals.stream()
                                .mapToDouble(integral -> (double) integral.flops() * integral.entityCount())
                                .sum()
                        / cells);
        List<Double> kernel = nanoseconds(KernelBenchmark.class, workload);
        figures.put("scalar_ns", kernel.get(0) / Pointwise.LANES);
        figures.put("vector_ns", kernel.get(1) / Pointwise.LANES);
        List<Double> assembly = nanoseconds(AssemblyBenchmark.class, workload);
        figures.put("one_thread_ns", assembly.get(0) / cells);
        figures.put("two_threads_ns", assembly.get(1) / cells);
        figures.put(
                "compile_seconds", nanoseconds(CompileBenchmark.class, workload).get(0) / 1e9);
        figures.put(
                "peak_gflops",
                PeakBenchmark.FLOPS / nanoseconds(PeakBenchmark.class, workload).get(0));
        return figures;
    }

    /** Returns the best iteration for each value of the benchmark's parameter: noise only ever adds time. */
    private static List<Double> nanoseconds(Class<?> benchmark, Workload workload) throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .jvmArgsAppend(workload.asOption())
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(benchmark == AssemblyBenchmark.class ? 2500 : 600))
                        .measurementIterations(10)
                        .measurementTime(TimeValue.milliseconds(120))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        return results.stream()
                .map(result -> result.getPrimaryResult().getStatistics().getMin())
                .toList();
    }

    private void report(ToDoubleFunction<String> figure) {
        double peak = figure.applyAsDouble("peak_gflops");
        System.out.printf(
                Locale.ROOT,
                "%s on %.0f cells; one core's peak is %.1f GFLOP/s%n%-22s %10s %9s %8s%n",
                form,
                figure.applyAsDouble("cells"),
                peak,
                "",
                "ns a cell",
                "GFLOP/s",
                "of peak");
        row("kernel, scalar", figure.applyAsDouble("scalar_ns"), figure.applyAsDouble("flops"), peak);
        row("kernel, vector", figure.applyAsDouble("vector_ns"), figure.applyAsDouble("flops"), peak);
        row("assembly, 1 thread", figure.applyAsDouble("one_thread_ns"), figure.applyAsDouble("assembly_flops"), peak);
        row(
                "assembly, 2 threads",
                figure.applyAsDouble("two_threads_ns"),
                figure.applyAsDouble("assembly_flops"),
                2 * peak);
        System.out.printf(
                Locale.ROOT,
                "compiled in %.3f s by a warm JVM; within 20%% of full speed after %.1f s in a new one%n",
                figure.applyAsDouble("compile_seconds"),
                figure.applyAsDouble("warm_up_seconds"));
    }

    private static void row(String name, double nanoseconds, double flops, double peak) {
        System.out.printf(
                Locale.ROOT,
                "%-22s %10.1f %9.1f %7.0f%%%n",
                name,
                nanoseconds,
                flops / nanoseconds,
                100 * flops / nanoseconds / peak);
    }
}
