package dev.sitekeep.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;

/** Waits for something that another thread or process does. The deadline only ends a test that has failed. */
public final class Eventually {
    private static final Duration DEADLINE = Duration.ofSeconds(60);

    /** Assertions that may not hold yet. */
    @FunctionalInterface
    public interface Check {
        void run() throws Exception;
    }

    private Eventually() {}

    public static void holds(Check check) throws Exception {
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        while (true) {
            try {
                check.run();
                return;
            } catch (AssertionError | IOException | UncheckedIOException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                Thread.sleep(50);
            }
        }
    }
}
