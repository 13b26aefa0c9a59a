package dev.sitekeep.app;

/** History, previews, zips, search and text editing. */
final class HistoryWiring {
    private HistoryWiring() {}

    static void wire(Application app) {}
}
