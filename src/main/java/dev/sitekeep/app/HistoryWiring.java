package dev.sitekeep.app;

import dev.sitekeep.db.Database;
import dev.sitekeep.files.Committer;
import dev.sitekeep.files.History;
import dev.sitekeep.files.Previews;
import dev.sitekeep.files.Quota;
import dev.sitekeep.files.Retention;
import dev.sitekeep.files.Sites;
import dev.sitekeep.files.Trash;
import java.time.Clock;
import java.time.Duration;

/** History, previews and zips. */
final class HistoryWiring {
    private static final int CENTURY_DAYS = 36_500;

    private HistoryWiring() {}

    static void wire(Application app) {
        Settings settings = app.settings();
        Database database = app.get(Database.class);
        Sites sites = app.get(Sites.class);
        Committer committer = app.get(Committer.class);
        Clock clock = app.get(Clock.class);
        Duration kept = Duration.ofDays(settings.number("history.days", 30, 1, CENTURY_DAYS));
        Duration lifetime = Duration.ofDays(settings.number("preview.days", 7, 1, CENTURY_DAYS));

        committer.addHook(app.add(Retention.class, new Retention(database, sites, kept, clock)));
        app.add(History.class, new History(database, sites, committer));
        app.add(Trash.class, new Trash(database, sites));
        app.add(Previews.class, new Previews(database, sites, committer, app.get(Quota.class), lifetime, clock));
    }
}
