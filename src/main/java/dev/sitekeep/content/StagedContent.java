package dev.sitekeep.content;

import java.nio.file.Path;

/** Content that has arrived whole in a local file, and is neither durable nor visible yet. */
public record StagedContent(Content content, Path file) {
    public ContentId id() {
        return content.id();
    }

    public long size() {
        return content.size();
    }
}
