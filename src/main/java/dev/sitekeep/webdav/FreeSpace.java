package dev.sitekeep.webdav;

import dev.sitekeep.db.Database;
import dev.sitekeep.files.Quota;
import dev.sitekeep.files.Site;

/** Tells how much more a site can take (RFC 4331). */
public final class FreeSpace {
    private final Database database;
    private final Quota quota;

    public FreeSpace(Database database, Quota quota) {
        this.database = database;
        this.quota = quota;
    }

    public long of(Site site) {
        return database.read(db -> quota.freeBytes(db, site));
    }
}
