package dev.sitekeep.web.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a client that is still sending read its refusal. Closing a socket with unread data resets it, and the reset can
 * overtake the reply (RFC 9112 section 9.6), so the rest is discarded for a moment first.
 */
final class UnreadBody {
    private static final Logger LOG = LoggerFactory.getLogger(UnreadBody.class);
    private static final Duration LONGEST = Duration.ofSeconds(2);
    private static final long MOST_BYTES = 32 << 20;

    /** Tomcat skips a rest of this size by itself, and keeps the connection. */
    private static final long SMALL = 64 << 10;

    private UnreadBody() {}

    /** Call before the refusal is written. */
    static void announce(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (mayBeLarge(request)) {
            response.setHeader("Connection", "close");
        }
    }

    /** Call after the refusal is written. */
    static void linger(HttpServletRequest request, HttpServletResponse response) {
        try {
            if (!mayBeLarge(request)) {
                return;
            }
            response.getOutputStream().close();
            long deadline = System.nanoTime() + LONGEST.toNanos();
            InputStream rest = request.getInputStream();
            byte[] scratch = new byte[8192];
            long discarded = 0;
            for (int count = 0;
                    count >= 0 && discarded < MOST_BYTES && System.nanoTime() - deadline < 0;
                    discarded += count) {
                count = rest.read(scratch);
            }
        } catch (IOException e) {
            LOG.debug("The client stopped sending", e);
        }
    }

    private static boolean mayBeLarge(HttpServletRequest request) throws IOException {
        return (request.getContentLengthLong() > SMALL || request.getHeader("Transfer-Encoding") != null)
                && !request.getInputStream().isFinished();
    }
}
