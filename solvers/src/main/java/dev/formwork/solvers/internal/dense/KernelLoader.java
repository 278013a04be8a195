package dev.formwork.solvers.internal.dense;

/** Loads the SIMD kernels by name, since their class cannot be linked without the incubator module. */
final class KernelLoader {
    static final Kernels FASTEST = load();

    private KernelLoader() {}

    private static Kernels load() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Kernels.scalar();
        }
        try {
            Kernels simd = Class.forName(KernelLoader.class.getPackageName() + ".SimdKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
            // An x86 processor with less than AVX2 may lack fused multiply-adds, which are then emulated.
            boolean fused =
                    simd.lanes() >= 4 || System.getProperty("os.arch", "").equals("aarch64");
            return fused && simd.lanes() >= 2 ? simd : Kernels.scalar();
        } catch (ReflectiveOperationException | LinkageError e) {
            System.getLogger(KernelLoader.class.getName())
                    .log(System.Logger.Level.WARNING, "The SIMD kernels did not load; using the scalar ones.", e);
            return Kernels.scalar();
        }
    }
}
