package dev.sitekeep.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitekeep.compression.DeflateCache;
import dev.sitekeep.content.ContentStore;
import dev.sitekeep.web.http.MediaTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Serving sites to visitors. */
final class SiteWiring {
    private SiteWiring() {}

    static void wire(Application app) throws IOException {
        Settings settings = app.settings();
        MediaTypes builtIn = MediaTypes.builtIn();
        app.add(
                MediaTypes.class,
                settings.parsed("mime.file", file -> builtIn.with(read(file))).orElse(builtIn));
        app.add(
                DeflateCache.class,
                new DeflateCache(
                        app.get(DataFolder.class).root().resolve("cache").resolve("gzip"),
                        app.settings().size("gzip.cache", "512MiB"),
                        app.get(ContentStore.class)));
    }

    private static String read(String file) {
        try {
            return new String(Files.readAllBytes(Path.of(file)), UTF_8);
        } catch (IOException e) {
            throw new IllegalArgumentException("the file cannot be read", e);
        }
    }
}
