package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.wafercal.InputException;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.SubstrateCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.SweepTable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/**
 * ΔCp between a kit's wafer and a device's, with the comparison before and after it is removed.
 *
 * @param measuredBounds whether the bounds are against a calibration on the device's wafer; without one, "before" is what
 *     ΔCp does on its own and "after" what its scatter over frequency does
 */
public record SubstrateStudy(
        SubstrateCapacitance capacitance,
        Comparison before,
        Comparison after,
        boolean measuredBounds,
        boolean simulated,
        List<String> notes) {
    /** In farads. A constant that the curve leaves by more than this, and by half its value, does not describe it. */
    private static final double TOLERABLE_SCATTER = 1e-15;

    /**
     * A line on the device's wafer.
     *
     * @param length from tip to tip
     * @param permittivity its ε_eff; empty to take γ from the calibration on that wafer
     * @param loss in dB/m, with a stated ε_eff
     */
    public record Line(Path raw, double length, OptionalDouble permittivity, double loss) {}

    public SubstrateStudy {
        notes = List.copyOf(notes);
    }

    /** From two calibrations of one analyser. Each is solved again for the tips and 50 Ω if need be. */
    public static SubstrateStudy of(CalibrationFile onKit, CalibrationFile onDeviceWafer) {
        RestatedCalibration kit = atTips(onKit, "the kit's");
        RestatedCalibration wafer = atTips(onDeviceWafer, "the device's");
        SubstrateCapacitance found = SubstrateCapacitance.between(kit.calibration(), wafer.calibration());
        return study(found, kit, Optional.of(wafer), onKit.isSimulated() || onDeviceWafer.isSimulated());
    }

    /** From one line. A calibration on the device's wafer, if there is one, gives the bounds and may give γ. */
    public static SubstrateStudy of(CalibrationFile onKit, Line line, Optional<CalibrationFile> onDeviceWafer) {
        RestatedCalibration kit = atTips(onKit, "the kit's");
        Optional<RestatedCalibration> wafer = onDeviceWafer.map(file -> atTips(file, "the device's"));
        TouchstoneFile reading = TouchstoneFile.read(line.raw);
        DoubleFunction<Complex> gamma = gamma(line, wafer.map(RestatedCalibration::calibration));
        SubstrateCapacitance found = InputException.naming(
                line.raw,
                () -> SubstrateCapacitance.fromLine(kit.calibration(), reading.network(), line.length, gamma));
        boolean simulatedWafer =
                onDeviceWafer.filter(CalibrationFile::isSimulated).isPresent();
        return study(found, kit, wafer, onKit.isSimulated() || reading.isSimulated() || simulatedWafer);
    }

    /** The curve and the largest first-order bound before and after, as CSV. */
    public byte[] toCsv() {
        FrequencyGrid grid = capacitance.grid();
        return new SweepTable(grid)
                .real("delta_cp_f", i -> capacitance.points().get(i).farads())
                .real("weight", i -> capacitance.points().get(i).weight())
                .real("bound_before", i -> bound(before, grid.hertz(i)))
                .real("bound_after", i -> bound(after, grid.hertz(i)))
                .flag("simulated", i -> simulated)
                .toBytes();
    }

    private static double bound(Comparison comparison, double hertz) {
        int i = comparison.grid().indexOf(hertz).orElse(-1);
        return i < 0 ? Double.NaN : comparison.points().get(i).firstOrder().largest();
    }

    private static RestatedCalibration atTips(CalibrationFile file, String wafer) {
        return InputException.naming(
                "The calibration on " + wafer + " wafer",
                () -> RestatedCalibration.at(
                        file, ReferencePlane.PROBE_TIPS, Optional.of(ReferenceImpedance.FIFTY_OHMS)));
    }

    private static DoubleFunction<Complex> gamma(Line line, Optional<Calibration> onDeviceWafer) {
        if (line.permittivity.isPresent()) {
            if (!(line.permittivity.getAsDouble() >= 1 && line.loss >= 0)) {
                throw new InputException("The line's ε_eff must be 1 or more, and its loss zero or more.");
            }
            Complex alpha = Complex.real(line.loss / Propagation.lossDbPerMetre(Complex.ONE));
            return hertz -> Propagation.lossless(line.permittivity.getAsDouble(), 2 * Math.PI * hertz)
                    .plus(alpha);
        }
        Calibration lines = onDeviceWafer
                .filter(calibration -> calibration.gives(SolvedStandards::gamma))
                .orElseThrow(() -> new InputException(
                        "The line's γ is needed. Give its ε_eff, or a calibration that measured lines on its wafer."));
        return hertz -> lines.grid().indexOf(hertz).stream()
                .mapToObj(i -> lines.points().get(i).standards().gamma())
                .findFirst()
                .orElse(Complex.NAN);
    }

    private static SubstrateStudy study(
            SubstrateCapacitance found,
            RestatedCalibration kit,
            Optional<RestatedCalibration> wafer,
            boolean simulated) {
        ComparedTerms onKit = ComparedTerms.of(kit.calibration());
        Comparison before = wafer.map(
                        other -> Comparison.of(onKit, ComparedTerms.of(other.calibration()), OptionalDouble.empty()))
                .orElseGet(() -> found.effectOf(found.farads()));
        Comparison after = wafer.map(other -> found.after(kit.calibration(), other.calibration()))
                .orElseGet(() -> found.effectOf(found.scatter()));
        Set<String> notes = new LinkedHashSet<>(kit.notes());
        wafer.ifPresent(other -> {
            notes.addAll(other.notes());
            notes.addAll(before.notes());
        });
        if (found.scatter() > Math.max(TOLERABLE_SCATTER, Math.abs(found.farads()) / 2)) {
            notes.add(
                    "ΔCp varies widely over frequency, so one capacitance does not describe the difference. Check the line's length and γ, and both kits' capacitance.");
        }
        return new SubstrateStudy(found, before, after, wafer.isPresent(), simulated, List.copyOf(notes));
    }
}
