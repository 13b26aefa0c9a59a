package dev.sitekeep.app;

import dev.sitekeep.cluster.ChangeFeed;
import dev.sitekeep.cluster.Peers;
import dev.sitekeep.db.Database;
import dev.sitekeep.db.Dialect;
import dev.sitekeep.files.Sites;

/** What keeps this node in step with the others. */
final class ClusterWiring {
    private ClusterWiring() {}

    static void wire(Application app) {
        Database database = app.get(Database.class);
        app.add(
                Peers.class,
                database.dialect() == Dialect.POSTGRESQL ? new ChangeFeed(database, app.get(Sites.class)) : Peers.NONE);
    }
}
