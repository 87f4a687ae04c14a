package org.wafercal.analysis;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The checks that verify a calibration on a corrected device. Each gives its worst value over the sweep. */
public final class DeviceChecks {
    private DeviceChecks() {}

    /** A largest value and the frequency at which it occurs. */
    public record Worst(double value, double hertz) {}

    /** The largest singular value of S, which is at most 1 for a passive device in a real reference impedance. */
    public static Worst gain(Network device) {
        return worst(device.grid(), i -> gainAt(device.s(i)));
    }

    /** The largest singular value of one S-matrix. */
    public static double gainAt(Matrix2 s) {
        double power1 = s.m11().absSquared() + s.m21().absSquared();
        double power2 = s.m12().absSquared() + s.m22().absSquared();
        Complex firstRow = s.m11().conjugate().times(s.m12());
        double cross = firstRow.plus(s.m21().conjugate().times(s.m22())).abs();
        return Math.sqrt((power1 + power2) / 2 + Math.hypot((power1 - power2) / 2, cross));
    }

    /** |S21 − S12|. */
    public static Worst nonReciprocity(Network device) {
        return worst(
                device.grid(), i -> device.s(i).m21().minus(device.s(i).m12()).abs());
    }

    /**
     * The largest |ΔS_ij| between a device and a reference.
     *
     * @throws InputException if the reference lacks one of the device's points, or has another impedance
     */
    public static Worst difference(Network device, Network reference) {
        if (device.ports() != reference.ports()) {
            throw new InputException(
                    "The device and the reference have different numbers of ports. Choose another reference.");
        }
        for (int port = 1; port <= device.ports(); port++) {
            if (device.referenceOhms(port) != reference.referenceOhms(port)) {
                String ours = Quantity.RESISTANCE.format(device.referenceOhms(port));
                String theirs = Quantity.RESISTANCE.format(reference.referenceOhms(port));
                throw new InputException("The device is referred to " + ours + " and the reference to " + theirs
                        + ". Refer both to one impedance.");
            }
        }
        Network cropped = reference.croppedTo(device.grid());
        return worst(device.grid(), i -> device.s(i).minus(cropped.s(i)).maxAbs());
    }

    private static Worst worst(FrequencyGrid grid, IntToDoubleFunction value) {
        return IntStream.range(0, grid.size())
                .mapToObj(i -> new Worst(value.applyAsDouble(i), grid.hertz(i)))
                .max(Comparator.comparingDouble(Worst::value))
                .orElseThrow();
    }
}
