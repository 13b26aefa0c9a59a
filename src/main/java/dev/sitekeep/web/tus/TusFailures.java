package dev.sitekeep.web.tus;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.web.http.ApiFailures;
import dev.sitekeep.web.http.Exchange;
import java.io.IOException;

/** Shows a failure as the API does, with the headers that tus wants on every response. */
public final class TusFailures extends ApiFailures {
    @Override
    public void show(Exchange exchange, Failure failure) throws IOException {
        exchange.response().setHeader("Tus-Resumable", TusRequest.VERSION);
        if (failure.reason() == Reason.UNSUPPORTED_VERSION) {
            exchange.response().setHeader("Tus-Version", TusRequest.VERSION);
        }
        super.show(exchange, failure);
    }
}
