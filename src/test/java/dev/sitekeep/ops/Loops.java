package dev.sitekeep.ops;

import dev.sitekeep.testing.Effort;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/** Repeats steps side by side until closed. Closing throws the first thing that went wrong in any of them. */
final class Loops implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> running = new ArrayList<>();
    private final long deadline =
            System.nanoTime() + Duration.ofMinutes(Effort.of("patience", 5, 60)).toNanos();
    private volatile boolean ending;
    private volatile boolean mayLoseConnections;

    void repeat(Runnable step) {
        running.add(threads.submit(() -> {
            try {
                while (!ending) {
                    step.run();
                }
            } catch (UncheckedIOException lostConnection) {
                if (!mayLoseConnections) {
                    throw lostConnection;
                }
            }
        }));
    }

    /** Returns once the condition holds, and throws as soon as a step has. */
    void runUntil(BooleanSupplier enough) throws ExecutionException, InterruptedException {
        while (!enough.getAsBoolean()) {
            for (Future<?> loop : running) {
                if (loop.isDone()) {
                    loop.get();
                }
            }
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("The loops never got far enough");
            }
            Thread.sleep(5);
        }
    }

    /** No further step starts, and those under way may lose their connection. */
    void end() {
        mayLoseConnections = true;
        ending = true;
    }

    @Override
    public void close() throws ExecutionException, InterruptedException {
        ending = true;
        threads.shutdown();
        for (Future<?> loop : running) {
            loop.get();
        }
    }
}
