package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import org.wafercal.InputException;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.SubstrateCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.SweepTable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.json.RecipeValues;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.shared.DerivedValue;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;
import org.wafercal.workflow.evidence.RestatedCalibration;
import org.wafercal.workflow.headers.DeviceFiles;

/**
 * ΔCp between a kit's wafer and a device's, with the comparison before and after it is removed.
 *
 * @param measuredBounds whether the bounds are against a calibration on the device's wafer; without one, "before" is what
 *     ΔCp does on its own and "after" what its scatter over frequency does
 * @param findings its own, and those of the calibrations and the raw file at the points that were used
 * @param stored those of them that concern ΔCp itself, and go with it into a recipe
 */
public record SubstrateStudy(
        SubstrateCapacitance capacitance,
        Comparison before,
        Comparison after,
        boolean measuredBounds,
        boolean simulated,
        List<Finding> findings,
        List<StoredFinding> stored) {
    /** In farads. A constant that the curve leaves by more than this, and by half its value, does not describe it. */
    private static final double TOLERABLE_SCATTER = 1e-15;

    private static final String ON_KIT = "the calibration for ΔCp on the kit's wafer";
    private static final String ON_WAFER = "the calibration for ΔCp on the device's wafer";

    /**
     * A line on the device's wafer.
     *
     * @param length from tip to tip
     * @param permittivity its ε_eff; empty to take γ from the calibration on that wafer
     * @param loss in dB/m, with a stated ε_eff
     */
    public record Line(Path raw, double length, OptionalDouble permittivity, double loss) {}

    public SubstrateStudy {
        findings = List.copyOf(findings);
        stored = List.copyOf(stored);
    }

    /** From bare notes, each of which becomes a caution. */
    public SubstrateStudy(
            SubstrateCapacitance capacitance,
            Comparison before,
            Comparison after,
            boolean measuredBounds,
            boolean simulated,
            List<String> notes) {
        this(
                capacitance,
                before,
                after,
                measuredBounds,
                simulated,
                notes.stream().map(FindingKind.STORED_WARNING::of).toList(),
                List.of());
    }

    /** From two calibrations of one analyser. Each is solved again for the tips and 50 Ω if need be. */
    public static SubstrateStudy of(CalibrationFile onKit, CalibrationFile onDeviceWafer) {
        RestatedCalibration kit = atTips(onKit, "the kit's");
        RestatedCalibration wafer = atTips(onDeviceWafer, "the device's");
        SubstrateCapacitance found = SubstrateCapacitance.between(kit.calibration(), wafer.calibration());
        return study(
                found,
                kit,
                Optional.of(wafer),
                true,
                otherAnalyser(onKit, onDeviceWafer),
                onKit.isSimulated() || onDeviceWafer.isSimulated());
    }

    /** From one line. A calibration on the device's wafer, if there is one, gives the bounds and may give γ. */
    public static SubstrateStudy of(CalibrationFile onKit, Line line, Optional<CalibrationFile> onDeviceWafer) {
        RestatedCalibration kit = atTips(onKit, "the kit's");
        Optional<RestatedCalibration> wafer = onDeviceWafer.map(file -> atTips(file, "the device's"));
        TouchstoneFile reading = RawMeasurement.read(line.raw);
        SwitchTermRatios.refuseAsDevice(line.raw.toString(), reading.comments());
        DoubleFunction<Complex> gamma = gamma(line, wafer.map(RestatedCalibration::calibration));
        SubstrateCapacitance found = InputException.naming(
                line.raw,
                () -> SubstrateCapacitance.fromLine(kit.calibration(), reading.network(), line.length, gamma));
        boolean simulatedWafer =
                onDeviceWafer.filter(CalibrationFile::isSimulated).isPresent();
        List<Finding> ofFile = new DeviceFiles(onKit).check(NetworkFiles.name(line.raw), reading, OptionalInt.empty());
        return study(
                found,
                kit,
                wafer,
                line.permittivity.isEmpty(),
                ofFile,
                onKit.isSimulated() || reading.isSimulated() || simulatedWafer);
    }

    /** The text of each finding. */
    public List<String> notes() {
        return Inheritance.texts(findings);
    }

    /** The settings with this ΔCp and its findings, at the probe tips and at 50 Ω. */
    public Settings compensating(Settings settings) {
        return settings.withPlane(ReferencePlane.PROBE_TIPS)
                .withImpedance(ReferenceImpedance.FIFTY_OHMS)
                .withSubstrateCapacitance(capacitance.farads(), stored);
    }

    /** What a recipe needs to remove this ΔCp and inherit its findings, as members of a JSON object on one line. */
    public String recipeKeys() {
        String value = Words.format("%.4f fF", capacitance.farads() * 1e15);
        String keys = "\"substrateCapacitance\": \"" + value + "\", \"referencePlane\": \"probe-tips\"";
        DerivedValue origin = DerivedValue.of(Quantity.CAPACITANCE.parse(value), stored);
        return stored.isEmpty()
                ? keys
                : keys + ", \"substrateCapacitanceOrigin\": " + RecipeValues.SUBSTRATE_ORIGIN.write(origin);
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
                .findings(Inheritance.joined(findings, before.findings()))
                .toBytes();
    }

    /** The difference between two analysers would pass for a difference between the wafers. */
    private static List<Finding> otherAnalyser(CalibrationFile onKit, CalibrationFile onDeviceWafer) {
        String path = onDeviceWafer.recipe().rawPaths().get(0);
        TouchstoneFile standard = RawMeasurement.parse(onDeviceWafer.rawFile(path), path);
        return new DeviceFiles(onKit)
                .check("The standard " + path + " on the device's wafer", standard, OptionalInt.empty()).stream()
                        .filter(FindingKind.ANALYSERS_DIFFER::is)
                        .toList();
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

    /** The calibration on the device's wafer may give the bounds alone, and then its findings do not concern ΔCp. */
    private static SubstrateStudy study(
            SubstrateCapacitance found,
            RestatedCalibration kit,
            Optional<RestatedCalibration> wafer,
            boolean waferEntersValue,
            List<Finding> ofFile,
            boolean simulated) {
        ComparedTerms onKit = ComparedTerms.of(kit.calibration());
        Comparison before = wafer.map(
                        other -> Comparison.of(onKit, ComparedTerms.of(other.calibration()), OptionalDouble.empty()))
                .orElseGet(() -> found.effectOf(found.farads())
                        .with(Findings.inherited(ON_KIT, kit.calibration().findings())));
        Comparison after = wafer.map(other -> found.after(kit.calibration(), other.calibration()))
                .orElseGet(() -> found.effectOf(found.scatter()));
        List<Finding> ofValue = new ArrayList<>(ofFile);
        if (found.scatter() > Math.max(TOLERABLE_SCATTER, Math.abs(found.farads()) / 2)) {
            ofValue.add(FindingKind.SUBSTRATE_SCATTER.of());
        }
        ofValue.addAll(inherited(ON_KIT, kit, found));
        List<Finding> others = new ArrayList<>(kit.notes());
        wafer.ifPresent(other -> {
            others.addAll(other.notes());
            before.findings().stream()
                    .filter(finding -> finding.code().startsWith("comparison-"))
                    .forEach(others::add);
            (waferEntersValue ? ofValue : others).addAll(inherited(ON_WAFER, other, found));
        });
        List<StoredFinding> stored = Inheritance.stored(Inheritance.withSource("the measurement of ΔCp", ofValue));
        return new SubstrateStudy(
                found, before, after, wafer.isPresent(), simulated, Inheritance.joined(others, ofValue), stored);
    }

    private static List<Finding> inherited(String source, RestatedCalibration restated, SubstrateCapacitance found) {
        IntPredicate used = i -> found.points().get(i).weight() > 0;
        return Findings.inherited(
                source, Inheritance.throughFit(Inheritance.toPlainValue(restated.calibration(), found.grid(), used)));
    }
}
