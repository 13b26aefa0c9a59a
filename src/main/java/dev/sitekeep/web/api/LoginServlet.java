package dev.sitekeep.web.api;

import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Opens a session. */
@WebServlet("/api/login")
@Route(methods = "POST", access = Access.PUBLIC)
public final class LoginServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Fields fields = SessionCookie.credentials(exchange);
        SessionCookie.signIn(exchange, fields.required("username"), fields.required("password"));
    }
}
