package dev.sitekeep.testing;

import java.util.List;

/** Names that people really give their files, and that have broken other file managers. */
public final class Names {
    /** For {@code @MethodSource}. */
    public static final String AWKWARD = "dev.sitekeep.testing.Names#awkward";

    private Names() {}

    public static List<String> awkward() {
        return List.of(
                "5%.txt",
                "a%3ab.txt",
                "a #1.mp3",
                "what?.txt",
                "a+b.txt",
                "a & b.txt",
                "a;b.txt",
                "#/in.txt",
                "\u00e4.txt",
                "🙂.txt",
                "日本語.txt",
                "<i>.txt",
                "a\"b'.txt",
                "a /in.txt",
                "a./in.txt",
                "[1].txt",
                "語".repeat(255));
    }
}
