package dev.sitekeep.app;

/** The manager's pages. */
final class PageWiring {
    private PageWiring() {}

    static void wire(Application app) {}
}
