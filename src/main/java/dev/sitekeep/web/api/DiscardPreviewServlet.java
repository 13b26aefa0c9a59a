package dev.sitekeep.web.api;

import dev.sitekeep.files.Previews;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Ends a preview without publishing it. */
@WebServlet("/api/previews/discard")
@Route(methods = "POST", access = Access.FILES)
public final class DiscardPreviewServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        exchange.service(Previews.class)
                .discard(exchange.caller().site(), exchange.fields().required("id"));
        exchange.reply(Reply.ok("history.discarded"));
    }
}
