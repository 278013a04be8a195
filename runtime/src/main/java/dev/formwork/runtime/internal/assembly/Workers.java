package dev.formwork.runtime.internal.assembly;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The daemon threads that assemble and warm up kernels. They end when they have been idle for a minute. */
final class Workers {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "formwork-worker");
        thread.setDaemon(true);
        return thread;
    });

    private Workers() {}

    static void inBackground(Runnable task) {
        POOL.execute(task);
    }

    /** Runs the task with each number below {@code count}, 0 on this thread, and waits for all even if one fails. */
    static void run(int count, IntConsumer task) {
        CompletableFuture<?>[] others = IntStream.range(1, count)
                .mapToObj(number -> CompletableFuture.runAsync(() -> task.accept(number), POOL))
                .toArray(CompletableFuture<?>[]::new);
        try {
            task.accept(0);
        } finally {
            join(others);
        }
    }

    private static void join(CompletableFuture<?>[] tasks) {
        try {
            CompletableFuture.allOf(tasks).join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
