package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.Commit;
import dev.sitekeep.files.NewFile;
import dev.sitekeep.files.OnClash;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.resumable.ResumableUploads;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Multipart;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores a tree as one revision: the form's files, each named by its relative path, the empty folders listed in {@code
 * folders}, and the held resumable uploads listed in {@code uploads}.
 */
@WebServlet("/api/upload-folder")
@Route(methods = "POST", access = Access.FILES, failures = UploadFailures.class)
public final class UploadFolderServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        if (!Multipart.isMultipart(exchange.request())) {
            throw new Failure(Reason.BAD_REQUEST, "api.notMultipart");
        }
        Commit commit = Uploads.storeForm(exchange, SitePath::of, form -> store(exchange, form));
        exchange.reply(Uploads.succeeded(exchange, commit));
    }

    private static Commit store(Exchange exchange, Uploads.Form form) throws IOException {
        SitePath base = form.fields().path("path");
        OnClash onClash = Uploads.onClash(form.fields());
        List<SitePath> folders =
                filled(form.fields(), "folders").map(base::resolve).toList();
        List<String> uploads = filled(form.fields(), "uploads").toList();
        if (form.files().isEmpty() && folders.isEmpty() && uploads.isEmpty()) {
            throw Uploads.nothingSent();
        }
        return exchange.service(ResumableUploads.class).commitWith(exchange.caller(), uploads, held -> {
            List<NewFile> files =
                    Stream.concat(form.files().stream(), held.stream()).toList();
            return List.of(new Change.EnsureFolders(folders), new Change.Write(files, onClash));
        });
    }

    /** A form sends its untouched inputs too. */
    private static Stream<String> filled(Fields fields, String name) {
        return fields.texts(name).stream().filter(value -> !value.isEmpty());
    }
}
