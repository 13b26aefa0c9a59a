package dev.sitekeep.web.api;

import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.List;

/** Deletes one path, or several at once. */
@WebServlet("/api/delete")
@Route(methods = "POST", access = Access.FILES)
public final class DeleteServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Fields fields = exchange.fields();
        List<SitePath> listed = fields.texts("paths").stream().map(SitePath::of).toList();
        Change delete =
                new Change.Delete(listed.isEmpty() ? List.of(fields.target()) : listed, fields.flag("recursive"));
        exchange.reply(Reply.ok("api.deleted").with(exchange.commit(Action.DELETE, delete)));
    }
}
