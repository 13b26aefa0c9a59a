package dev.sitekeep.web.api;

import dev.sitekeep.audit.AuditLog;
import dev.sitekeep.files.Page;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Lists the audit log, newest first. */
@WebServlet("/api/admin/audit")
@Route(methods = "GET", access = Access.ADMIN)
public final class AuditServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Fields fields = exchange.fields();
        Page<AuditLog.Event> events =
                exchange.service(AuditLog.class).list(fields.number("cursor").orElse(Long.MAX_VALUE), fields.limit());
        exchange.reply(Reply.ok().with("events", events, event -> event));
    }
}
