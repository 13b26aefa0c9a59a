package dev.sitekeep.app;

import dev.sitekeep.content.ContentStore;
import dev.sitekeep.content.Staging;
import dev.sitekeep.files.Committer;
import dev.sitekeep.files.Trees;
import dev.sitekeep.text.Search;
import dev.sitekeep.text.Texts;
import java.time.Clock;

/** Editing and searching files as text. */
final class TextWiring {
    private TextWiring() {}

    static void wire(Application app) {
        ContentStore store = app.get(ContentStore.class);
        app.add(Texts.class, new Texts(app.get(Trees.class), store, app.get(Staging.class), app.get(Committer.class)));
        app.add(Search.class, new Search(store, app.get(Clock.class)));
    }
}
