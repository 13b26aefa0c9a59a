package dev.sitekeep.db;

import java.nio.file.Path;
import javax.sql.DataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Opens the embedded database. */
final class Sqlite {
    private static final int READERS = 8;

    private Sqlite() {}

    static Database open(Path file) {
        SQLiteConfig writing = config();
        writing.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        DataSource writer = source(file, writing);
        Migrations.apply(writer, Dialect.SQLITE);
        // With one write connection, writers queue in the pool instead of polling SQLite's lock.
        return new Database(
                Dialect.SQLITE,
                new Pool("read", source(file, config()), READERS, "PRAGMA query_only = true"),
                new Pool("write", writer, 1, null));
    }

    private static SQLiteConfig config() {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout((int) Pool.PATIENCE.toMillis());
        return config;
    }

    private static DataSource source(Path file, SQLiteConfig config) {
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri());
        return source;
    }
}
