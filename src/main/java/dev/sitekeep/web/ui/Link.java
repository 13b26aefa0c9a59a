package dev.sitekeep.web.ui;

import dev.sitekeep.files.SitePath;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Percent;
import jakarta.servlet.http.HttpServletRequest;

/** A path in the manager with its query, without the context path. */
record Link(String target) {
    static Link to(String route, SitePath path) {
        return new Link(route).with("path", path);
    }

    /** The page that the request asked for; for a form's answer, which cannot be asked for again, the files page. */
    static String here(Exchange exchange) {
        HttpServletRequest request = exchange.request();
        String query = request.getQueryString();
        return exchange.isSafe() ? request.getServletPath() + (query == null ? "" : "?" + query) : "/files";
    }

    /** This link with one more field, unless its value is empty. */
    Link with(String name, Object value) {
        String text = Percent.encode(value.toString()).replace("%2F", "/");
        return text.isEmpty() ? this : new Link(target + (target.contains("?") ? "&" : "?") + name + "=" + text);
    }

    @Override
    public String toString() {
        return target;
    }
}
