package org.wafercal.instrument;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** A cable on loopback between a driver and an analyser, which a test can damage. */
public final class Wire implements AutoCloseable {
    /** What happens to the bytes that the driver sends. */
    public interface Fault {
        /** Returns what the analyser gets, or empty to cut the connection. */
        Optional<String> pass(String sent) throws IOException;
    }

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getAllByName("127.0.0.1")[0]);
    private volatile Fault fault = Optional::of;

    public Wire(Address analyser) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket near = server.accept();
                Socket far = new Socket(analyser.host(), analyser.port());
                inBackground(() -> pump(near, far, sent -> fault.pass(sent)));
                inBackground(() -> pump(far, near, Optional::of));
            }
        });
    }

    public Address address() {
        return new Address("127.0.0.1", server.getLocalPort());
    }

    /** Applies a fault the nth time that this text is sent. */
    public void on(String text, int nth, Fault once) {
        AtomicInteger seen = new AtomicInteger();
        fault = sent -> sent.contains(text) && seen.incrementAndGet() == nth ? once.pass(sent) : Optional.of(sent);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    interface Work {
        void run() throws IOException;
    }

    static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // A closed socket is how each of these threads ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private static void pump(Socket from, Socket to, Fault fault) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                Optional<String> passed = fault.pass(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
                if (passed.isEmpty()) {
                    return;
                }
                to.getOutputStream().write(passed.get().getBytes(StandardCharsets.ISO_8859_1));
            }
        }
    }
}
