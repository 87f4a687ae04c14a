package org.wafercal.instrument;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.wafercal.InputException;
import org.wafercal.instrument.virtual.VirtualAnritsu;
import org.wafercal.instrument.virtual.VirtualInstrument;
import org.wafercal.instrument.virtual.VirtualKeysight;
import org.wafercal.instrument.virtual.VirtualRohdeSchwarz;
import org.wafercal.instrument.virtual.VirtualWafer;
import org.wafercal.kit.Kit;
import org.wafercal.simulation.Imperfections;

/** Serves the simulator as an analyser on 127.0.0.1, with the kit's thru connected at first. */
public final class VirtualAnalyser implements AutoCloseable {
    /** The dialects that it speaks. */
    public static final List<Dialect> DIALECTS = List.of(Dialect.KEYSIGHT, Dialect.ROHDE_SCHWARZ, Dialect.ANRITSU);

    private static final String HOST = "127.0.0.1";

    private final VirtualWafer wafer;
    private final ServerSocket server;
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

    private VirtualAnalyser(VirtualWafer wafer, int port) throws IOException {
        this.wafer = wafer;
        this.server = new ServerSocket(port, 0, InetAddress.getAllByName(HOST)[0]);
    }

    /**
     * Starts listening.
     *
     * @param port 0 for any free one
     * @param imperfections of which the noise is drawn anew for every sweep
     */
    public static VirtualAnalyser start(Dialect dialect, int port, Kit kit, Imperfections imperfections, long seed) {
        VirtualWafer wafer = new VirtualWafer(kit, imperfections, seed);
        VirtualInstrument instrument = switch (dialect) {
            case KEYSIGHT -> new VirtualKeysight(wafer);
            case ROHDE_SCHWARZ -> new VirtualRohdeSchwarz(wafer);
            case ANRITSU -> new VirtualAnritsu(wafer);
            case LIBREVNA -> throw new InputException("There is no virtual LibreVNA. Choose another dialect.");
        };
        try {
            VirtualAnalyser analyser = new VirtualAnalyser(wafer, port);
            inBackground(() -> analyser.accept(instrument));
            return analyser;
        } catch (IOException e) {
            throw new InputException(
                    "Port %d cannot be opened (%s). Choose another.".formatted(port, e.getMessage()), e);
        }
    }

    public Address address() {
        return new Address(HOST, server.getLocalPort());
    }

    /** The ids of the kit's standards, and of the simulated devices. */
    public List<String> choices() {
        return wafer.choices();
    }

    /** The one that the probes are on. */
    public String connected() {
        return wafer.connected();
    }

    /** Lands the probes on one of the {@link #choices}. */
    public void connect(String id) {
        wafer.connect(id);
    }

    @Override
    public void close() {
        closeQuietly(server);
        clients.forEach(VirtualAnalyser::closeQuietly);
    }

    private void accept(VirtualInstrument instrument) {
        try {
            while (true) {
                Socket client = server.accept();
                clients.add(client);
                inBackground(() -> serve(instrument, client));
            }
        } catch (IOException closed) {
            close();
        }
    }

    private void serve(VirtualInstrument instrument, Socket client) {
        try (client) {
            client.setTcpNoDelay(true);
            instrument.serve(new BufferedInputStream(client.getInputStream()), client.getOutputStream());
        } catch (IOException hungUp) {
            clients.remove(client);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "wafercal-virtual-analyser");
        thread.setDaemon(true);
        thread.start();
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyGone) {
            // There is nothing left to release.
        }
    }
}
