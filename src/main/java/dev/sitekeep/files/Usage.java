package dev.sitekeep.files;

/** The totals of some entries. */
public record Usage(long bytes, long files, long folders) {
    Usage plus(Usage other) {
        return new Usage(bytes + other.bytes, files + other.files, folders + other.folders);
    }

    Usage minus(Usage other) {
        return new Usage(bytes - other.bytes, files - other.files, folders - other.folders);
    }

    boolean isEmpty() {
        return files == 0 && folders == 0;
    }
}
