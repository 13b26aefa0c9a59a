package dev.sitekeep.ops;

import dev.sitekeep.i18n.Message;
import java.util.List;

/** What can be wrong with a copy of some content. */
enum Damage {
    MISSING(Problem.Kind.MISSING_CONTENT, "ops.contentMissing"),
    ALTERED(Problem.Kind.DAMAGED_CONTENT, "ops.contentAltered"),
    UNREADABLE(Problem.Kind.DAMAGED_CONTENT, "ops.contentUnreadable");

    private final Problem.Kind kind;
    private final String messageKey;

    Damage(Problem.Kind kind, String messageKey) {
        this.kind = kind;
        this.messageKey = messageKey;
    }

    void report(List<References.Place> places, Problems problems) {
        places.forEach(place -> problems.add(
                kind, place.site(), place.path(), Message.of(messageKey, place.site(), place.path(), place.where())));
    }
}
