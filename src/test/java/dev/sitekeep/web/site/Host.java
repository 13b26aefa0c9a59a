package dev.sitekeep.web.site;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Tomcat;

/** A user's site, seen by a visitor under one of its two addresses. */
record Host(Client owner, Client visitor, String base) {
    static Host pathForm() {
        return pathForm(Tomcat.shared().newUser());
    }

    static Host pathForm(Client owner) {
        return new Host(owner, owner.tomcat().visitor(), "/sites/" + owner.name());
    }

    static Host ownHost() {
        return ownHost(Tomcat.sharedAsRoot().newUser());
    }

    static Host ownHost(Client owner) {
        return new Host(owner, owner.tomcat().visitor().with("Host", owner.name() + ".localhost"), "");
    }

    /** Stores files given as a path, its text, the next path and so on. */
    Host write(String... pathsAndTexts) {
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            owner.put(pathsAndTexts[i], pathsAndTexts[i + 1]).ok();
        }
        return this;
    }

    Host with(String header, String value) {
        return new Host(owner, visitor.with(header, value), base);
    }

    Response get(String path) {
        return send("GET", path);
    }

    Response send(String method, String path) {
        return visitor.send(method, base + path);
    }

    /** The Location that leads to a path of the site. */
    String location(String path) {
        return owner.tomcat().contextPath() + base + path;
    }
}
