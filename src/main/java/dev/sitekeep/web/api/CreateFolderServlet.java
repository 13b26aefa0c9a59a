package dev.sitekeep.web.api;

import dev.sitekeep.files.Action;
import dev.sitekeep.files.Change;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Creates a folder. */
@WebServlet("/api/create-folder")
@Route(methods = "POST", access = Access.FILES)
public final class CreateFolderServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Fields fields = exchange.fields();
        Change create = new Change.CreateFolder(fields.target(), fields.flag("parents"));
        exchange.reply(Reply.ok().with(exchange.commit(Action.CREATE_FOLDER, create)));
    }
}
