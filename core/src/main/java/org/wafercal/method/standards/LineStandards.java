package org.wafercal.method.standards;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.network.FrequencyGrid;

/**
 * The measured standards of TRL, LAR and their kin.
 *
 * @param lines the thru first, then the other lines in the kit's order
 * @param definitions at the thru's centre
 */
public record LineStandards(
        Kit kit,
        List<MeasuredStandard<Standard.Line>> lines,
        List<MeasuredStandard<Standard>> reflects,
        Optional<MeasuredStandard<Standard.Attenuator>> attenuator,
        StandardDefinitions definitions) {
    public static LineStandards of(SelectedStandards selected, FindingLog findings) {
        List<MeasuredStandard<Standard.Line>> lines = Stream.concat(
                        selected.of(Standard.Type.THRU).stream(), selected.of(Standard.Type.LINE).stream())
                .map(line -> selected.as(Standard.Line.class, line))
                .toList();
        LineStandards standards = new LineStandards(
                selected.kit(),
                lines,
                // Behind an asymmetric attenuator each reflect gives another scale, so only the first may set it.
                selected.attenuator().isPresent() ? selected.onePorts().subList(0, 1) : selected.onePorts(),
                selected.attenuator(),
                new StandardDefinitions(selected, lines.get(0).standard().length() / 2, findings));
        if (lines.size() > 1 && standards.lengthSpan() == 0) {
            throw new InputException("Every line is as long as the thru, so their phases cannot differ. Correct the"
                    + " lengths in the kit, or add a line of another length.");
        }
        return standards;
    }

    public LineStandards withReflect(MeasuredStandard<Standard> reflect) {
        return new LineStandards(kit, lines, List.of(reflect), attenuator, definitions);
    }

    public LineStandards withAttenuator(Standard.Attenuator standard) {
        return new LineStandards(kit, lines, reflects, attenuator.map(pad -> pad.definedAs(standard)), definitions);
    }

    public MeasuredStandard<Standard.Line> thru() {
        return lines.get(0);
    }

    /** The first. */
    public MeasuredStandard<Standard> reflect() {
        return reflects.get(0);
    }

    public double thruLength() {
        return thru().standard().length();
    }

    /** The raw cascade matrices of the lines at a point, in their order. */
    public FlatMatrix[] cascades(int point) {
        FlatMatrix[] cascades = new FlatMatrix[lines.size()];
        for (int line = 0; line < cascades.length; line++) {
            cascades[line] = lines.get(line).cascade(point);
        }
        return cascades;
    }

    /** Of the lines, in their order. */
    public DoubleStream lengths() {
        return lines.stream().mapToDouble(line -> line.standard().length());
    }

    /** The longest line less the shortest. */
    public double lengthSpan() {
        DoubleSummaryStatistics lengths = lengths().summaryStatistics();
        return lengths.getMax() - lengths.getMin();
    }

    public FrequencyGrid grid() {
        return thru().grid();
    }

    /** The lines other than the thru, and the attenuator. */
    public List<MeasuredStandard<?>> transmitting() {
        List<MeasuredStandard<?>> others = new ArrayList<>(lines.subList(1, lines.size()));
        attenuator.ifPresent(others::add);
        return others;
    }

    /** How far beyond the thru's centre a reflect's definition holds. */
    public double beyondCentre(MeasuredStandard<Standard> reflect) {
        return definitions.distance(reflect.standard(), 1) - thruLength() / 2;
    }

    /** The kit's line, or an error that says what it was needed for. */
    public LineMedium medium(String purpose) {
        return kit.line().orElseThrow(() -> noPermittivity(purpose));
    }

    public static InputException noPermittivity(String purpose) {
        return new InputException(
                "The kit has no line.effectivePermittivity, which is needed to %s. Add a rough estimate, or line.waveguide."
                        .formatted(purpose));
    }

    /** Empty if the kit does not give it in ohms. */
    public Optional<CharacteristicImpedance> impedance() {
        return CharacteristicImpedance.of(kit);
    }
}
