package dev.sitekeep.web.api;

import dev.sitekeep.hosting.DomainName;
import dev.sitekeep.hosting.Domains;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Audit;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Takes a custom domain away from its site. */
@WebServlet("/api/admin/domains/delete")
@Route(methods = "POST", access = Access.ADMIN)
public final class DeleteDomainServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        DomainName domain = DomainName.of(exchange.fields().required("domain"));
        exchange.service(Domains.class).remove(domain);
        Audit.record(exchange, "domain.delete", domain, "");
        exchange.reply(Reply.ok());
    }
}
