package dev.sitekeep.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.Tomcat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualHostsIT {
    private final Tomcat tomcat = Tomcat.sharedAsRoot();

    private Client at(String host) {
        return tomcat.visitor().with("Host", host);
    }

    private Response assign(String domain, String username) {
        return tomcat.admin().post("/api/admin/domains", "domain", domain, "username", username);
    }

    @Test
    void theManagersPathsAreJustPathsOnASitesHost() {
        Host site = Host.ownHost()
                .write(
                        "api/me",
                        "mine",
                        "login.html",
                        "page",
                        "x.jsp",
                        "${7*7}",
                        "sites/admin/a",
                        "a",
                        "index.html",
                        "home");
        Client signedIn = site.owner().with("Host", site.owner().name().toUpperCase(Locale.ROOT) + ".localhost.:1");

        assertThat(signedIn.get("/api/me").text()).isEqualTo("mine");
        assertThat(signedIn.get("/login").text()).isEqualTo("page");
        assertThat(signedIn.get("/sites/admin/a").text()).isEqualTo("a");
        assertThat(signedIn.get("/").status(200).header("Content-Security-Policy"))
                .isNull();
        List.of("/x.jsp", "/health", "/dav", "/assets", "/api/list")
                .forEach(path -> signedIn.get(path).status(404));
        signedIn.put("b.txt", "b").status(405);
    }

    @Test
    void doubledSlashesCannotRedirectToAnotherHost() {
        Host site = Host.ownHost().write("example.org/index.html", "x");
        assertThat(site.get("//example.org").status(301).header("Location")).isEqualTo("/example.org/");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nobody.localhost", "a.admin.localhost"})
    void aHostThatNobodyHasIsNotTheManager(String host) {
        at(host).get("/health").status(404);
    }

    @Test
    void theMainSiteIsAlsoAtWww() {
        for (String text : List.of("one", "two")) {
            tomcat.admin().put("www.txt", text).ok();
            assertThat(at("www.localhost").get("/www.txt").text()).isEqualTo(text);
        }
    }

    @Test
    void aCustomDomainShowsItsSiteFromWhenItIsAssignedUntilItIsRemoved() {
        String name = Host.ownHost().write("health", "mine").owner().name();
        Client visitor = at("xn--bcher-kva.example");
        visitor.get("/health").ok();

        assertThat(assign("Bücher.example.", name).ok().string("domain")).isEqualTo("xn--bcher-kva.example");
        assign("bücher.example", name).ok();
        assign("bücher.example", "admin").failed(409, "already_exists");
        assertThat(visitor.get("/health").text()).isEqualTo("mine");
        assertThat(tomcat.admin().get("/api/admin/domains").each("domains", "username"))
                .contains(name);

        tomcat.admin()
                .post("/api/admin/domains/delete", "domain", "bücher.example")
                .ok();
        tomcat.admin()
                .post("/api/admin/domains/delete", "domain", "bücher.example")
                .failed(404, "not_found");
        visitor.get("/health").ok();
    }

    @Test
    void aDomainThatCouldNotWorkIsRefused() {
        assign("https://example.org/", "admin").failed(400, "invalid_name");
        assign("127.0.0.1", "admin").failed(400, "invalid_name");
        assign("example.org", "nobody").failed(404, "not_found");
        assign("bob.localhost", "admin").failed(409, "conflict");
        tomcat.admin()
                .with("Host", "manager.example")
                .post("/api/admin/domains", "domain", "manager.example", "username", "admin")
                .failed(409, "conflict");
    }

    @Test
    void aPreviewIsKeptFromSearchEnginesAndReferrersUntilItIsDiscarded() throws IOException {
        Client owner = tomcat.newUser();
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            out.putNextEntry(new ZipEntry("index.html"));
            out.putNextEntry(new ZipEntry("_headers"));
            out.write("/*\nX-Robots-Tag: all\nReferrer-Policy: unsafe-url".getBytes(UTF_8));
        }
        Response preview = owner.send("POST", "/api/deploy?preview=true", zip.toByteArray())
                .ok();

        assertThat(tomcat.visitor()
                        .get(preview.string("url"))
                        .status(200)
                        .raw()
                        .headers()
                        .map())
                .containsEntry("x-robots-tag", List.of("noindex"))
                .containsEntry("referrer-policy", List.of("no-referrer"));
        owner.post("/api/previews/discard", "id", preview.string("id")).ok();
        tomcat.visitor().get(preview.string("url")).status(404);
    }
}
