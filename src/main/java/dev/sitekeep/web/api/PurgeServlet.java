package dev.sitekeep.web.api;

import dev.sitekeep.files.SiteId;
import dev.sitekeep.files.Trash;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Erases for good the past of some paths, or everything in the trash. */
@WebServlet("/api/purge")
@Route(methods = "POST", access = Access.FILES)
public final class PurgeServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Fields fields = exchange.fields();
        Trash trash = exchange.service(Trash.class);
        SiteId site = exchange.caller().site();
        long count = fields.flag("trash") ? trash.empty(site) : trash.purge(site, Selection.in(fields));
        exchange.reply(Reply.ok("history.purged").with("count", count));
    }
}
