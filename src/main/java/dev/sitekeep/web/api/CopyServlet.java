package dev.sitekeep.web.api;

import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Copies files and folders. */
@WebServlet("/api/copy")
@Route(methods = "POST", access = Access.FILES)
public final class CopyServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        exchange.reply(
                Reply.ok().with(exchange.commit(Action.COPY, Transfers.read(exchange.fields(), Change.Copy::new))));
    }
}
