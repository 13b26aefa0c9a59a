package dev.sitekeep.app;

/** Resumable uploads and WebDAV. */
final class TransferWiring {
    private TransferWiring() {}

    static void wire(Application app) {}
}
