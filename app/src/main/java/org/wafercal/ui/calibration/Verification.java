package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.workflow.Corrections;

/**
 * A corrected device and the checks on it.
 *
 * @param difference from the reference, if there is one that can be compared
 * @param remarks on the device and the reference, for the user
 */
record Verification(
        Calibration calibration,
        TouchstoneFile corrected,
        DeviceChecks.Worst gain,
        DeviceChecks.Worst nonReciprocity,
        Optional<DeviceChecks.Worst> difference,
        List<String> remarks) {

    /** Reads files, so it is not for the JavaFX thread. A bad reference does not hide the corrected device. */
    static Verification of(CalibrationFile file, Path device, OptionalInt port, Optional<Path> reference) {
        TouchstoneFile corrected = Corrections.correct(file, device, port);
        List<String> remarks = new ArrayList<>(corrected.notes());
        Optional<DeviceChecks.Worst> difference = Optional.empty();
        try {
            difference = reference.map(path -> DeviceChecks.difference(
                    corrected.network(), expected(file.calibration(), path, device, port, remarks)));
        } catch (InputException e) {
            remarks.add("The reference cannot be compared. " + e.getMessage());
        }
        Network network = corrected.network();
        return new Verification(
                file.calibration(),
                corrected,
                DeviceChecks.gain(network),
                DeviceChecks.nonReciprocity(network),
                difference,
                remarks);
    }

    List<Double> flaggedHertz() {
        return IntStream.range(0, calibration.grid().size())
                .filter(i -> calibration.status(i) != Quality.Status.GOOD)
                .mapToObj(calibration.grid()::hertz)
                .toList();
    }

    private static Network expected(
            Calibration tested, Path reference, Path device, OptionalInt port, List<String> remarks) {
        boolean isNative = tested.impedance() instanceof ReferenceImpedance.Native;
        if (!Dialogs.Kind.CALIBRATION.matches(reference)) {
            TouchstoneFile data = TouchstoneFile.read(reference);
            if (isNative && !data.isNative()) {
                remarks.add(
                        "This calibration's impedance is native, so the difference includes its distance from the reference's.");
            }
            return data.network();
        }
        CalibrationFile file = CalibrationFile.read(reference);
        Calibration other = file.calibration();
        if (!other.plane().fromCentre(other.thruLength()).equals(tested.plane().fromCentre(tested.thruLength()))) {
            remarks.add("The difference includes that of the planes: the reference's is "
                    + other.plane().describe() + ".");
        }
        if (!other.describeImpedance().equals(tested.describeImpedance())) {
            remarks.add("The difference includes that of the impedances: the reference's is "
                    + other.describeImpedance() + ".");
        }
        return Corrections.correct(file, device, port).network();
    }
}
