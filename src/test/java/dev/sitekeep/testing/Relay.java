package dev.sitekeep.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.io.IOUtils;

/** A network between the product and a server that a test has started, which the test can break. All on loopback. */
public final class Relay implements AutoCloseable {
    private final int target;
    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final StringBuffer requestLines = new StringBuffer();
    private volatile State state = State.WORKING;
    private volatile long mostAnswered = Long.MAX_VALUE;
    private volatile String fatal = "";

    public enum State {
        WORKING,
        /** Every connection is closed at once. */
        CUT,
        /** Connections stay open, and what is sent on them is lost. */
        SILENT
    }

    public Relay(int target) throws IOException {
        this.target = target;
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                threads.submit(() -> connect(client));
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void become(State next) {
        state = next;
        if (next == State.CUT) {
            sockets.forEach(IOUtils::closeQuietly);
        }
    }

    /** From now on, breaks each connection once the server has sent about this much on it. */
    public void breakAfter(long bytes) {
        mostAnswered = bytes;
    }

    /** From now on, breaks a connection instead of passing on an HTTP request whose first line holds this text. */
    public void breakAt(String text) {
        fatal = text;
    }

    /** The first lines of the HTTP requests since the last call. */
    public List<String> takeRequests() {
        List<String> lines = requestLines.toString().lines().toList();
        requestLines.setLength(0);
        return lines;
    }

    private Void connect(Socket client) throws IOException {
        try (client;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
            for (Socket socket : List.of(client, server)) {
                socket.setTcpNoDelay(true);
                sockets.add(socket);
            }
            threads.submit(() -> pump(server, client, false));
            return pump(client, server, true);
        }
    }

    private Void pump(Socket from, Socket to, boolean asking) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[16 << 10];
            long total = 0;
            for (int count; state != State.CUT && (count = from.getInputStream().read(buffer)) > 0; total += count) {
                if (asking ? isFatal(new String(buffer, 0, count, ISO_8859_1)) : total > mostAnswered) {
                    break;
                }
                if (state == State.WORKING) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
            return null;
        } finally {
            sockets.remove(from);
        }
    }

    private boolean isFatal(String sent) {
        String line = sent.lines().findFirst().orElse("");
        if (!line.endsWith(" HTTP/1.1")) {
            return false;
        }
        requestLines.append(line + "\n");
        return !fatal.isEmpty() && line.contains(fatal);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        become(State.CUT);
        threads.shutdownNow();
    }
}
