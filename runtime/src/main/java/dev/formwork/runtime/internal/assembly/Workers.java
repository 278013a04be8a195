package dev.formwork.runtime.internal.assembly;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The daemon threads that assemble and warm up kernels. They end when they have been idle for a minute. */
final class Workers {
    /** Waking a thread can take a tenth of a short assembly, so a thread spins this long before it sleeps. */
    private static final long SPIN_NANOS = 300_000;

    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "formwork-worker");
        thread.setDaemon(true);
        return thread;
    });
    private static final Queue<Runnable> OFFERED = new ConcurrentLinkedQueue<>();
    private static final AtomicInteger SPINNING = new AtomicInteger();

    private Workers() {}

    static void inBackground(Runnable task) {
        POOL.execute(task);
    }

    /**
     * Runs the task with 0 on this thread, and offers it to other threads with each further number below {@code count}.
     * An offer that is still open when this thread is done is withdrawn. The others are awaited, even if one fails.
     */
    static void run(int count, IntConsumer task) {
        List<FutureTask<Integer>> offers = IntStream.range(1, count)
                .mapToObj(number -> new FutureTask<>(() -> task.accept(number), number))
                .toList();
        OFFERED.addAll(offers);
        for (int helpers = SPINNING.get(); helpers < offers.size(); helpers++) {
            POOL.execute(Workers::takeOffers);
        }
        Throwable failure = null;
        try {
            task.accept(0);
        } finally {
            for (FutureTask<Integer> offer : offers) {
                Throwable thrown = OFFERED.remove(offer) ? null : await(offer);
                failure = failure == null ? thrown : failure;
            }
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private static void takeOffers() {
        while (true) {
            SPINNING.incrementAndGet();
            spinUntil(() -> !OFFERED.isEmpty());
            SPINNING.decrementAndGet();
            Runnable offer = OFFERED.poll();
            if (offer == null) {
                return;
            }
            offer.run();
        }
    }

    /** Returns what the task threw. An interrupt is kept for later, since the task is writing to the caller's result. */
    private static @Nullable Throwable await(Future<?> task) {
        spinUntil(task::isDone);
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    task.get();
                    return null;
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (ExecutionException e) {
                    return e.getCause();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void spinUntil(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
            Thread.onSpinWait();
        }
    }
}
