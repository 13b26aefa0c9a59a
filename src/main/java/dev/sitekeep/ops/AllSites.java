package dev.sitekeep.ops;

import dev.sitekeep.db.Database;
import dev.sitekeep.files.Page;
import dev.sitekeep.files.Site;
import dev.sitekeep.files.Sites;

/** Helps a job to visit every site, those behind previews included. */
final class AllSites {
    private static final int PAGE = 500;

    private AllSites() {}

    static long count(Database database) {
        return database.read(
                db -> db.select("SELECT count(*) FROM sites").mapTo(Long.class).one());
    }

    static Iterable<Site> in(Sites sites) {
        return Page.all(after -> Page.of(sites.list(after, PAGE + 1), PAGE, Site::name));
    }
}
