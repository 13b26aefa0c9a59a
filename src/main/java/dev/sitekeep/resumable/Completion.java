package dev.sitekeep.resumable;

import dev.sitekeep.account.Caller;
import dev.sitekeep.content.Content;
import dev.sitekeep.content.ContentId;
import dev.sitekeep.content.StagedContent;
import dev.sitekeep.content.Staging;
import dev.sitekeep.content.StagingBatch;
import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.Committer;
import dev.sitekeep.files.NewFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Turns an upload whose bytes are all acknowledged into a file in its site. */
public final class Completion {
    private static final int READ_BUFFER = 128 * 1024;

    private final UploadLedger ledger;
    private final PieceStore store;
    private final Staging staging;
    private final Committer committer;

    public Completion(UploadLedger ledger, PieceStore store, Staging staging, Committer committer) {
        this.ledger = ledger;
        this.store = store;
        this.staging = staging;
        this.committer = committer;
    }

    /** Reads only the bytes after {@code hashed}: none, unless the server has restarted or another node took some. */
    void commit(Caller caller, Upload upload, RunningDigests.Prefix hashed) throws IOException {
        try (StagingBatch batch = staging.begin()) {
            Path file = batch.folder().resolve(upload.id().hex());
            store.assemble(upload.id(), ledger.pieces(upload.id()), upload.offset(), file);
            StagedContent staged = new StagedContent(new Content(finishHashing(file, hashed), upload.offset()), file);
            Change write = new Change.Write(
                    List.of(new NewFile(upload.path(), staged)), upload.target().onClash());
            if (Files.size(file) != upload.offset()) {
                throw new NoSuchFileException(file.toString(), null, "not as long as acknowledged");
            }
            committer.commit(caller.changes(Action.UPLOAD, List.of(write))
                    .claiming(Set.of(upload.id().claim())));
        }
    }

    private static ContentId finishHashing(Path file, RunningDigests.Prefix hashed) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            channel.position(hashed.length());
            ByteBuffer buffer = ByteBuffer.allocate(READ_BUFFER);
            while (channel.read(buffer.clear()) >= 0) {
                hashed.digest().update(buffer.flip());
            }
        }
        return ContentId.of(hashed.digest());
    }
}
