package dev.sitekeep.hosting;

import static java.util.Objects.requireNonNull;

import dev.sitekeep.content.Content;
import dev.sitekeep.files.SitePath;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder of a hosted site.
 *
 * @param content null for a folder
 */
public record Resource(SitePath path, @Nullable Content content, Instant time) {
    public boolean isFolder() {
        return content == null;
    }

    /** The content, for callers that have a file. */
    public Content file() {
        return requireNonNull(content);
    }
}
