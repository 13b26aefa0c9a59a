package dev.sitekeep.web.api;

import dev.sitekeep.account.Tokens;
import dev.sitekeep.account.User;
import dev.sitekeep.web.http.Access;
import dev.sitekeep.web.http.Audit;
import dev.sitekeep.web.http.Endpoint;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Json;
import dev.sitekeep.web.http.Reply;
import dev.sitekeep.web.http.Route;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;

/** Lists the caller's tokens, or issues one. */
@WebServlet("/api/tokens")
@Route(
        methods = {"GET", "POST"},
        access = Access.ACCOUNT)
public final class TokensServlet extends Endpoint {
    @Override
    protected void serve(Exchange exchange) throws IOException {
        Tokens tokens = exchange.service(Tokens.class);
        User user = exchange.caller().user();
        if (exchange.isSafe()) {
            exchange.reply(Reply.ok().with("tokens", tokens.list(user)));
            return;
        }
        Fields fields = exchange.fields();
        Tokens.Issued issued = tokens.issue(
                user,
                fields.required("name"),
                fields.choice("scope", Tokens.Scope.class).orElse(Tokens.Scope.WRITE));
        Audit.record(
                exchange,
                "token.issue",
                user.name(),
                "id=" + issued.token().id() + " scope="
                        + Json.word(issued.token().scope()));
        exchange.reply(Reply.ok("api.tokenIssued", issued.secret())
                .with("token", issued.secret())
                .with("id", issued.token().id())
                .with("name", issued.token().name())
                .with("scope", issued.token().scope()));
    }
}
