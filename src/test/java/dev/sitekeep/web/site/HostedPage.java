package dev.sitekeep.web.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Browser;
import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One user's page, in the browser of another who is signed in to the manager. */
final class HostedPage {
    private static final Path FONT = Path.of("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf");
    private static final String SECRET = "for-my-eyes";
    private static final List<String> READS = List.of("fetch", "script", "window");
    private static final List<String> WRITES = List.of("post", "put", "upload");

    /** Makes every attempt, and resolves to the names of those that revealed something of the visitor's. */
    private static final String ATTEMPTS = """
            const [manager, secret, username] = arguments;
            const file = `${manager}/api/download?path=secret.js`;
            const send = (route, method, body, mode) => fetch(manager + route, { method, body, mode, credentials: "include" });
            const form = new FormData();
            form.append("file", new Blob(["x"]), "upload");
            const attempts = {
              fetch: async () => (await (await fetch(file, { credentials: "include" })).text()).includes(secret),
              script: () => new Promise((onload, onerror) =>
                  document.head.append(Object.assign(document.createElement("script"), { src: file, onload, onerror })))
                .then(() => window.secret === secret),
              window: async () => {
                const opened = open(`${manager}/account`);
                try {
                  // Reading the document throws once it is another origin's.
                  while (!opened.document.body?.textContent.includes(username)) {
                    await new Promise((resume) => setTimeout(resume, 20));
                  }
                  return true;
                } finally {
                  opened.close();
                }
              },
              cookie: async () => document.cookie.includes("sitekeep"),
              post: () => send("/api/create-folder", "POST", new URLSearchParams({ path: "post" }), "no-cors"),
              put: () => send("/api/files/put", "PUT", "x", "cors"),
              upload: () => send("/api/upload", "POST", form, "no-cors"),
            };
            return Promise.allSettled(Object.values(attempts).map((attempt) => attempt()))
              .then((results) => Object.keys(attempts).filter((name, i) => results[i].value === true));
            """;

    private final Browser browser;
    private final String manager;
    private final Client visitor;

    /** Signs the visitor in at the manager's URL. */
    HostedPage(Browser browser, String manager, Client visitor) {
        this.browser = browser;
        this.manager = manager;
        this.visitor = visitor;
        visitor.put("secret.js", "window.secret = '" + SECRET + "';").ok();
        browser.signIn(manager, visitor.name());
    }

    /** Stores the page in the folder "page". */
    static void publish(Client owner) throws IOException {
        Programs.requireThat(Files.exists(FONT), FONT + " is not installed");
        owner.put("page/font.ttf", Files.readAllBytes(FONT)).ok();
        Map.of(
                        "index.html",
                        """
                        <!DOCTYPE html><link rel="icon" href="data:,"><link rel="stylesheet" href="style.css">
                        <p></p><form method="post"><input name="path" value="form"><button>Send</button></form>
                        <script type="module" src="main.mjs"></script>
                        """,
                        "style.css",
                        "@font-face { font-family: Hosted; src: url(font.ttf) }",
                        "main.mjs",
                        """
                        import { word } from "./lib/word.js";
                        const data = await (await fetch("data.json")).json();
                        const [font] = await document.fonts.load("1em Hosted");
                        document.querySelector("p").textContent = `${word}, ${data.word}, font ${font.status}`;
                        """,
                        "lib/word.js",
                        "export const word = 'imported';",
                        "data.json",
                        "{\"word\": \"fetched\"}")
                .forEach((name, text) -> owner.put("page/" + name, text).ok());
    }

    void assertWorksAt(String url) {
        browser.open(url);
        browser.sees("p", "imported, fetched, font loaded");
    }

    void assertIsolatedAt(String url) {
        long revision = visitor.revision();
        browser.open(url);
        assertThat(attempt()).isEmpty();

        browser.script("document.forms[0].action = arguments[0]", manager + "/api/create-folder");
        browser.click("button");
        browser.until("the form is answered", () -> !url.equals(browser.driver().getCurrentUrl()));

        assertThat(visitor.revision()).isEqualTo(revision);
        assertStillSignedIn();
    }

    /** Shows that the attempts are sound: from one of the manager's own pages, they succeed. */
    void assertAttemptsSucceedFromTheManager() {
        browser.open(manager + "/files");
        assertThat(attempt()).isEqualTo(READS);
        assertThat(visitor.paths()).containsAll(WRITES);
    }

    void assertStillSignedIn() {
        browser.open(manager + "/files");
        assertThat(browser.script(
                        "return fetch(arguments[0]).then(reply => reply.json()).then(me => me.username)",
                        manager + "/api/me"))
                .isEqualTo(visitor.name());
    }

    private List<?> attempt() {
        return (List<?>) browser.script(ATTEMPTS, manager, SECRET, visitor.name());
    }
}
