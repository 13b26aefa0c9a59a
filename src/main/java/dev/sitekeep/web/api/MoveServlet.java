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

/** Moves or renames files and folders. */
@WebServlet("/api/move")
@Route(methods = "POST", access = Access.FILES)
public final class MoveServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        exchange.reply(
                Reply.ok().with(exchange.commit(Action.MOVE, Transfers.read(exchange.fields(), Change.Move::new))));
    }
}
