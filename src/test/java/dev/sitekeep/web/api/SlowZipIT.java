package dev.sitekeep.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitekeep.testing.Client;
import dev.sitekeep.testing.Tomcat;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Runs on every supported Tomcat, because {@link WriteTimeout} rests on its internals. */
class SlowZipIT {
    private static final int CONNECTION_TIMEOUT = 2000;

    @Test
    void aSlowReaderOutlastsTheConnectorsTimeOuts() throws Exception {
        try (Tomcat tomcat = new Tomcat()) {
            tomcat.customised(cargo -> {
                        cargo.addXmlReplacement(
                                "conf/server.xml",
                                "//Connector",
                                "connectionTimeout",
                                Integer.toString(CONNECTION_TIMEOUT));
                        cargo.addXmlReplacement("conf/server.xml", "//Connector", "keepAliveTimeout", "60000");
                        cargo.addXmlReplacement("conf/server.xml", "//Connector", "disableUploadTimeout", "false");
                        cargo.addXmlReplacement("conf/server.xml", "//Connector", "asyncTimeout", "500");
                    })
                    .start();
            Client user = tomcat.newUser();
            user.put("more than the sockets hold.mp4", new byte[32 << 20]).ok();
            byte[] whole = user.get("/api/zip").status(200).bytes();

            try (InputStream slow = user.send("GET", "/api/zip", BodyPublishers.noBody(), BodyHandlers.ofInputStream())
                    .body()) {
                Thread.sleep(2 * CONNECTION_TIMEOUT);

                assertThat(Arrays.mismatch(slow.readAllBytes(), whole)).isEqualTo(-1);
            }
        }
    }
}
