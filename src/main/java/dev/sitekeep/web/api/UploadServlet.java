package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.Commit;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Multipart;
import dev.sitekeep.web.http.Percent;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Stores files in one folder: the files of a form, or a raw body named by the {@code filename} header. */
@WebServlet("/api/upload")
@Route(methods = "POST", access = Access.FILES, failures = UploadFailures.class)
public final class UploadServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Commit commit = Multipart.isMultipart(exchange.request()) ? storeForm(exchange) : storeBody(exchange);
        exchange.reply(Uploads.succeeded(exchange, commit));
    }

    private static Commit storeForm(Exchange exchange) throws IOException {
        return Uploads.storeForm(exchange, UploadServlet::lastSegment, form -> {
            if (form.files().isEmpty()) {
                throw Uploads.nothingSent();
            }
            return exchange.commit(Action.UPLOAD, new Change.Write(form.files(), Uploads.onClash(form.fields())));
        });
    }

    private static Commit storeBody(Exchange exchange) throws IOException {
        Fields query = exchange.query();
        String name = exchange.header("filename")
                .map(Percent::decode)
                .or(() -> query.text("filename"))
                .orElseThrow(() -> new Failure(Reason.BAD_REQUEST, "api.noFilenameHeader"));
        SitePath folder =
                exchange.header("path").map(Percent::decode).map(SitePath::of).orElseGet(() -> query.path("path"));
        SitePath path = folder.resolve(lastSegment(name).requireName());
        return Uploads.storeBody(exchange, path);
    }

    /** Old browsers send the file's whole path on the sender's disk. */
    private static SitePath lastSegment(String name) {
        return SitePath.of(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1));
    }
}
