package dev.sitekeep.web.api;

import dev.sitekeep.account.Authenticator;
import dev.sitekeep.account.Sessions;
import dev.sitekeep.web.http.Cookies;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Reply;
import java.io.IOException;

/** Gives a browser its session, and takes it away. */
final class SessionCookie {
    private SessionCookie() {}

    static void signIn(Exchange exchange, String name, String password) throws IOException {
        Authenticator.SignedIn signedIn = exchange.service(Authenticator.class)
                .signIn(name, password, exchange.request().getRemoteAddr());
        Cookies.set(
                exchange,
                Cookies.SESSION,
                signedIn.session(),
                exchange.service(Sessions.class).lifetime());
        exchange.reply(Reply.ok("api.signedIn", signedIn.user().name())
                .with("username", signedIn.user().name())
                .with("role", signedIn.user().role()));
    }

    static void signOut(Exchange exchange) throws IOException {
        Cookies.get(exchange, Cookies.SESSION).ifPresent(exchange.service(Sessions.class)::end);
        Cookies.clear(exchange, Cookies.SESSION);
        exchange.reply(Reply.ok("api.signedOut"));
    }
}
