package dev.sitekeep.app;

import dev.sitekeep.concurrent.Workers;
import dev.sitekeep.content.ContentStore;
import dev.sitekeep.content.Disk;
import dev.sitekeep.content.InProcessPins;
import dev.sitekeep.content.LocalContentStore;
import dev.sitekeep.content.Pins;
import dev.sitekeep.content.Staging;
import dev.sitekeep.db.Database;
import dev.sitekeep.db.Postgres;
import java.io.IOException;
import java.nio.file.Path;

/** The database and the content store. */
final class StorageWiring {
    /** A disk serves many syncs at once in little more than the time of one. */
    private static final int DISK_THREADS = 32;

    private StorageWiring() {}

    static void wire(Application app) throws IOException {
        Path data = app.add(DataFolder.class, DataFolder.open(app.settings(), app.contextPath()))
                .root();
        Workers workers = app.add(Workers.class, new Workers("disk", DISK_THREADS));
        Disk disk = app.add(Disk.class, new Disk());
        StorageSettings where = new StorageSettings(app.settings(), "");
        app.add(
                Database.class,
                where.postgres().map(Postgres::open).orElseGet(() -> Database.sqlite(data.resolve("sitekeep.db"))));
        app.add(ContentStore.class, new LocalContentStore(data.resolve("content"), disk, workers));
        app.add(Pins.class, new InProcessPins());
        app.add(Staging.class, new Staging(data.resolve("staging"), workers)).removeLeftovers();
    }
}
