package dev.sitekeep.web.ui;

import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Leads from the manager's root to the files page. */
@WebServlet("")
@Route(methods = "GET", access = Access.PUBLIC, failures = PageFailures.class)
public final class HomeServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) {
        exchange.seeOther("/files");
    }
}
