package org.wafercal.instrument;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * An analyser that knows only the literal replies that a test gives it, and notes all that it hears. It shares no code
 * with the virtual analyser, and sends every reply in pieces.
 */
final class Scripted implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getAllByName("127.0.0.1")[0]);
    private final Map<String, Deque<String>> replies = new ConcurrentHashMap<>();
    private final List<String> heard = new CopyOnWriteArrayList<>();

    /** Each line is a query, " -> " and its reply. */
    Scripted(String script) throws IOException {
        script.lines().map(line -> line.split(" -> ", 2)).forEach(parts -> reply(parts[0], parts[1]));
        Wire.inBackground(() -> {
            while (true) {
                Socket client = server.accept();
                Wire.inBackground(() -> serve(client));
            }
        });
    }

    /** The replies come in turn, and the last one for ever. With none, the query goes unanswered. */
    void reply(String query, String... inTurn) {
        replies.put(query, new ArrayDeque<>(List.of(inTurn)));
    }

    Analyser analyser() {
        return analyser(Analyser.USUAL_TIMEOUT);
    }

    Analyser analyser(Duration timeout) {
        return Analyser.at(new Address("127.0.0.1", server.getLocalPort()), timeout);
    }

    List<String> heard() {
        return heard;
    }

    /** The commands that are not queries, without the random part of names. */
    String commands() {
        return heard.stream()
                .filter(line -> !line.matches("(?s)\\S*\\?.*") && !line.equals("*CLS") && !line.equals("RTL"))
                .map(line -> line.replaceAll("_\\p{XDigit}{8}", "") + "\n")
                .collect(Collectors.joining());
    }

    /** Little-endian doubles under a header of nine digits. */
    static String block(double... values) {
        return "#9" + String.format(Locale.ROOT, "%09d", 8 * values.length) + bytes(values);
    }

    static String bytes(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(bytes::putDouble);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            client.setTcpNoDelay(true);
            BufferedReader in =
                    new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.ISO_8859_1));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                heard.add(line);
                Deque<String> inTurn = replies.getOrDefault(line.replaceAll("_\\p{XDigit}{8}", ""), new ArrayDeque<>());
                if (!inTurn.isEmpty()) {
                    String reply = inTurn.size() > 1 ? inTurn.remove() : inTurn.element();
                    for (byte piece : (reply + "\n").getBytes(StandardCharsets.ISO_8859_1)) {
                        client.getOutputStream().write(piece);
                    }
                }
            }
        }
    }
}
