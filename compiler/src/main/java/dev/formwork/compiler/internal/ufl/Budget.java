package dev.formwork.compiler.internal.ufl;

import dev.formwork.runtime.FormworkException;

/** Counts the work of the current thread against {@link Limits#STEPS}. Only a thread that opens one is bounded. */
public final class Budget {
    /** An interned node takes about 160 bytes, and its weak reference slows the collector. */
    private static final int STEPS_PER_OPERATION = 6;

    private static final ThreadLocal<long[]> SPENT = new ThreadLocal<>();

    private Budget() {}

    /** Bounds the rest of the current thread's life. */
    public static void open() {
        SPENT.set(new long[1]);
    }

    public static void steps(long count) {
        long[] spent = SPENT.get();
        if (spent != null) {
            spent[0] += count;
            if (spent[0] > Limits.STEPS) {
                throw new FormworkException(
                        "the evaluation takes more than " + Limits.STEPS + " steps, which is the limit");
            }
        }
    }

    /** Pays for scalar operations, each of which may make a node. */
    static void operations(long count) {
        steps(STEPS_PER_OPERATION * count);
    }
}
