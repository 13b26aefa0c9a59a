package dev.sitekeep.web.tus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Response;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Speaks tus by hand. An upload is named by its path in the application. */
public record Tus(Client client) {
    static final String BYTES = "application/offset+octet-stream";

    public static Tus of(Client user) {
        return new Tus(user.with("Tus-Resumable", "1.0.0"));
    }

    /** {@code Upload-Metadata} for keys and values. */
    public static String metadata(String... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i ->
                        pairs[2 * i] + " " + Base64.getEncoder().encodeToString(pairs[2 * i + 1].getBytes(UTF_8)))
                .collect(Collectors.joining(","));
    }

    Tus with(String header, Object value) {
        return new Tus(client.with(header, value.toString()));
    }

    Response post(String... metadata) {
        return client.with("Upload-Metadata", metadata(metadata)).send("POST", "/api/tus");
    }

    public String create(String filename, long length) {
        return pathOf(with("Upload-Length", length).post("filename", filename));
    }

    static String pathOf(Response created) {
        String location = created.status(201).header("Location");
        return location.substring(location.indexOf("/api/tus/"));
    }

    /** The client with the headers of a PATCH. */
    public Client at(long offset) {
        return with("Content-Type", BYTES).with("Upload-Offset", offset).client();
    }

    public Response head(String upload) {
        return client.send("HEAD", upload);
    }

    public long offset(String upload) {
        return Long.parseLong(head(upload).status(200).header("Upload-Offset"));
    }
}
