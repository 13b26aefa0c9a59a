package dev.sitekeep.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.TestApp;
import dev.sitekeep.testing.TestSite;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CommitterTest {
    @RegisterExtension
    final TestApp app = new TestApp();

    private final TestSite site = app.site("ada");

    @Test
    void writingAFileCreatesItsParents() throws IOException {
        site.write("a/b/c.txt", "C");
        site.move("a", "z/a");
        site.copy("z/a/b", "b");
        site.delete("z/a/b");

        assertThat(site.contents()).containsOnlyKeys("z", "z/a", "b", "b/c.txt");
    }
}
