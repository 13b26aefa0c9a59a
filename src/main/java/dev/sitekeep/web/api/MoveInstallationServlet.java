package dev.sitekeep.web.api;

import dev.sitekeep.move.Move;
import dev.sitekeep.ops.Job;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Moves an embedded installation to the PostgreSQL database and the bucket that the settings name. */
@WebServlet("/api/admin/move")
@Route(methods = "POST", access = Access.ADMIN)
public final class MoveInstallationServlet extends JobEndpoint {
    @Override
    String kind() {
        return Move.KIND;
    }

    @Override
    Job job(Exchange exchange, Fields fields) {
        return exchange.service(Move.class).job();
    }
}
