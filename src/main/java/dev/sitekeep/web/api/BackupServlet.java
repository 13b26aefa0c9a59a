package dev.sitekeep.web.api;

import dev.sitekeep.ops.Backup;
import dev.sitekeep.ops.Job;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;

/** Backs up the running server. */
@WebServlet("/api/admin/backup")
@Route(methods = "POST", access = Access.ADMIN)
public final class BackupServlet extends JobEndpoint {
    @Override
    String kind() {
        return Backup.KIND;
    }

    @Override
    Job job(Exchange exchange, Fields fields) {
        return exchange.service(Backup.class).job(fields.flag("deep"));
    }
}
