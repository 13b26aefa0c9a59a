package dev.sitekeep.web.http;

import dev.sitekeep.audit.AuditLog;

/** Records what a signed-in caller has just done. */
public final class Audit {
    private Audit() {}

    /** The detail is {@code name=value} pairs, and must hold no secret. */
    public static void record(Exchange exchange, String event, Object subject, String detail) {
        AuditLog.Actor actor = new AuditLog.Actor(
                exchange.caller().user().name().value(), exchange.request().getRemoteAddr());
        exchange.service(AuditLog.class).record(actor, event, subject.toString(), detail);
    }
}
