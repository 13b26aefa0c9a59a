package dev.sitekeep.web.ui;

import dev.sitekeep.files.Page;
import dev.sitekeep.files.Retention;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.files.Trash;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.util.List;

/** What has been deleted and can be brought back. */
@WebServlet("/trash")
@Route(methods = "GET", access = Access.ACCOUNT, failures = PageFailures.class)
public final class TrashPageServlet extends Endpoint {
    private static final int PAGE_SIZE = 100;

    record Row(EntryRow row, long revision, When deleted, Link history) {}

    @Override
    protected void serve(Exchange exchange) throws IOException {
        Page<Trash.Item> page = exchange.service(Trash.class)
                .list(exchange.caller().site(), SitePath.ROOT, exchange.fields().cursor(), PAGE_SIZE);
        List<Row> rows = page.items().stream()
                .map(item -> new Row(
                        new EntryRow(item.entry()),
                        item.revision(),
                        new When(item.deleted()),
                        Link.to("/history", item.entry().path())))
                .toList();
        View.of(exchange, "trash")
                .with("rows", rows)
                .with("hasRows", !rows.isEmpty())
                .with("days", exchange.service(Retention.class).kept().toDays())
                .paged(new Link("/trash"), page)
                .send();
    }
}
