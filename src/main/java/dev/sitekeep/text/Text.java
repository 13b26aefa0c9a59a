package dev.sitekeep.text;

import dev.sitekeep.files.SitePath;
import java.util.Arrays;
import java.util.Optional;

/** A text, and all that it takes to turn it into a file's bytes. */
public record Text(String content, Encoding encoding, boolean bom, LineEndings lineEndings) {
    /** The bytes as text in this encoding, if they are that. */
    static Optional<Text> decode(byte[] bytes, Encoding encoding) {
        return encoding.decode(bytes)
                .map(content -> new Text(content, encoding, encoding.hasBom(bytes), LineEndings.of(content)));
    }

    /** The content with its line endings applied. */
    String finished() {
        return lineEndings.apply(content);
    }

    byte[] encode(SitePath file) {
        byte[] body = encoding.encode(finished(), file);
        if (!bom) {
            return body;
        }
        byte[] mark = encoding.bom();
        byte[] whole = Arrays.copyOf(mark, mark.length + body.length);
        System.arraycopy(body, 0, whole, mark.length, body.length);
        return whole;
    }
}
