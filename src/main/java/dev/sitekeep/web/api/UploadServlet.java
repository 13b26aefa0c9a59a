package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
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
        if (Multipart.isMultipart(exchange.request())) {
            Uploads.storeForm(exchange, UploadServlet::lastSegment);
            return;
        }
        Fields query = exchange.query();
        String name = exchange.header("filename")
                .map(Percent::decode)
                .or(() -> query.text("filename"))
                .orElseThrow(() -> new Failure(Reason.BAD_REQUEST, "api.noFilenameHeader"));
        SitePath folder =
                exchange.header("path").map(Percent::decode).map(SitePath::of).orElseGet(() -> query.path("path"));
        SitePath path = folder.resolve(lastSegment(name).requireName());
        exchange.reply(Uploads.succeeded(exchange, Uploads.storeBody(exchange, path)));
    }

    /** Old browsers send the file's whole path on the sender's disk. */
    private static SitePath lastSegment(String name) {
        return SitePath.of(name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1));
    }
}
