package dev.sitekeep.web.api;

import dev.sitekeep.ops.Export;
import dev.sitekeep.ops.Job;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Writes every site out as plain files. */
@WebServlet("/api/admin/export")
@Route(methods = "POST", access = Access.ADMIN)
public final class ExportServlet extends JobEndpoint {
    @Override
    String kind() {
        return Export.KIND;
    }

    @Override
    Job job(Exchange exchange, Fields fields) {
        return exchange.service(Export.class)::run;
    }
}
