package dev.sitekeep.web.api;

import dev.sitekeep.ops.Metrics;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Credentials;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Route;
import dev.sitekeep.web.http.SessionFilter;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Prometheus text, for an administrator or a scraper with the token, which works while the database does not. */
@WebServlet("/metrics")
@Route(methods = "GET", access = Access.PUBLIC)
public final class MetricsServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Metrics metrics = exchange.service(Metrics.class);
        if (Credentials.bearer(exchange).filter(metrics::admits).isEmpty()) {
            SessionFilter.admit(exchange, Access.ADMIN);
        }
        exchange.response().setContentType(Metrics.CONTENT_TYPE);
        metrics.write(exchange.response().getOutputStream());
    }
}
