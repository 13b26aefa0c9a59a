package dev.sitekeep.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Tomcat;
import org.junit.jupiter.api.Test;

class UploadIT {
    private final Client user = Tomcat.shared().newUser();

    @Test
    void thePathFieldMayFollowTheFiles() {
        Response reply = user.post(
                        "/api/upload",
                        new MultipartBody()
                                .file("a.txt", "A")
                                .file("b.txt", "B")
                                .field("path", "/docs/"))
                .ok();

        assertThat(reply.message()).isEqualTo("Upload succeeded");
        assertThat(reply.number("revision")).isEqualTo(1);
        assertThat(reply.each("files", "path")).containsExactly("docs/a.txt", "docs/b.txt");
        assertThat(user.read("docs/b.txt")).isEqualTo("B");
    }
}
