package dev.formwork.solvers.internal.sparse;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on the calling thread and a bounded number of helpers. */
public final class Team {
    private static final ForkJoinPool HELPERS = new ForkJoinPool();

    /** The calling thread alone. */
    public static final Team SERIAL = new Team(1);

    /** The length of a range. It is fixed, so that sums over ranges do not depend on the number of threads. */
    public static final int RANGE = 1 << 14;

    private static final int SPINS_BEFORE_SLEEP = 4000;
    private static final long SLEEP_NANOS = 20_000;

    /** One of several tasks. No two that run at once have the same worker number. */
    public interface Task {
        void run(int worker, int index);
    }

    /** Work on the indices from {@code from} up to, but without, {@code to}. */
    public interface Range {
        void run(int from, int to);
    }

    /** The part of a sum that belongs to a range of indices. */
    public interface PartialSum {
        double of(int from, int to);
    }

    private final int size;

    public Team(int threads) {
        size = Math.min(threads, HELPERS.getParallelism() + 1);
    }

    public int size() {
        return size;
    }

    /** Starts the tasks in order and returns when all have ended. A failure skips the rest and is rethrown. */
    public void forEach(int count, Task task) {
        if (size == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                task.run(0, i);
            }
            return;
        }
        Job job = new Job(count, task);
        for (int helper = 1; helper < Math.min(size, count); helper++) {
            int worker = helper;
            HELPERS.execute(() -> job.work(worker));
        }
        job.work(0);
        job.await();
    }

    /** Covers the indices below {@code length} with ranges. */
    public void forRanges(int length, Range range) {
        forRanges(length, RANGE, range);
    }

    /** Covers the indices below {@code length} with ranges of {@code step} indices. */
    public void forRanges(int length, int step, Range range) {
        int count = (int) ((length + (long) step - 1) / step);
        forEach(count, (worker, i) -> range.run(i * step, (int) Math.min(length, (i + 1L) * step)));
    }

    /** Adds the partial sums of all ranges, in order. */
    public double sum(int length, PartialSum part) {
        double[] parts = new double[length / RANGE + 1];
        forRanges(length, (from, to) -> parts[from / RANGE] = part.of(from, to));
        double sum = 0;
        for (double value : parts) {
            sum += value;
        }
        return sum;
    }

    private static final class Job {
        private final int count;
        private final Task task;
        private final AtomicInteger started = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        void work(int worker) {
            for (int i = started.getAndIncrement(); i < count; i = started.getAndIncrement()) {
                try {
                    if (failure == null) {
                        task.run(worker, i);
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    ended.incrementAndGet();
                }
            }
        }

        void await() {
            for (long spins = 0; ended.get() < count; spins++) {
                if (spins < SPINS_BEFORE_SLEEP) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(SLEEP_NANOS);
                }
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
