package org.wafercal.kit;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.network.Network;

/** The file that defines a standard: its own bytes, and what they hold. */
public final class StandardData {
    private final byte[] bytes;
    private final Network network;
    private final boolean simulated;
    private final List<String> comments;

    public StandardData(byte[] bytes, Network network, boolean simulated) {
        this(bytes, network, simulated, List.of());
    }

    public StandardData(byte[] bytes, Network network, boolean simulated, List<String> comments) {
        this.bytes = bytes.clone();
        this.network = network;
        this.simulated = simulated;
        this.comments = List.copyOf(comments);
    }

    /** The comments above the data, which may state its reference plane, its impedance and its findings. */
    public List<String> comments() {
        return comments;
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public Network network() {
        return network;
    }

    /** Whether the file is labelled as simulated. */
    public boolean isSimulated() {
        return simulated;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StandardData that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
