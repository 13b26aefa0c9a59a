package dev.sitekeep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Programs;
import dev.sitekeep.testing.Response;
import dev.sitekeep.testing.TestApp;
import dev.sitekeep.testing.Tomcat;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One Tomcat with settings of its own, which is also restarted. */
class RealSiteIT {
    private static final Path MANUAL = Path.of("/usr/share/doc/python3.11/html");
    private static Tomcat tomcat;

    @BeforeAll
    static void start() throws IOException {
        tomcat = new Tomcat().with("signup", "true").start();
    }

    @AfterAll
    static void stop() throws IOException {
        tomcat.close();
    }

    @Test
    void aNewcomerSignsUpAsAPlainUser() {
        Response reply = tomcat.visitor()
                .post("/api/signup", "username", "Newcomer", "password", TestApp.PASSWORD, "role", "admin")
                .ok();
        assertThat(List.of(reply.string("username"), reply.string("role"))).containsExactly("newcomer", "user");
        assertThat(reply.header("Set-Cookie")).contains("session=");
    }

    @Test
    void pythonsManualGoesUpInOneRequestAndComesBackAfterARestart() throws IOException {
        Programs.requireThat(Files.isDirectory(MANUAL), "python3.11-doc is not installed");
        List<Path> files;
        try (Stream<Path> all = Files.walk(MANUAL, FileVisitOption.FOLLOW_LINKS)) {
            files = all.filter(Files::isRegularFile).toList();
        }
        MultipartBody form = new MultipartBody();
        for (Path file : files) {
            form.file(MANUAL.relativize(file).toString(), Files.readAllBytes(file));
        }
        Client user = tomcat.newUser();
        List<String> urls = user.post("/api/upload-folder", form).ok().each("files", "url");
        BigInteger stored = PathUtils.sizeOfDirectoryAsBigInteger(tomcat.data().resolve("content"));
        tomcat.newUser().post("/api/upload-folder", form).ok();
        assertThat(PathUtils.sizeOfDirectoryAsBigInteger(tomcat.data().resolve("content")))
                .isEqualTo(stored);

        tomcat.stop();
        tomcat.start();
        assertThat(urls).hasSameSizeAs(files).hasSizeGreaterThan(1000);
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            Response reply = file.getFileName().toString().startsWith(".")
                    ? user.get("/api/download", "path", MANUAL.relativize(file))
                    : tomcat.visitor().get(urls.get(i));
            assertThat(Arrays.mismatch(reply.status(200).bytes(), Files.readAllBytes(file)))
                    .as("%s", file)
                    .isEqualTo(-1);
        }
    }
}
