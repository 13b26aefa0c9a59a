package dev.sitekeep.web.api;

import dev.sitekeep.account.Users;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Answers 200 while the database does. */
@WebServlet("/health")
@Route(methods = "GET", access = Access.PUBLIC)
public final class HealthServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        exchange.service(Users.class).isEmpty();
        exchange.reply(Reply.ok());
    }
}
