package dev.sitekeep.cluster;

import dev.sitekeep.concurrent.Workers;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task again and again on a thread of its own, through any failure. A run of failures is logged once. */
final class Repeater implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Repeater.class);

    private final String name;
    private final Workers thread;
    private final CountDownLatch closed = new CountDownLatch(1);
    private boolean failing;

    Repeater(String name, Duration pause, Runnable task) {
        this.name = name;
        thread = new Workers(name, 1);
        thread.tryStart(() -> {
            try {
                while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                    run(task);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private void run(Runnable task) {
        try {
            task.run();
            if (failing) {
                LOG.info("The {} thread works again", name);
            }
            failing = false;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!failing && closed.getCount() > 0) {
                LOG.warn("The {} thread failed, and keeps trying", name, e);
            }
            failing = true;
        }
    }

    @Override
    public void close() {
        closed.countDown();
        thread.close();
    }
}
