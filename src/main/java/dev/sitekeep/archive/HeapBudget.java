package dev.sitekeep.archive;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.i18n.ByteSize;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IOSupplier;

/** Makes big zips take turns, since the paths and hashes of each are held until its commit. */
final class HeapBudget {
    private static final int UNIT = 1024;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final long bytes;
    private final Semaphore free;

    HeapBudget(long bytes) {
        this.bytes = Math.min(bytes, Integer.MAX_VALUE);
        this.free = new Semaphore((int) (this.bytes / UNIT));
    }

    /** Runs the work once there is room for it. */
    <T> T within(long needed, IOSupplier<T> work) throws IOException {
        if (needed > bytes) {
            throw new Failure(
                    Reason.TOO_MANY_FILES, "archive.tooManyEntries", new ByteSize(needed), new ByteSize(bytes));
        }
        int units = (int) (needed / UNIT);
        try {
            if (!free.tryAcquire(units, PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new Failure(Reason.UNAVAILABLE, "archive.busy").retryAfter(PATIENCE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(Reason.UNAVAILABLE, "server.stopping").causedBy(e);
        }
        try {
            return work.get();
        } finally {
            free.release(units);
        }
    }
}
