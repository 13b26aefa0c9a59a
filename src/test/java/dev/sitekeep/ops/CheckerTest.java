package dev.sitekeep.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.TestApp;
import dev.sitekeep.testing.TestSite;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CheckerTest {
    @RegisterExtension
    final TestApp app = new TestApp();

    @Test
    void findsNothingInASiteWithAPast() throws IOException {
        TestSite site = app.site("ann");
        site.write("a/x.txt", "x", "a b/y.txt", "y", "a.txt", "", "a/deep/z.txt", "x");
        site.move("a", "b");
        site.write("a", "now a file");
        site.delete("a");
        site.copy("b", "a");

        Report report = app.get(Jobs.class)
                .start(Checker.KIND, "admin", progress -> app.get(Checker.class).run(true, progress))
                .await();

        assertThat(report.problems()).isEmpty();
        assertThat(report.figures()).containsEntry("contents", 4L).containsEntry("sites", 2L);
        assertThat(app.get(JobRows.class).lastDone(Checker.KIND).orElseThrow().report())
                .isEqualTo(report);
    }
}
