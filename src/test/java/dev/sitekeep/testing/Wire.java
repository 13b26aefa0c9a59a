package dev.sitekeep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** One connection on which a test writes HTTP by hand, to send what a client library would not, or to hang up. */
public final class Wire implements AutoCloseable {
    private final Socket socket;

    /** Sends a request's head with the client's headers and these, each written as {@code Name: value}. */
    public Wire(Client client, String method, String path, String... headers) throws IOException {
        socket = new Socket("127.0.0.1", client.tomcat().port());
        socket.setSoTimeout(60_000);
        StringBuilder head = new StringBuilder(method + " " + client.tomcat().contextPath() + path + " HTTP/1.1\r\n");
        Map<String, String> standing =
                new HashMap<>(Map.of("Host", "127.0.0.1:" + socket.getPort(), "Connection", "close"));
        standing.putAll(client.headers());
        standing.forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
        Stream.of(headers).forEach(header -> head.append(header + "\r\n"));
        send((head + "\r\n").getBytes(UTF_8));
    }

    public Wire send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    public InputStream input() throws IOException {
        return socket.getInputStream();
    }

    /** Returns the whole response with its head, and leaves the request as unfinished as it is. */
    public String awaitReply() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) IOUtils.readFully(input(), 1)[0]);
        }
        Matcher length = Pattern.compile("Content-Length: (\\d+)").matcher(head);
        byte[] body = length.find() ? input().readNBytes(Integer.parseInt(length.group(1))) : input().readAllBytes();
        return head + new String(body, UTF_8);
    }

    /** Ends the request where it is, and returns the whole response with its head. */
    public String finish() throws IOException {
        socket.shutdownOutput();
        return new String(input().readAllBytes(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
