package dev.sitekeep.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Tomcat;
import dev.sitekeep.testing.Wire;
import dev.sitekeep.testing.Zips;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class DeployIT {
    private final Client user = Tomcat.shared().newUser();
    private final Client visitor = Tomcat.shared().visitor();

    @Test
    void aTokenDeploysABodyThatIsLabelledAsAFormAsCurlDoes() throws IOException {
        user.put("old.txt", "old");
        Client curl = visitor.basic(user.name(), user.token("write"))
                .with("Content-Type", "application/x-www-form-urlencoded");

        Response reply = curl.send("POST", "/api/deploy", Zips.of("dist/index.html", "home"))
                .ok();

        assertThat(List.of(reply.number("added"), reply.number("changed"), reply.number("removed")))
                .containsExactly(1L, 0L, 1L);
        assertThat(visitor.get(reply.string("url")).status(200).text()).isEqualTo("home");
        visitor.basic(user.name(), user.token("read"))
                .send("POST", "/api/deploy", Zips.of("a", ""))
                .failed(403, "forbidden");
    }

    @Test
    void aFormHoldsExactlyOneZip() throws IOException {
        byte[] zip = Zips.of("dist/a.txt", "a");

        user.post("/api/deploy", new MultipartBody().file("a.zip", zip).field("strip", "false"))
                .ok();

        assertThat(user.paths()).containsExactly("dist", "dist/a.txt");
        user.post("/api/deploy", new MultipartBody().file("a.zip", zip).file("b.zip", zip))
                .failed(400, "bad_request");
        user.post("/api/deploy", new MultipartBody().field("strip", "false")).failed(400, "bad_request");
    }

    @Test
    void aZipFarOverTheQuotaIsRefusedUnread() throws IOException {
        try (Wire wire = new Wire(user, "POST", "/api/deploy", "Content-Length: " + (15L << 30))) {
            assertThat(wire.finish()).startsWith("HTTP/1.1 507");
        }
    }

    @Test
    void aReaderNeverMeetsAMissingOrPartialFileDuringDeploys() throws Exception {
        List<String> versions = List.of("a".repeat(200_000), "b".repeat(300_000));
        String url = user.send("POST", "/api/deploy", Zips.of("index.html", versions.get(0)))
                .ok()
                .string("url");
        AtomicBoolean deploying = new AtomicBoolean(true);
        CompletableFuture<Void> reader = CompletableFuture.runAsync(() -> {
            do {
                assertThat(versions.contains(visitor.get(url).status(200).text()))
                        .isTrue();
            } while (deploying.get());
        });
        try {
            for (int i = 1; i <= 15; i++) {
                user.send("POST", "/api/deploy", Zips.of("index.html", versions.get(i % 2), "build-" + i, ""))
                        .ok();
            }
        } finally {
            deploying.set(false);
        }
        reader.get();
    }

    @Test
    void aPreviewIsServedUnindexedAtItsOwnAddressUntilItIsPublishedOrDiscarded() throws IOException {
        user.put("index.html", "live");
        Response kept = user.send("POST", "/api/deploy?preview=true", Zips.of("index.html", "next"))
                .ok();
        Response dropped = user.send("POST", "/api/deploy?preview=true", Zips.of("index.html", "never"))
                .ok();

        Response page = visitor.get(kept.string("url")).status(200);
        assertThat(page.text()).isEqualTo("next");
        assertThat(page.header("X-Robots-Tag")).contains("noindex");
        assertThat(page.header("Content-Security-Policy")).contains("sandbox");
        assertThat(user.read("index.html")).isEqualTo("live");
        assertThat(user.get("/api/previews").each("previews", "url"))
                .containsExactly(dropped.string("url"), kept.string("url"));

        user.post("/api/previews/discard", "id", dropped.string("id")).ok();
        String live = user.post("/api/publish", "id", kept.string("id")).ok().string("url");

        assertThat(visitor.get(live).text()).isEqualTo("next");
        visitor.get(kept.string("url")).status(404);
        visitor.get(dropped.string("url")).status(404);
    }
}
