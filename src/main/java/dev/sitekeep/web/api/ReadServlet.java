package dev.sitekeep.web.api;

import dev.sitekeep.content.Content;
import dev.sitekeep.content.ContentStore;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.files.Trees;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;

/** Sends a file's exact bytes as plain text. */
@WebServlet("/api/read")
@Route(methods = "POST", access = Access.READ)
public final class ReadServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        SitePath path = exchange.fields().target();
        Content content = exchange.service(Trees.class)
                .live(exchange.caller().site())
                .get(path)
                .requireContent();
        try (InputStream bytes = exchange.service(ContentStore.class).open(content)) {
            HttpServletResponse response = exchange.response();
            response.setContentType("text/plain; charset=UTF-8");
            response.setContentLengthLong(content.size());
            response.setHeader("ETag", content.id().etag());
            bytes.transferTo(response.getOutputStream());
        }
    }
}
