package dev.sitekeep.app;

/** Checking, clean-up, backup, limits and metrics. */
final class OpsWiring {
    private OpsWiring() {}

    static void wire(Application app) {}
}
