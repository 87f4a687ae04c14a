package org.wafercal.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.SweepTable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Polynomial;
import org.wafercal.method.checks.LossySubstrateCheck;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.evidence.RestatedCalibration;
import org.wafercal.workflow.headers.DeviceFiles;

/** Finds the lines' capacitance from a saved calibration that measured them and a DC resistance. */
public final class CapacitanceStudy {
    private final CalibrationFile file;
    private final RestatedCalibration lines;
    private final List<Finding> ofLines;
    private final double span;

    private CapacitanceStudy(CalibrationFile file) {
        if (!file.calibration().gives(SolvedStandards::gamma)) {
            throw new InputException(
                    "This calibration measured no line, so it cannot give their capacitance. Use multiline-trl.");
        }
        if (file.kit().waveguide().isPresent()) {
            throw new InputException(
                    "A waveguide has no constant capacitance, and needs none: its results are referred to its own impedance.");
        }
        this.file = file;
        this.lines = RestatedCalibration.at(file, ReferencePlane.THRU_CENTRE, Optional.of(ReferenceImpedance.NATIVE));
        List<Standard> measured = file.recipe().measurements().keySet().stream()
                .map(file.kit()::standard)
                .toList();
        span = LossySubstrateCheck.lengthSpan(measured);
        ofLines = Stream.concat(lines.notes().stream(), LossySubstrateCheck.of(lines.calibration(), measured).stream())
                .toList();
    }

    /** The calibration may have any plane and impedance. */
    public static CapacitanceStudy of(CalibrationFile calibration) {
        return new CapacitanceStudy(calibration);
    }

    /** The calibration as it is used: at the thru's centre and in the lines' own Zc. */
    public Calibration lines() {
        return lines.calibration();
    }

    /**
     * From a load that was measured on both ports, or on port 1 if its file is a one-port.
     *
     * @param offset from the tip to the load; half the thru if empty
     * @param upTo the top of the fit in hertz; empty for the usual one
     */
    public LineCapacitance fromLoad(
            Network rawLoad, OptionalDouble offset, double resistance, OptionalDouble upTo, int degree) {
        double halfThru = lines.calibration().thruLength() / 2;
        return LineCapacitance.fromLoad(
                        lines.calibration(), rawLoad, offset.orElse(halfThru) - halfThru, resistance, upTo, degree)
                .with(ofLines);
    }

    /** The same, with the findings of the load's file. The name is for their texts. */
    public LineCapacitance fromLoad(
            TouchstoneFile rawLoad,
            String name,
            OptionalDouble offset,
            double resistance,
            OptionalDouble upTo,
            int degree) {
        // A load transmits nothing, so nothing is lost if its S21 and S12 were not measured.
        List<Finding> ofFile = checked(name, rawLoad, OptionalInt.of(1)).stream()
                .filter(finding -> !FindingKind.TRANSMISSION_NOT_MEASURED.is(finding))
                .toList();
        return InputException.naming(name, () -> fromLoad(rawLoad.network(), offset, resistance, upTo, degree))
                .with(ofFile);
    }

    /**
     * From a resistor in series at the thru's centre, with the findings of its file.
     *
     * @param name of that file, for their texts
     * @param upTo the top of the fit in hertz; empty for the usual one
     */
    public LineCapacitance fromSeriesResistor(TouchstoneFile raw, String name, double resistance, OptionalDouble upTo) {
        List<Finding> ofFile = checked(name, raw, OptionalInt.empty());
        return InputException.naming(
                        name,
                        () -> LineCapacitance.fromSeriesResistor(
                                lines.calibration(), span, raw.network(), resistance, upTo))
                .with(ofLines)
                .with(ofFile);
    }

    private List<Finding> checked(String name, TouchstoneFile raw, OptionalInt port) {
        SwitchTermRatios.refuseAsDevice(name, raw.comments());
        return new DeviceFiles(file).check(name, raw, port);
    }

    /** From the line's own resistance in Ω/m. */
    public LineCapacitance fromLine(double resistancePerLength, OptionalDouble upTo, int degree) {
        return LineCapacitance.fromLine(lines.calibration(), resistancePerLength, upTo, degree)
                .with(ofLines);
    }

    /** The result, with a note if this kit would not use it. */
    public static LineCapacitance forKit(Kit kit, LineCapacitance found) {
        return kit.impedance().isEmpty()
                ? found
                : found.with(
                        List.of(
                                FindingKind.LINE_IMPEDANCE_DOUBTFUL.as(
                                        Finding.Severity.NOTE,
                                        "The kit has an impedance table, which goes before any capacitance. Remove line.impedance to use this value.")));
    }

    /** A kit with the capacitance that was found, and its cautions and faults. */
    public Kit toKit(Kit kit, LineCapacitance found) {
        List<Finding> findings = Inheritance.withSource("the measurement of the line capacitance", found.findings());
        return new Kit(kit.name(), kit.line().or(file.kit()::line), kit.standards())
                .withCapacitance(found.value(), Inheritance.stored(findings));
    }

    /** The apparent capacitance and its fit in F/m, as CSV. */
    public byte[] toCsv(LineCapacitance found) {
        FrequencyGrid grid = found.grid();
        Polynomial fit = found.fit();
        return new SweepTable(grid)
                .real("capacitance_f_per_m", i -> found.apparent().get(i))
                .real(
                        "fit_f_per_m",
                        i -> grid.hertz(i) <= fit.to() ? fit.at(grid.hertz(i)).re() : Double.NaN)
                .flag("flagged", i -> lines.calibration().status(i) != Quality.Status.GOOD)
                .flag("simulated", i -> file.isSimulated())
                .findings(Inheritance.joined(
                        found.findings(), Inheritance.toPlainValue(lines.calibration(), grid, i -> true)))
                .toBytes();
    }
}
