package org.wafercal.instrument.link;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.wafercal.InputException;
import org.wafercal.instrument.Address;

/** A TCP connection that carries lines and blocks. It never waits without a limit, and notices an interrupt. */
final class Link implements AutoCloseable {
    /** Far above any list of names. Arrays come as blocks. */
    private static final int MAX_LINE = 1 << 20;
    /** After Cancel, a reply that is under way may still arrive, which keeps the connection usable. */
    private static final Duration GRACE = Duration.ofMillis(300);

    private final SocketChannel channel;
    private final Selector selector;
    private final Duration timeout;
    private final ByteBuffer received = ByteBuffer.allocate(1 << 16).flip();
    private Duration patience;
    private String awaited = "the call";
    private boolean inStep = true;
    private boolean interrupted;

    private Link(InetSocketAddress target, Duration timeout) throws IOException {
        this.timeout = timeout;
        this.patience = timeout;
        this.selector = Selector.open();
        this.channel = SocketChannel.open();
        try {
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
            channel.connect(target);
            while (!channel.finishConnect()) {
                await(SelectionKey.OP_CONNECT);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    static Link open(Address address, Duration timeout) {
        InetSocketAddress target = new InetSocketAddress(address.host(), address.port());
        if (target.isUnresolved()) {
            throw new InputException("No computer of that name is known. Check the address.");
        }
        try {
            return new Link(target, timeout);
        } catch (IOException e) {
            throw new InputException(
                    "No connection could be made (%s). Check the address, and that the analyser is on and accepts sockets."
                            .formatted(e.getMessage()),
                    e);
        }
    }

    /** Whether every reply that was asked for has been read, so that the next one belongs to the next query. */
    boolean inStep() {
        return inStep;
    }

    /** Whether the thread was interrupted since the last call. */
    boolean takeInterrupt() {
        boolean was = Thread.interrupted() || interrupted;
        interrupted = false;
        return was;
    }

    /** Sends a command, followed by data that messages leave out. */
    void send(String command, String data) {
        awaited = Scpi.shown(command);
        patience = timeout;
        inStep = false;
        ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(command + data + "\n");
        try {
            while (bytes.hasRemaining()) {
                if (channel.write(bytes) == 0) {
                    await(SelectionKey.OP_WRITE);
                }
            }
        } catch (IOException e) {
            throw lost();
        }
        inStep = true;
    }

    String ask(String query) {
        return ask(query, Duration.ZERO);
    }

    /** For a reply that is known to take this much longer. */
    String ask(String query, Duration extra) {
        send(query, "");
        patience = timeout.plus(extra);
        return line();
    }

    /** The next line that is not blank. */
    String line() {
        inStep = false;
        StringBuilder line = new StringBuilder();
        for (int count = 0; count < MAX_LINE; count++) {
            char next = next();
            if (next == '\n' && !line.toString().isBlank()) {
                inStep = true;
                return line.toString().strip();
            }
            line.append(next);
        }
        throw new InputException("The reply to " + awaited + " does not end. Check that the address is an analyser's.");
    }

    /** The payload of a definite-length block. Its length is checked before any memory is taken for it. */
    byte[] askBlock(String query, int maxBytes) {
        send(query, "");
        inStep = false;
        int digits = next() == '#' ? digit() : 0;
        if (digits == 0) {
            throw malformed();
        }
        long length = 0;
        for (int i = 0; i < digits; i++) {
            length = 10 * length + digit();
        }
        if (length > maxBytes) {
            throw new InputException(
                    "The reply to %s claims a block of %d bytes, where no sweep has more than %d. Check the connection and measure again."
                            .formatted(awaited, length, maxBytes));
        }
        byte[] payload = new byte[(int) length];
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) next();
        }
        char end = next();
        if ((end == '\r' ? next() : end) != '\n') {
            throw malformed();
        }
        inStep = true;
        return payload;
    }

    @Override
    public void close() {
        inStep = false;
        try (selector) {
            channel.close();
        } catch (IOException alreadyGone) {
            // Nothing more is to be sent or read.
        }
    }

    private int digit() {
        int digit = Character.digit(next(), 10);
        if (digit < 0) {
            throw malformed();
        }
        return digit;
    }

    private char next() {
        try {
            while (!received.hasRemaining()) {
                await(SelectionKey.OP_READ);
                int count = channel.read(received.clear());
                received.flip();
                if (count < 0) {
                    throw lost();
                }
            }
        } catch (IOException e) {
            throw lost();
        }
        return (char) Byte.toUnsignedInt(received.get());
    }

    private void await(int operation) throws IOException {
        channel.register(selector, operation);
        long start = System.nanoTime();
        while (true) {
            interrupted |= Thread.interrupted();
            Duration limit = interrupted ? GRACE : patience;
            long left = limit.minusNanos(System.nanoTime() - start).toMillis();
            if (left <= 0) {
                throw interrupted
                        ? new CancellationException("Cancelled.")
                        : new InputException(
                                "The analyser did not answer %s within %s s. Check that it is not busy or waiting for a trigger, or allow a longer time-out."
                                        .formatted(awaited, Scpi.plain(patience.toMillis() / 1000.0)));
            }
            if (selector.select(ready -> {}, left) > 0) {
                return;
            }
        }
    }

    private InputException lost() {
        return new InputException("The connection was lost at " + awaited + ". Check the cable and try again.");
    }

    private InputException malformed() {
        return new InputException(
                "The reply to " + awaited
                        + " is not a block of the length that its header states. Check that the analyser sends block headers, and try again.");
    }
}
