package dev.sitekeep.app;

/** Serving sites to visitors. */
final class SiteWiring {
    private SiteWiring() {}

    static void wire(Application app) {}
}
