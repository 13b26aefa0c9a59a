package dev.sitekeep.app;

import dev.sitekeep.content.ContentStore;
import dev.sitekeep.thumbnail.Thumbnails;
import dev.sitekeep.web.ui.Assets;
import dev.sitekeep.web.ui.DraftFailures;
import dev.sitekeep.web.ui.PageFailures;
import dev.sitekeep.web.ui.Templates;

/** The manager's pages. */
final class PageWiring {
    private PageWiring() {}

    static void wire(Application app) {
        app.add(Templates.class, new Templates());
        app.add(Assets.class, new Assets());
        app.add(PageFailures.class, new PageFailures());
        app.add(DraftFailures.class, new DraftFailures());
        app.add(Thumbnails.class, new Thumbnails(app.get(ContentStore.class)));
    }
}
