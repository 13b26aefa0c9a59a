package dev.sitekeep.web.api;

import dev.sitekeep.content.Staging;
import dev.sitekeep.content.StagingBatch;
import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.Commit;
import dev.sitekeep.files.Limits;
import dev.sitekeep.files.NewFile;
import dev.sitekeep.files.OnClash;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.files.TypePolicy;
import dev.sitekeep.files.UploadMeter;
import dev.sitekeep.web.http.EntityTags;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Multipart;
import dev.sitekeep.web.http.RawUpload;
import dev.sitekeep.web.http.Reply;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the upload routes share. */
final class Uploads {
    private Uploads() {}

    /** A multipart body's fields, and its files, each under the path that it is to have. */
    record Form(Fields fields, List<NewFile> files) {}

    /**
     * Stages every file of a multipart body.
     *
     * @param relativePath makes a path of the name that a file was sent with
     */
    static Form receiveForm(Exchange exchange, StagingBatch batch, Function<String, SitePath> relativePath)
            throws IOException {
        UploadMeter meter = new UploadMeter(exchange.service(Limits.class), exchange.site());
        TypePolicy types = exchange.service(TypePolicy.class);
        Multipart.Form form = Multipart.read(exchange, batch, (name, bytes) -> {
            SitePath path = relativePath.apply(name).requireName();
            types.checkName(path);
            return meter.meter(path.toString(), bytes);
        });
        SitePath folder = form.fields().path("path");
        return new Form(
                form.fields(),
                form.files().stream()
                        .map(part -> new NewFile(folder.resolve(relativePath.apply(part.name())), part.staged()))
                        .toList());
    }

    static Failure nothingSent() {
        return new Failure(Reason.BAD_REQUEST, "api.noFiles");
    }

    /** Stores the body as one file, subject to the request's preconditions. */
    static Commit storeBody(Exchange exchange, SitePath path) throws IOException {
        OnClash onClash = onClash(exchange.query());
        try (StagingBatch batch = exchange.service(Staging.class).begin()) {
            Change write = new Change.Write(List.of(RawUpload.receive(exchange, batch, path)), onClash);
            return exchange.commit(
                    Action.UPLOAD,
                    Stream.concat(EntityTags.expectation(exchange, path).stream(), Stream.of(write))
                            .toArray(Change[]::new));
        }
    }

    static Reply succeeded(Exchange exchange, Commit commit) {
        return Reply.ok("api.uploaded").with(commit).with("files", commit.written(), EntryJson.in(exchange));
    }

    static OnClash onClash(Fields fields) {
        return fields.choice("conflict", OnClash.class).orElse(OnClash.REPLACE);
    }
}
