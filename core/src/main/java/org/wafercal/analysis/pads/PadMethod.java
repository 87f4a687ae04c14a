package org.wafercal.analysis.pads;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** A way to remove the pads. Each is exact on the circuit that it assumes. */
public enum PadMethod {
    OPEN("shunt admittances only, so the resistance and inductance of the leads stay in the result"),
    OPEN_SHORT("shunt admittances at the probes, and series impedances between those and the device"),
    SHORT_OPEN("series impedances at the probes, and shunt admittances at the device"),
    /** It splits the thru into two halves, as the SplitPi of scikit-rf does. */
    THRU("two equal pads, each a shunt admittance and then a series impedance, with no coupling and no ground lead");

    private final String assumption;

    PadMethod(String assumption) {
        this.assumption = assumption;
    }

    /** The circuit on which it is exact, in words. */
    public String assumption() {
        return assumption;
    }

    public String id() {
        return Words.id(this);
    }

    public static Optional<PadMethod> ofId(String id) {
        return Arrays.stream(values()).filter(method -> method.id().equals(id)).findFirst();
    }

    public List<Dummy> dummies() {
        return switch (this) {
            case OPEN -> List.of(Dummy.OPEN);
            case OPEN_SHORT, SHORT_OPEN -> List.of(Dummy.OPEN, Dummy.SHORT);
            case THRU -> List.of(Dummy.THRU);
        };
    }

    /**
     * The S-matrix of the device without its pads, at one frequency. All matrices share their reference impedances, which
     * may be unknown, and for a thru must be the same on both ports. The result is not finite if a dummy is the opposite
     * of its kind, such as a perfect short given as the open.
     *
     * @param ports of the device. A one-port is in S11, and takes S11 of an open or a short
     * @param dummies their S-matrices, in the order of {@link #dummies}
     */
    public Matrix2 remove(int ports, Matrix2 device, List<Matrix2> dummies) {
        Matrix2 bare = pads(ports, dummies).removedFrom(device);
        return ports == 1 ? Matrix2.diagonal(bare.m11(), Complex.ZERO) : bare;
    }

    /** The same over a sweep. The dummies are on the device's grid. */
    public Network remove(Network device, List<Network> dummies) {
        IntFunction<Matrix2> bare = i -> remove(device.ports(), device.s(i), at(i, dummies));
        Network result = device.ports() == 1
                ? Network.onePort(device.grid(), i -> bare.apply(i).m11())
                : Network.twoPort(device.grid(), bare);
        return result.labelled(device.referenceOhms(1), device.referenceOhms(device.ports()));
    }

    static List<Matrix2> at(int point, List<Network> dummies) {
        return dummies.stream().map(dummy -> dummy.s(point)).toList();
    }

    Pads pads(int ports, List<Matrix2> dummies) {
        List<Matrix2> used = ports == 1 && this != THRU
                ? dummies.stream().map(s -> Pads.onBothPorts(s.m11())).toList()
                : dummies;
        return switch (this) {
            case OPEN -> Pads.ofOpen(used.get(0));
            case OPEN_SHORT -> Pads.ofOpenShort(used.get(0), used.get(1));
            case SHORT_OPEN -> Pads.ofShortOpen(used.get(0), used.get(1));
            case THRU -> Pads.ofThru(used.get(0));
        };
    }
}
