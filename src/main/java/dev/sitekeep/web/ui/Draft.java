package dev.sitekeep.web.ui;

import dev.sitekeep.failure.Failure;
import dev.sitekeep.failure.Reason;
import dev.sitekeep.files.Change;
import dev.sitekeep.files.SitePath;
import dev.sitekeep.text.Encoding;
import dev.sitekeep.text.LineEndings;
import dev.sitekeep.text.Text;
import dev.sitekeep.web.http.EntityTags;
import dev.sitekeep.web.http.Fields;
import dev.sitekeep.web.http.Json;

/**
 * What the editor's form holds.
 *
 * @param etag the version that the text was typed over; empty for a file that must not exist yet
 */
record Draft(SitePath path, Text text, String etag) {
    static Draft of(Fields fields) {
        Text text = new Text(
                fields.raw("content").orElseThrow(() -> Fields.missing("content")),
                fields.text("encoding")
                        .filter(unused -> !fields.flag("asUtf8"))
                        .map(Encoding::named)
                        .orElse(Encoding.UTF8),
                fields.flag("bom"),
                fields.choice("lineEndings", LineEndings.class).orElse(LineEndings.LF));
        return new Draft(
                fields.target().requireName(), text, fields.text("etag").orElse(""));
    }

    /** The step that keeps a save from replacing what its author has not seen. */
    Change expectation() {
        if (!etag.isEmpty()) {
            return EntityTags.ifMatch(path, etag);
        }
        return new Change.Expect(path, current -> {
            if (current.isPresent()) {
                throw new Failure(Reason.ALREADY_EXISTS, "files.alreadyExists", path);
            }
        });
    }

    String lineEndings() {
        return Json.word(text.lineEndings());
    }
}
