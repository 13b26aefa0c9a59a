package dev.sitekeep.web.api;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.i18n.Message;
import dev.sitekeep.web.http.ApiFailures;

/** Starts the refusal of an upload by saying that it is one. */
public final class UploadFailures extends ApiFailures {
    @Override
    protected Message messageOf(Failure failure) {
        return Message.of("api.uploadFailed", failure.message());
    }
}
