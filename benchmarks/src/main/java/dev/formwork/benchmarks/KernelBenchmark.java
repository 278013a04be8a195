package dev.formwork.benchmarks;

import dev.formwork.runtime.internal.assembly.FormAssembly;
import dev.formwork.runtime.internal.assembly.Pass;
import dev.formwork.runtime.internal.assembly.Tiering;
import dev.formwork.runtime.internal.plan.Goal;
import dev.formwork.runtime.kernel.Binding;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One batch of each integral, from degrees of freedom to element tensors, without gather or scatter. */
@State(Scope.Thread)
public class KernelBenchmark {
    @Param({"SCALAR", "VECTOR"})
    public Tiering tiering = Tiering.VECTOR;

    private Runnable[] kernels = {};

    /** Called by JMH. */
    public KernelBenchmark() {}

    @Setup
    public void prepare() {
        Workload workload = Workload.inThisFork();
        Binding binding = workload.bind(workload.model());
        if (tiering == Tiering.VECTOR) {
            Workload.warmUp(binding);
        }
        FormAssembly assembly = new FormAssembly(binding, false);
        Pass pass = tiering.during(() -> assembly.pass(new double[0], new double[0], null));
        kernels = assembly.assembler(Goal.TENSOR).integrals().stream()
                .filter(integral -> integral.entityCount() > 0)
                .map(integral -> integral.worker(0).kernelAlone(pass))
                .toArray(Runnable[]::new);
    }

    @Benchmark
    public void batch() {
        for (Runnable kernel : kernels) {
            kernel.run();
        }
    }
}
