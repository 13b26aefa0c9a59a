package dev.sitekeep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Makes and reads zips with other implementations than the product's. */
public final class Zips {
    private Zips() {}

    /** A zip of a name, its text, the next name and so on. */
    public static byte[] of(String... namesAndTexts) throws IOException {
        return of(zip -> {}, entry -> {}, namesAndTexts);
    }

    /** The same with names in a charset that the zip does not declare. */
    public static byte[] in(String charset, String... namesAndTexts) throws IOException {
        return of(
                zip -> {
                    zip.setEncoding(charset);
                    zip.setUseLanguageEncodingFlag(false);
                },
                entry -> {},
                namesAndTexts);
    }

    public static byte[] of(
            Consumer<ZipArchiveOutputStream> setUp, Consumer<ZipArchiveEntry> each, String... namesAndTexts)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            setUp.accept(zip);
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                String name = namesAndTexts[i];
                // The library would turn backslashes into slashes.
                ZipArchiveEntry entry = new ZipArchiveEntry(name) {
                    @Override
                    public String getName() {
                        return name;
                    }
                };
                each.accept(entry);
                zip.putArchiveEntry(entry);
                zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
                zip.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** Each name with its text, which the central directory and the local headers must agree on. */
    public static Map<String, String> read(byte[] zip) throws IOException {
        Map<String, String> streamed = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                assertThat(streamed.put(entry.getName(), new String(in.readAllBytes(), UTF_8)))
                        .isNull();
            }
        }
        Map<String, String> listed = new LinkedHashMap<>();
        try (ZipFile file = open(zip)) {
            for (ZipArchiveEntry entry : Collections.list(file.getEntries())) {
                try (InputStream in = file.getInputStream(entry)) {
                    listed.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
                }
            }
        }
        assertThat(listed).isEqualTo(streamed);
        return listed;
    }

    public static ZipFile open(byte[] zip) throws IOException {
        return ZipFile.builder().setByteArray(zip).get();
    }
}
