package dev.sitekeep.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import java.nio.file.Path;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * Runs work in transactions. Keep the work short, never wait for a client inside it, and never start one transaction
 * inside another: pass the {@link Handle} on instead.
 */
public final class Database implements AutoCloseable {
    private static final int READERS = 8;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Dialect dialect;
    private final HikariDataSource readPool;
    private final HikariDataSource writePool;
    private final Jdbi readers;
    private final Jdbi writers;

    Database(Dialect dialect, HikariDataSource readPool, HikariDataSource writePool) {
        this.dialect = dialect;
        this.readPool = readPool;
        this.writePool = writePool;
        this.readers = Jdbi.create(readPool);
        this.writers = Jdbi.create(writePool);
    }

    /** Opens the embedded database, creating and migrating it as needed. */
    public static Database sqlite(Path file) {
        SQLiteConfig writing = sqliteConfig();
        writing.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        DataSource writer = sqliteSource(file, writing);
        Migrations.apply(writer, Dialect.SQLITE);

        HikariConfig reading = pool("read", sqliteSource(file, sqliteConfig()), READERS);
        reading.setConnectionInitSql("PRAGMA query_only = true");
        // With one write connection, writers queue in the pool instead of polling SQLite's lock.
        return new Database(
                Dialect.SQLITE, new HikariDataSource(reading), new HikariDataSource(pool("write", writer, 1)));
    }

    private static SQLiteConfig sqliteConfig() {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout((int) PATIENCE.toMillis());
        return config;
    }

    private static DataSource sqliteSource(Path file, SQLiteConfig config) {
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri());
        return source;
    }

    static HikariConfig pool(String name, DataSource source, int size) {
        HikariConfig config = new HikariConfig();
        config.setPoolName("sitekeep-" + name);
        config.setDataSource(source);
        config.setMaximumPoolSize(size);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(PATIENCE.toMillis());
        return config;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Runs queries that all see one state of the database. */
    public <T> T read(Function<Handle, T> work) {
        return transact(readers, work);
    }

    /** Commits the work durably, or undoes all of it if it throws. */
    public <T> T write(Function<Handle, T> work) {
        return transact(writers, work);
    }

    /** {@link #write} for work without a result. */
    public void change(Consumer<Handle> work) {
        write(db -> {
            work.accept(db);
            return true;
        });
    }

    /** Runs work as {@link #write} does and then undoes it, to learn whether it would throw. */
    public void rehearse(Consumer<Handle> work) {
        change(db -> {
            db.savepoint("rehearsal");
            work.accept(db);
            db.rollbackToSavepoint("rehearsal");
        });
    }

    private static <T> T transact(Jdbi jdbi, Function<Handle, T> work) {
        try (Handle db = jdbi.open()) {
            return db.inTransaction(work::apply);
        } catch (JdbiException e) {
            throw named(e);
        }
    }

    private static RuntimeException named(JdbiException fault) {
        if (fault.getCause() instanceof SQLTransientConnectionException) {
            return new Failure(Reason.UNAVAILABLE, "server.databaseUnavailable").causedBy(fault);
        }
        if (fault.getCause() instanceof SQLiteException sqlite
                && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_FULL) {
            return new Failure(Reason.DISK_FULL, "server.diskFull").causedBy(fault);
        }
        return fault;
    }

    @Override
    public void close() {
        readPool.close();
        writePool.close();
    }
}
