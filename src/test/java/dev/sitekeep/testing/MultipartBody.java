package dev.sitekeep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Builds a {@code multipart/form-data} body, with names exactly as given. */
public final class MultipartBody {
    public static final String BOUNDARY = "----form7MA4YWxkTrZu0gW";
    public static final String TYPE = "multipart/form-data; boundary=" + BOUNDARY;

    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();

    public MultipartBody field(String name, String value) {
        return part("form-data; name=\"" + name + "\"", value.getBytes(UTF_8));
    }

    public MultipartBody file(String filename, String text) {
        return file(filename, text.getBytes(UTF_8));
    }

    public MultipartBody file(String filename, byte[] bytes) {
        return part("form-data; name=\"file\"; filename=\"" + filename + "\"", bytes);
    }

    public MultipartBody part(String disposition, byte[] bytes) {
        parts.writeBytes(("--" + BOUNDARY + "\r\nContent-Disposition: " + disposition + "\r\n\r\n").getBytes(UTF_8));
        parts.writeBytes(bytes);
        parts.writeBytes("\r\n".getBytes(UTF_8));
        return this;
    }

    public byte[] bytes() {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(parts.toByteArray());
        whole.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
        return whole.toByteArray();
    }
}
