package dev.sitekeep.account;

import dev.sitekeep.db.Database;
import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Slows password guessing. One address gets few tries at one account; the wider limits are high, because a school
 * shares one address and because a stranger should not easily lock an owner out. The counts are rows, so every node
 * sees them and they take no memory.
 */
public final class SignInThrottle {
    static final Duration WINDOW = Duration.ofMinutes(5);
    static final int PER_PAIR = 10;
    static final int PER_ACCOUNT = 100;
    static final int PER_ADDRESS = 200;

    private final Database database;
    private final Clock clock;

    public SignInThrottle(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Refuses the attempt if too many have failed, whether or not its password is right. */
    void check(String name, String address) {
        Map<String, Integer> limits = limits(name, address);
        long now = clock.millis();
        long until = database.read(db -> db.createQuery(
                        "SELECT subject, total, expires FROM attempts WHERE subject IN (<subjects>)")
                .bindList("subjects", List.copyOf(limits.keySet()))
                .map((row, unused) -> row.getInt("total") >= limits.getOrDefault(row.getString("subject"), 0)
                        ? row.getLong("expires")
                        : 0L)
                .reduce(0L, Math::max));
        if (until > now) {
            Duration wait = Duration.ofMillis(until - now);
            throw new Failure(Reason.RATE_LIMITED, "account.throttled", wait.toMinutes() + 1).retryAfter(wait);
        }
    }

    void recordFailure(String name, String address) {
        long now = clock.millis();
        database.change(db -> db.execute("DELETE FROM attempts WHERE expires <= ?", now));
        database.change(db -> limits(name, address)
                .keySet()
                .forEach(subject -> db.execute(
                        "INSERT INTO attempts (subject, total, expires) VALUES (?, 1, ?) ON CONFLICT (subject) DO UPDATE SET total = attempts.total + 1",
                        subject,
                        now + WINDOW.toMillis())));
    }

    /** Sorted, so that transactions lock the rows in one order. */
    private static Map<String, Integer> limits(String name, String address) {
        return new TreeMap<>(Map.of(
                "pair " + name + " " + address,
                PER_PAIR,
                "account " + name,
                PER_ACCOUNT,
                "address " + address,
                PER_ADDRESS));
    }
}
