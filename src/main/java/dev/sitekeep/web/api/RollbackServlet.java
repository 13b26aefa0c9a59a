package dev.sitekeep.web.api;

import dev.sitekeep.account.Caller;
import dev.sitekeep.files.Commit;
import dev.sitekeep.files.History;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Makes a new revision that equals an earlier one. */
@WebServlet("/api/rollback")
@Route(methods = "POST", access = Access.FILES)
public final class RollbackServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        long revision = exchange.fields().number("revision").orElseThrow(() -> Fields.missing("revision"));
        Caller caller = exchange.caller();
        Commit commit = exchange.service(History.class)
                .rollback(caller.site(), caller.user().name().value(), revision);
        exchange.reply(Outcomes.counted(Reply.ok("history.rolledBack", revision), commit));
    }
}
