package dev.sitekeep.app;

import dev.sitekeep.db.Postgres;
import java.util.Optional;

/** Reads where the database and the content are. A prefix selects those of a move's destination. */
record StorageSettings(Settings settings, String prefix) {
    Optional<Postgres> postgres() {
        int connections = settings.number("db.connections", 10, 2, 1000);
        // Not Settings.parsed, which would quote a password in the URL.
        try {
            return text("db.url")
                    .map(url -> new Postgres(url, text("db.user"), settings.text(prefix + "db.password"), connections));
        } catch (IllegalArgumentException e) {
            throw new StartFailure("The setting sitekeep." + prefix + "db.url is wrong: " + e.getMessage(), e);
        }
    }

    private Optional<String> text(String name) {
        return settings.text(prefix + name).map(String::strip);
    }
}
