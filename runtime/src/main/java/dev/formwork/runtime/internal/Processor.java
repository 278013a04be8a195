package dev.formwork.runtime.internal;

/** What this processor and JVM can do. */
public final class Processor {
    /** Whether {@link Math#fma} is an instruction. Elsewhere it is thousands of times slower than a multiplication. */
    public static final boolean HAS_FMA = probeFma();

    private Processor() {}

    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Returns whether the Vector API is there and worth using. */
    public static boolean hasVectors() {
        return HAS_FMA && VectorModule.PRESENT;
    }

    private static final class VectorModule {
        private static final String NAME = "jdk.incubator.vector";
        private static final String LOADER_PACKAGE = "jdk.internal.module";

        static final boolean PRESENT = ModuleLayer.boot().findModule(NAME).isPresent() || loadLate();

        /**
         * The command's jar has the JDK export its module loader, so that it needs no {@code --add-modules} option,
         * which a manifest cannot give and which prints a warning at every start.
         */
        private static boolean loadLate() {
            if (!Object.class.getModule().isExported(LOADER_PACKAGE, Processor.class.getModule())) {
                return false;
            }
            try {
                Class.forName(LOADER_PACKAGE + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
                return true;
            } catch (ReflectiveOperationException absent) {
                System.getLogger("dev.formwork")
                        .log(
                                System.Logger.Level.WARNING,
                                "kernels run without SIMD: try the JVM option --add-modules " + NAME);
                return false;
            }
        }
    }

    /**
     * Asking the JVM would load its management classes, which takes longer than a small assembly. Without the
     * instruction these operands need numbers of a thousand digits: tens of microseconds against tens of nanoseconds.
     */
    private static boolean probeFma() {
        for (int attempt = 0; attempt < 30; attempt++) {
            long start = System.nanoTime();
            double value = Math.fma(1.1e-300, 1.3e-300 * (attempt + 1), 1e300);
            if (System.nanoTime() - start < 2_000 && value > 0) {
                return true;
            }
        }
        return false;
    }
}
