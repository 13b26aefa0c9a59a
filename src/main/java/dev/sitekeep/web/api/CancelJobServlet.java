package dev.sitekeep.web.api;

import dev.sitekeep.ops.JobRows;
import dev.sitekeep.ops.JobStatus;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Audit;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Asks a job to stop. */
@WebServlet("/api/admin/jobs/cancel")
@Route(methods = "POST", access = Access.ADMIN)
public final class CancelJobServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        JobRows rows = exchange.service(JobRows.class);
        JobStatus job = rows.get(exchange.fields().number("id").orElseThrow(() -> Fields.missing("id")));
        rows.cancel(job.id());
        Audit.record(exchange, "job.cancel", job.kind(), "id=" + job.id());
        exchange.reply(Reply.ok());
    }
}
