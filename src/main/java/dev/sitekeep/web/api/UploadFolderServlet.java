package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Multipart;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Stores a tree of files, each named by its relative path. */
@WebServlet("/api/upload-folder")
@Route(methods = "POST", access = Access.FILES, failures = UploadFailures.class)
public final class UploadFolderServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        if (!Multipart.isMultipart(exchange.request())) {
            throw new Failure(Reason.BAD_REQUEST, "api.notMultipart");
        }
        Uploads.storeForm(exchange, SitePath::of);
    }
}
