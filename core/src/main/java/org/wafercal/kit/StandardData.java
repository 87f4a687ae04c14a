package org.wafercal.kit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wafercal.network.Network;

/** The file that defines a standard: its own bytes, and what they hold. */
public final class StandardData {
    private final byte[] bytes;
    private final Network network;
    private final boolean simulated;

    public StandardData(byte[] bytes, Network network, boolean simulated) {
        this.bytes = bytes.clone();
        this.network = network;
        this.simulated = simulated;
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
