package dev.sitekeep.web.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Tomcat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesIT {
    private static final String HEADERS = """
            /*
              X-Frame-Options: DENY
              Content-Security-Policy: sandbox allow-same-origin allow-scripts
              Strict-Transport-Security: max-age=1
              Access-Control-Allow-Origin: https://example.org
              X-Content-Type-Options: off
              Set-Cookie: a=b
            /assets/*
              Cache-Control: max-age=3600
            /assets/*.br
              Content-Encoding: br
              Content-Type: application/wasm
            """;

    private static Client owner;

    @BeforeAll
    static void store() {
        owner = Tomcat.sharedAsRoot().newUser();
        Host.ownHost(owner)
                .write(
                        "_headers",
                        HEADERS,
                        "_redirects",
                        "\uFEFF/old/*\t/new/:splat#top\t308\r\n/app/* /app.html 200\r\n/x https://example.org/y?z 302\r\noops\r\n",
                        "app.html",
                        "app",
                        "assets/a.br",
                        "x".repeat(500));
    }

    static List<Host> bothForms() {
        return List.of(Host.ownHost(owner), Host.pathForm(owner));
    }

    @ParameterizedTest
    @MethodSource("bothForms")
    void redirectsAndRewritesStayWithinTheSite(Host site) {
        assertThat(site.get("/old/a%20b/?q=1").status(308).header("Location"))
                .isEqualTo(site.location("/new/a%20b/?q=1#top"));
        assertThat(site.get("/x?q=1").status(302).header("Location")).isEqualTo("https://example.org/y?z");
        assertThat(site.get("/app/deep/link").status(200).text()).isEqualTo("app");
        site.get("/_redirects").status(404);
    }

    @ParameterizedTest
    @MethodSource("bothForms")
    void headersReplaceCachingAndTypeButSetNoCookie(Host site) {
        Response reply = site.with("Accept-Encoding", "gzip").get("/assets/a.br");

        assertThat(reply.raw().headers().map())
                .containsEntry("cache-control", List.of("max-age=3600"))
                .containsEntry("content-encoding", List.of("br"))
                .containsEntry("content-type", List.of("application/wasm"))
                .containsEntry("x-frame-options", List.of("DENY"))
                .containsEntry("x-content-type-options", List.of("nosniff"))
                .doesNotContainKey("set-cookie");
        assertThat(reply.bytes()).hasSize(500);
        assertThat(site.get("/assets/none.js").status(404).header("Cache-Control"))
                .isEqualTo("no-cache");
    }

    @Test
    void headersThatBindAnOriginAreSentOnlyOnTheSitesOwnHost() {
        Response own = Host.ownHost(owner).get("/app.html");
        Response shared = Host.pathForm(owner).get("/app.html");

        assertThat(own.header("Strict-Transport-Security")).isEqualTo("max-age=1");
        assertThat(Host.ownHost(owner).send("OPTIONS", "/app.html").header("Access-Control-Allow-Origin"))
                .isEqualTo("https://example.org");
        assertThat(shared.header("Strict-Transport-Security")).isNull();
        assertThat(shared.raw().headers().allValues("Access-Control-Allow-Origin"))
                .containsExactly("*");
        assertThat(shared.raw().headers().allValues("Content-Security-Policy"))
                .hasSize(2)
                .anyMatch(policy -> policy.startsWith("sandbox") && !policy.contains("allow-same-origin"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/site", "/api/site/problems"})
    void theOwnerIsToldOfEachBadLine(String route) {
        Response reply = owner.get(route).ok();
        assertThat(reply.each("problems", "file")).containsExactly("_redirects", "_headers");
        assertThat(reply.each("problems", "line")).containsExactly("4", "7");
        assertThat(reply.each("problems", "message").get(1)).contains("Set-Cookie");
    }

    @Test
    void theLargestHeadersStillFitInAReply() {
        String value = "v".repeat(3050);
        Host site = Host.pathForm()
                .write(
                        "a.txt",
                        "a".repeat(300),
                        "_headers",
                        "/*\nX-A: " + value + "\nX-B: " + value + "\n/a.txt\nX-C: " + value);

        Response reply = site.with("Range", "bytes=0-0,2-2").get("/a.txt").status(206);

        assertThat(reply.header("X-B")).isEqualTo(value);
        assertThat(reply.header("X-C")).isNull();
    }
}
