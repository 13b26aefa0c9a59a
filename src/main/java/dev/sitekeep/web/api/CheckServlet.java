package dev.sitekeep.web.api;

import dev.sitekeep.ops.Checker;
import dev.sitekeep.ops.Job;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Checks that nothing is missing or damaged. */
@WebServlet("/api/admin/check")
@Route(methods = "POST", access = Access.ADMIN)
public final class CheckServlet extends JobEndpoint {
    @Override
    String kind() {
        return Checker.KIND;
    }

    @Override
    Job job(Exchange exchange, Fields fields) {
        Checker checker = exchange.service(Checker.class);
        boolean deep = fields.flag("deep");
        return progress -> checker.run(deep, progress);
    }
}
