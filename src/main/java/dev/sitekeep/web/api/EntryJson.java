package dev.sitekeep.web.api;

import dev.sitekeep.content.ContentId;
import dev.sitekeep.files.Entry;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.web.http.Exchange;
import dev.sitekeep.web.http.Percent;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An entry as the API shows it. */
record EntryJson(
        SitePath path,
        String name,
        String type,
        long size,
        Instant created,
        Instant modified,
        @Nullable ContentId sha256,
        String url) {

    /** Converts entries of the caller's site. */
    static Function<Entry, EntryJson> in(Exchange exchange) {
        String site = exchange.addresses()
                .site(exchange.request(), exchange.caller().user().name().value());
        return entry -> new EntryJson(
                entry.path(),
                entry.path().name(),
                entry.isFolder() ? "folder" : "file",
                entry.size(),
                entry.created(),
                entry.modified(),
                entry.isFolder() ? null : entry.requireContent().id(),
                site + Percent.encode(entry.path()) + (entry.isFolder() ? "/" : ""));
    }
}
