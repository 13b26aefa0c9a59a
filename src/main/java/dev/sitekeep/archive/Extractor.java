package dev.sitekeep.archive;

import dev.sitekeep.content.Content;
import dev.sitekeep.content.ContentStore;
import dev.sitekeep.content.Staging;
import dev.sitekeep.content.StagingBatch;
import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.ChangeSet;
import dev.sitekeep.files.Commit;
import dev.sitekeep.files.Committer;
import dev.sitekeep.files.OnClash;
import dev.sitekeep.files.Site;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.files.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Extracts a zip that is stored in a site into a folder of that site. */
public final class Extractor {
    private final Unpacker unpacker;
    private final Trees trees;
    private final ContentStore store;
    private final Staging staging;
    private final Committer committer;

    /** The new revision, and how many files the zip held apart from those skipped. */
    public record Extracted(Commit commit, int count, Skipped skipped) {}

    public Extractor(Unpacker unpacker, Trees trees, ContentStore store, Staging staging, Committer committer) {
        this.unpacker = unpacker;
        this.trees = trees;
        this.store = store;
        this.staging = staging;
        this.committer = committer;
    }

    /** All of it becomes one revision, or nothing does. */
    public Extracted extract(Site site, String author, SitePath zip, SitePath to, OnClash onClash, ZipOptions options)
            throws IOException {
        Content content = trees.of(site).get(zip).requireContent();
        try (StagingBatch scratch = staging.begin()) {
            return unpacker.unpack(seekable(content, scratch), site, to, options, unpacked -> {
                List<Change> changes = List.of(
                        new Change.EnsureFolders(unpacked.folders()), new Change.Merge(unpacked.files(), onClash));
                Commit commit = committer.commit(
                        new ChangeSet(site.id(), author, Action.EXTRACT, zip.toString(), changes, Set.of()));
                return new Extracted(commit, unpacked.files().size(), unpacked.skipped());
            });
        }
    }

    private Path seekable(Content content, StagingBatch scratch) throws IOException {
        Optional<Path> local = store.localFile(content.id());
        if (local.isPresent()) {
            return local.get();
        }
        try (InputStream bytes = store.open(content)) {
            return scratch.add(bytes).file();
        }
    }
}
