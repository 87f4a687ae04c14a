package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Grids;
import org.wafercal.chart.SParameter;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.form.Attempt;
import org.wafercal.workflow.Corrections;

/**
 * A corrected device and what it is held against.
 *
 * @param comparison with the reference, if there is one that can be compared
 * @param remarks on the device and the reference, for the user
 */
record Verification(
        CalibrationFile file,
        TouchstoneFile corrected,
        boolean hasReference,
        Optional<Comparison> comparison,
        List<String> remarks) {
    private static final String PLANE = "Reference plane: ";

    /** Closer planes than a nanometre differ by rounding alone. */
    private static final double SAME_PLANE = 1e-9;

    /** The device and the reference at the frequencies that they share, with the same ports. */
    record Comparison(Network device, TouchstoneFile reference) {
        double difference(int index) {
            return device.s(index).minus(reference.network().s(index)).maxAbs();
        }
    }

    /** Reads files, so it is not for the JavaFX thread. A bad reference does not hide the corrected device. */
    static Verification of(CalibrationFile file, Path device, int chosenPort, Optional<Path> reference) {
        int port = file.calibration().onlyPort().orElse(chosenPort);
        TouchstoneFile corrected = Corrections.correct(file, device, OptionalInt.of(port));
        List<String> remarks = new ArrayList<>(corrected.notes());
        byte[] reading = InputFiles.read(device);
        if (file.recipe().paths().stream().anyMatch(path -> Arrays.equals(file.rawFile(path), reading))) {
            remarks.add("The calibration was solved from this very reading, so it proves little.");
        }
        Function<Path, TouchstoneFile> expected = path -> Dialogs.Kind.CALIBRATION.matches(path)
                ? Corrections.correct(otherCalibration(file, path, remarks), device, OptionalInt.of(port))
                : data(corrected, path, remarks);
        Optional<Comparison> comparison = reference.flatMap(path -> Attempt.noting(
                remarks,
                "The reference cannot be compared. ",
                () -> compare(corrected.network(), expected.apply(path), port, remarks)));
        return new Verification(file, corrected, reference.isPresent(), comparison, remarks);
    }

    Calibration calibration() {
        return file.calibration();
    }

    IntPredicate flaggedOn(FrequencyGrid grid) {
        return new CalibrationTraces(calibration()).flaggedOn(grid);
    }

    boolean isSimulated() {
        return corrected.isSimulated()
                || comparison.filter(both -> both.reference.isSimulated()).isPresent();
    }

    private static CalibrationFile otherCalibration(CalibrationFile file, Path path, List<String> remarks) {
        CalibrationFile reference = CalibrationFile.read(path);
        Calibration tested = file.calibration();
        Calibration other = reference.calibration();
        ReferencePlane.Shifted ours = tested.plane().fromCentre(tested.thruLength());
        ReferencePlane.Shifted theirs = other.plane().fromCentre(other.thruLength());
        // From the probe tips, since two thrus need not be equally long.
        double apart = (tested.thruLength() - other.thruLength()) / 2;
        if (Math.max(Math.abs(apart + ours.port1() - theirs.port1()), Math.abs(apart + ours.port2() - theirs.port2()))
                > SAME_PLANE) {
            remarks.add("The planes differ, and the difference includes that. The reference's is "
                    + other.plane().describe()
                    + (apart == 0 ? "." : ", with a thru of " + Quantity.LENGTH.format(other.thruLength()) + "."));
        }
        if (!other.describeImpedance().equals(tested.describeImpedance())) {
            remarks.add("The impedances differ, and the difference includes that. The reference's is "
                    + ResultText.impedance(other) + ".");
        } else if (tested.impedance() instanceof ReferenceImpedance.Native
                && !reference.kit().standards().equals(file.kit().standards())) {
            remarks.add("Each calibration is referred to its own kit's native impedance, and those may differ.");
        }
        if (reference.recipe().settings().substrateCapacitance()
                != file.recipe().settings().substrateCapacitance()) {
            remarks.add("The two calibrations remove different substrate capacitances.");
        }
        if (!reference.recipe().deembedding().equals(file.recipe().deembedding())) {
            remarks.add("The two calibrations name different two-ports to de-embed, so their planes may differ.");
        }
        return reference;
    }

    private static TouchstoneFile data(TouchstoneFile corrected, Path path, List<String> remarks) {
        TouchstoneFile data = TouchstoneFile.read(path);
        if (data.isMarkedRaw()) {
            throw new InputException("Its header says that it is a raw reading. Choose corrected or certified data.");
        }
        if (corrected.isNative() != data.isNative()) {
            remarks.add("The impedances differ, and the difference includes that: "
                    + (data.isNative() ? "the reference's" : "this calibration's") + " impedance is native.");
        } else if (data.isNative()
                && !stated(data, TouchstoneFile.IMPEDANCE).equals(stated(corrected, TouchstoneFile.IMPEDANCE))) {
            remarks.add("The impedances differ, and the difference includes that: each is native to other standards.");
        }
        Optional<String> plane = stated(data, PLANE);
        if (plane.isEmpty()) {
            remarks.add("The reference file states no plane. It is taken to be this calibration's.");
        } else if (!plane.equals(stated(corrected, PLANE))) {
            remarks.add("The planes differ, and the difference includes that. The reference's is " + plane.get() + ".");
        }
        return data;
    }

    private static Network reflection(Network network, int port) {
        if (network.ports() == 1) {
            return network;
        }
        SParameter reflection = port == 1 ? SParameter.S11 : SParameter.S22;
        double ohms = network.referenceOhms(port);
        return Network.onePort(network.grid(), i -> reflection.of(network.s(i))).labelled(ohms, ohms);
    }

    private static Optional<String> stated(TouchstoneFile file, String opening) {
        return file.comments().stream()
                .filter(line -> line.startsWith(opening))
                .map(line -> line.substring(opening.length()))
                .findFirst();
    }

    private static Comparison compare(Network device, TouchstoneFile expected, int port, List<String> remarks) {
        Network reference = device.ports() == 1 ? reflection(expected.network(), port) : expected.network();
        FrequencyGrid grid = device.grid();
        double[] shared = Grids.shared(grid, reference.grid());
        if (shared.length == 0) {
            throw new InputException(
                    "It has %s, and none is among the device's. Nothing is interpolated.".formatted(reference.grid()));
        }
        if (shared.length < grid.size()) {
            remarks.add("Compared at the %d of %d frequencies that the reference has too."
                    .formatted(shared.length, grid.size()));
        }
        Network ours = device.croppedTo(FrequencyGrid.of(shared));
        Network compared = reference.ports() == 1 ? reflection(ours, port) : ours;
        // This refuses another real impedance.
        DeviceChecks.difference(compared, reference);
        return new Comparison(
                compared, new TouchstoneFile(reference.croppedTo(ours.grid()), expected.comments(), List.of()));
    }
}
