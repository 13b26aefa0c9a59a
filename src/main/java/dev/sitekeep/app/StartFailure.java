package dev.sitekeep.app;

/** Why Sitekeep cannot start, in words that tell the operator what to change. */
public final class StartFailure extends RuntimeException {
    StartFailure(String message) {
        super(message);
    }

    StartFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
