package dev.sitekeep.files;

import dev.sitekeep.failure.Failure;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One step of a {@link ChangeSet}. Each sees the tree as the steps before it left it. */
public sealed interface Change {
    /** The paths that this step may write or remove, each with all that is beneath it. */
    List<SitePath> targets();

    /** Stores files, creating their parents. */
    record Write(List<NewFile> files, OnClash onClash) implements Change {
        public Write(NewFile file) {
            this(List.of(file), OnClash.REPLACE);
        }

        @Override
        public List<SitePath> targets() {
            return files.stream().map(NewFile::path).toList();
        }
    }

    /** Creates a folder that must not exist yet. */
    record CreateFolder(SitePath path, boolean parents) implements Change {
        @Override
        public List<SitePath> targets() {
            return List.of(path);
        }
    }

    /** Creates whichever of these folders and their parents are missing. */
    record EnsureFolders(List<SitePath> targets) implements Change {}

    /** Deletes files and folders, all of which must exist. */
    record Delete(List<SitePath> targets, boolean recursive) implements Change {}

    /** Moves a file or folder, creating the parents of {@code to}. Overwriting replaces a folder; it does not merge. */
    record Move(SitePath from, SitePath to, boolean overwrite) implements Change {
        @Override
        public List<SitePath> targets() {
            return List.of(from, to);
        }
    }

    /** As {@link Move}, but the original stays. */
    record Copy(SitePath from, SitePath to, boolean overwrite) implements Change {
        @Override
        public List<SitePath> targets() {
            return List.of(to);
        }
    }

    /**
     * Changes nothing, but lets the caller look at a path while no one else can change it, and refuse the whole change
     * set by throwing a {@link Failure}.
     */
    record Expect(SitePath path, Consumer<Optional<Entry>> check) implements Change {
        @Override
        public List<SitePath> targets() {
            return List.of();
        }
    }
}
