package dev.sitekeep.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.MultipartBody;
import dev.sitekeep.testing.Programs;
import dev.sitekeep.testing.Tomcat;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZipBenchmark {
    @TempDir(factory = Bench.BesideTheData.class)
    Path scratch;

    @Test
    void pythonsManual() throws Exception {
        Programs.requireThat(Files.isDirectory(Bench.MANUAL), "python3.11-doc is not installed");
        try (Tomcat tomcat = Bench.tomcat().start()) {
            Client unchanged = manualOn(tomcat);
            new Comparison("zip of Python's manual", "s")
                    .with("first time", () -> download(manualOn(tomcat)))
                    .with("again", () -> download(unchanged))
                    .with("zip -r", () -> {
                        Path zip = scratch.resolve("info.zip");
                        Files.deleteIfExists(zip);
                        return Comparison.seconds(
                                () -> Programs.run(Bench.MANUAL, Programs.require("zip"), "-qr", zip, "."));
                    })
                    .measure(2)
                    .atMost(1, "first time", "zip -r")
                    .atMost(0.25, "again", "zip -r");
        }
    }

    /** Each file gets the user's name appended, so that none of them has been compressed before. */
    private static Client manualOn(Tomcat tomcat) throws Exception {
        Client user = tomcat.newUser();
        MultipartBody form = new MultipartBody();
        try (Stream<Path> all = Files.walk(Bench.MANUAL, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                form.file(
                        Bench.MANUAL.relativize(file).toString(),
                        (Files.readString(file, ISO_8859_1) + user.name()).getBytes(ISO_8859_1));
            }
        }
        user.post("/api/upload-folder", form).ok();
        return user;
    }

    private double download(Client user) throws Exception {
        Path zip = scratch.resolve("site.zip");
        Files.deleteIfExists(zip);
        Bench.settle();
        double seconds = Comparison.seconds(
                () -> Bench.curl(user, "-o", zip, user.tomcat().url("/api/zip")));
        Programs.run(scratch, Programs.require("unzip"), "-tq", zip);
        try (ZipFile opened = new ZipFile(zip.toFile())) {
            assertThat(opened.stream().mapToLong(ZipEntry::getSize).sum())
                    .isEqualTo(user.get("/api/me").number("usedBytes"));
        }
        return seconds;
    }
}
