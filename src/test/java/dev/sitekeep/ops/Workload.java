package dev.sitekeep.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Zips;
import dev.sitekeep.web.tus.Tus;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** One user who keeps changing their site through many doors, and knows what each acknowledged revision must hold. */
final class Workload {
    /** Enough for the live files, yet it keeps pushing history out, which gives clean-up content to remove. */
    static final String QUOTA = "600KiB";

    private static final int MOST_FILES = 60;
    private static final int MOST_BYTES = 8000;

    private enum Door {
        UPLOAD,
        DELETE,
        MOVE,
        DEPLOY,
        SAVE,
        PUT,
        TUS,
        DAV
    }

    private final Client user;
    private final Random random;
    private final NavigableMap<Long, Map<String, String>> acknowledged =
            new ConcurrentSkipListMap<>(Map.of(0L, Map.of()));
    private final AtomicInteger changes = new AtomicInteger();

    /** What the site holds if the request that is under way takes effect. */
    private Map<String, String> intended = Map.of();

    private String unfinishedTus;

    Workload(Client user, long seed) {
        this.user = user;
        this.random = new Random(seed);
    }

    /** How many changes have been acknowledged in all. */
    static int changes(List<Workload> all) {
        return all.stream().mapToInt(workload -> workload.changes.get()).sum();
    }

    /** The latest revision that was acknowledged. */
    long revision() {
        return acknowledged.lastKey();
    }

    /** Makes one random change. A lost connection is an {@link UncheckedIOException}. */
    void step() {
        Map<String, String> next = new TreeMap<>(acknowledged.lastEntry().getValue());
        intended = next;
        long revision = switch (choose(next)) {
            case UPLOAD -> revisionOf(upload(next));
            case DELETE -> revisionOf(delete(next));
            case MOVE -> revisionOf(move(next));
            case DEPLOY -> revisionOf(deploy(next));
            case SAVE -> revisionOf(save(next));
            case PUT -> revisionOf(put(next));
            case TUS -> putByTus(next);
            case DAV -> putByDav(next);
        };
        acknowledged.put(revision, next);
        changes.incrementAndGet();
    }

    private Door choose(Map<String, String> site) {
        if (site.isEmpty()) {
            return Door.UPLOAD;
        }
        return site.size() > MOST_FILES ? Door.DELETE : Door.values()[random.nextInt(Door.values().length)];
    }

    private static long revisionOf(Response reply) {
        return reply.ok().number("revision");
    }

    /** After a crash: asserts that the last request took effect wholly or not at all, and tells which. */
    boolean settle() {
        if (unfinishedTus != null) {
            // It would hold a part of the quota for a day.
            Tus.of(user).client().send("DELETE", unfinishedTus).status(204);
            unfinishedTus = null;
        }
        long revision = user.revision();
        long last = revision();
        assertThat(revision).as("the revision of %s", user.name()).isBetween(last, last + 1);
        acknowledged.putIfAbsent(revision, intended);
        assertUpToDate();
        acknowledged.headMap(revision).clear();
        return revision > last;
    }

    void assertUpToDate() {
        assertThat(assertAsAcknowledged()).isEqualTo(revision());
    }

    /** Asserts that the site holds every byte that was acknowledged for its revision and no more, and returns that. */
    long assertAsAcknowledged() {
        long revision = user.revision();
        Map<String, String> expected = acknowledged.get(revision);
        Map<String, String> files = new TreeMap<>(
                Uncheck.get(() -> Zips.read(user.get("/api/zip").status(200).bytes())));
        files.keySet().removeIf(name -> name.endsWith("/"));
        assertThat(files.keySet()).as("the files of %s", user.name()).isEqualTo(expected.keySet());
        assertThat(files).isEqualTo(expected);
        return revision;
    }

    private long putByTus(Map<String, String> site) {
        String path = add(site);
        String text = site.get(path);
        unfinishedTus = Tus.of(user).create(path, text.length());
        Response reply = Tus.of(user).at(0).send("PATCH", unfinishedTus, text).status(204);
        unfinishedTus = null;
        return Long.parseLong(reply.header("Sitekeep-Revision"));
    }

    /** WebDAV neither creates parents nor tells the revision. */
    private long putByDav(Map<String, String> site) {
        String path = someFolder(site) + "/dav.txt";
        String text = text();
        boolean same = text.equals(site.put(path, text));
        assertThat(user.send("PUT", "/dav/" + path, text).status()).isIn(201, 204);
        return revision() + (same ? 0 : 1);
    }

    private Response upload(Map<String, String> site) {
        MultipartBody form = new MultipartBody();
        batch(site).forEach(form::file);
        return user.post("/api/upload-folder", form);
    }

    private Response deploy(Map<String, String> site) {
        site.clear();
        String[] entries = batch(site).entrySet().stream()
                .flatMap(file -> Stream.of(file.getKey(), file.getValue()))
                .toArray(String[]::new);
        return user.send("POST", "/api/deploy?strip=false", Uncheck.get(() -> Zips.of(entries)));
    }

    private Response put(Map<String, String> site) {
        String path = add(site);
        return user.put(path, site.get(path));
    }

    private Response save(Map<String, String> site) {
        String path = add(site);
        return user.post("/api/save", "path", path, "content", site.get(path));
    }

    private Response delete(Map<String, String> site) {
        String folder = someFolder(site);
        site.keySet().removeIf(path -> path.startsWith(folder + "/"));
        return user.post("/api/delete", "path", folder, "recursive", true);
    }

    private Response move(Map<String, String> site) {
        String from = someFolder(site);
        String to = "moved" + Long.toHexString(random.nextLong());
        for (String path : List.copyOf(site.keySet())) {
            if (path.startsWith(from + "/")) {
                site.put(to + path.substring(from.length()), site.remove(path));
            }
        }
        return user.post("/api/move", "from", from, "to", to);
    }

    private Map<String, String> batch(Map<String, String> site) {
        Set<String> paths =
                Stream.generate(() -> add(site)).limit(2 + random.nextInt(20)).collect(Collectors.toSet());
        return paths.stream().collect(Collectors.toMap(path -> path, site::get));
    }

    private String add(Map<String, String> site) {
        String path = "folder" + random.nextInt(5) + "/" + random.nextInt(30) + ".txt";
        site.put(path, text());
        return path;
    }

    /** A third of the texts are among a few that all users share, which clean-up and uploads then race for. */
    private String text() {
        Random source = random.nextInt(3) == 0 ? new Random(random.nextInt(500)) : random;
        byte[] bytes = new byte[1 + source.nextInt(MOST_BYTES / 2)];
        source.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private String someFolder(Map<String, String> site) {
        String path = List.copyOf(site.keySet()).get(random.nextInt(site.size()));
        return path.substring(0, path.indexOf('/'));
    }
}
