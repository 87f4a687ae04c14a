package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/**
 * Further measurements that the device's calibration corrects, and that are then removed from the device. Each has its
 * own noise, drift and landing, and all devices share them.
 *
 * @param removal from the corrected device and the corrected dummies to the result, at one frequency
 */
record Dummies(List<DeviceOnGrid> measured, BiFunction<Matrix2, List<Matrix2>, Matrix2> removal) {
    static final Dummies NONE = new Dummies(List.of(), (device, dummies) -> device);

    /** The device, and then the dummies. */
    List<DeviceOnGrid> with(DeviceOnGrid device) {
        return Stream.concat(Stream.of(device), measured.stream()).toList();
    }

    /** The {@link RealVectors} of the result, from those of the corrected values in the order of {@link #with}. */
    double[] remove(List<double[]> corrected) {
        List<Matrix2> all = new ArrayList<>();
        corrected.forEach(each -> all.add(RealVectors.matrix(each)));
        return RealVectors.of(removal.apply(all.get(0), all.subList(1, all.size())));
    }

    /** The result without errors. */
    Network removedFrom(DeviceOnGrid device) {
        if (measured.isEmpty()) {
            return device.corrected;
        }
        Network outer = device.corrected;
        IntFunction<Matrix2> s = n -> removal.apply(
                outer.s(n), measured.stream().map(dummy -> dummy.corrected.s(n)).toList());
        return (outer.ports() == 1
                        ? Network.onePort(outer.grid(), n -> s.apply(n).m11())
                        : Network.twoPort(outer.grid(), s))
                .labelled(outer.referenceOhms(1), outer.referenceOhms(outer.ports()));
    }

    /** What a budget should say of them. */
    List<String> notes() {
        return measured.isEmpty()
                ? List.of()
                : List.of(
                        "The device and its dummies share the calibration's errors, and each has its own noise, drift and contacts. The budget leaves out the error of the lumped model, and any difference between the dummies and the device's own pads.");
    }

    /** Says so if the device is one of them, or if one of them is a standard's own measurement. */
    List<String> notes(DeviceOnGrid device, UncertainProblem model) {
        Stream<UncertainReading> others = Stream.concat(Stream.of(device.reading), model.standards.values().stream());
        return others.anyMatch(other -> measured.stream().anyMatch(dummy -> dummy.isSameAs(other)))
                ? List.of(
                        "A dummy's measurement also serves as the device or as a standard, but the budget takes them as independent. Measure the dummy anew.")
                : List.of();
    }
}
