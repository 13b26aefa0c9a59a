package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Answers for every path under {@code /api} that no operation has. */
@WebServlet("/api/*")
@Route(
        methods = {},
        access = Access.READ)
public final class UnknownRouteServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) {
        throw new Failure(Reason.NOT_FOUND, "request.noSuchRoute");
    }
}
