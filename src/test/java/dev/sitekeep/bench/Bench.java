package dev.sitekeep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Eventually;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Programs;
import dev.sitekeep.testing.Tomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/** What the benchmarks share: their Tomcat, and their data. */
final class Bench {
    static final Path MANUAL = Path.of("/usr/share/doc/python3.11/html");
    static final int PAGE_BYTES = 4096;

    /** Puts scratch folders on the disk that holds Sitekeep's data, since the system's may be in memory. */
    static final class BesideTheData implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            return Files.createTempDirectory(Tomcat.war().getParent(), "benchmark");
        }
    }

    private Bench() {}

    /** Not started yet: ROOT in a stock Tomcat with 256 MiB of heap, and no access log of either's. */
    static Tomcat tomcat() throws IOException {
        return new Tomcat()
                .at("ROOT")
                .withJvmArguments("-Xmx256m " + System.getProperty("benchmark.jvm", ""))
                .with("access.log", "none")
                .with("quota.default", "100GiB")
                .customised(cargo -> cargo.addXmlReplacement("conf/server.xml", "//Host/Valve", "enabled", "false"));
    }

    /** Deploys a folder beside Sitekeep, where Tomcat's DefaultServlet serves it, and waits for a path in it to answer. */
    static void deploy(Tomcat tomcat, String name, Path folder, boolean caching, String probe) throws Exception {
        Path contexts = Files.createDirectories(tomcat.base().resolve("conf/Catalina/127.0.0.1"));
        Files.writeString(
                contexts.resolve(name + ".xml"),
                "<Context docBase='%s'><Resources cachingAllowed='%s'/></Context>".formatted(folder, caching));
        Eventually.holds(() -> tomcat.visitor().get("/" + name + probe).status(200));
    }

    /** A visitor to the user's site on its own host. */
    static Client visitorOf(Client user) {
        return user.tomcat().visitor().with("Host", user.name() + ".localhost");
    }

    /** An HTML page that differs from that of any other label. */
    static byte[] page(String label) {
        String start = "<!doctype html><title>" + label + "</title>\n";
        return (start + "<p>Some words to fill the page.</p>\n".repeat(PAGE_BYTES / 32))
                .substring(0, PAGE_BYTES)
                .getBytes(UTF_8);
    }

    /** Where the page of this number goes: a hundred to a folder. */
    static String pathOf(int number) {
        return "d" + number / 100 + "/p" + number + ".html";
    }

    static MultipartBody pages(String label, int count) {
        MultipartBody form = new MultipartBody();
        IntStream.range(0, count).forEach(number -> form.file(pathOf(number), page(label + " " + number)));
        return form;
    }

    static void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
    }

    /** Runs curl with the client's headers, and returns what it printed. */
    static String curl(Client client, Object... arguments) throws IOException, InterruptedException {
        List<Object> command =
                new ArrayList<>(List.of(Programs.require("curl"), "-sS", "--fail-with-body", "--noproxy", "*"));
        client.headers().forEach((name, value) -> command.addAll(List.of("-H", name + ": " + value)));
        command.addAll(List.of(arguments));
        return Programs.run(Path.of("."), command.toArray());
    }

    /** Lets the disk finish what earlier work left it, so that no trial pays for another. */
    static void settle() throws IOException, InterruptedException {
        Programs.run(Path.of("."), "sync");
    }
}
