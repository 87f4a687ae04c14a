package org.wafercal.method;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;

/**
 * The measured standards of TRL, LAR and their kin.
 *
 * @param lines the thru first, then the other lines in the kit's order
 * @param definitions at the thru's centre
 */
record StandardSet(
        Kit kit,
        List<Measured<Standard.Line>> lines,
        List<Measured<Standard>> reflects,
        Optional<Measured<Standard.Attenuator>> attenuator,
        Definitions definitions) {
    static StandardSet of(Cast cast, Warnings warnings) {
        List<Measured<Standard.Line>> lines = Stream.concat(
                        cast.of(Standard.Type.THRU).stream(), cast.of(Standard.Type.LINE).stream())
                .map(line -> cast.as(Standard.Line.class, line))
                .toList();
        StandardSet standards = new StandardSet(
                cast.kit(),
                lines,
                cast.onePorts(),
                cast.of(Standard.Type.ATTENUATOR).stream()
                        .findFirst()
                        .map(pad -> cast.as(Standard.Attenuator.class, pad)),
                new Definitions(cast, lines.get(0).standard().length() / 2, warnings));
        if (lines.size() > 1 && standards.lengthSpan() == 0) {
            throw new InputException("Every line is as long as the thru, so their phases cannot differ. Correct the"
                    + " lengths in the kit, or add a line of another length.");
        }
        return standards;
    }

    StandardSet withReflect(Measured<Standard> reflect) {
        return new StandardSet(kit, lines, List.of(reflect), attenuator, definitions);
    }

    StandardSet withAttenuator(Standard.Attenuator standard) {
        return new StandardSet(
                kit,
                lines,
                reflects,
                attenuator.map(pad -> new Measured<>(pad.id(), standard, pad.reading())),
                definitions);
    }

    Measured<Standard.Line> thru() {
        return lines.get(0);
    }

    /** The first. */
    Measured<Standard> reflect() {
        return reflects.get(0);
    }

    double thruLength() {
        return thru().standard().length();
    }

    /** Of the lines, in their order. */
    DoubleStream lengths() {
        return lines.stream().mapToDouble(line -> line.standard().length());
    }

    /** The longest line less the shortest. */
    double lengthSpan() {
        DoubleSummaryStatistics lengths = lengths().summaryStatistics();
        return lengths.getMax() - lengths.getMin();
    }

    FrequencyGrid grid() {
        return thru().reading().grid();
    }

    /** The lines other than the thru, and the attenuator. */
    List<Measured<?>> transmitting() {
        List<Measured<?>> others = new ArrayList<>(lines.subList(1, lines.size()));
        attenuator.ifPresent(others::add);
        return others;
    }

    /** How far beyond the thru's centre a reflect's definition holds. */
    double beyondCentre(Measured<Standard> reflect) {
        return definitions.distance(reflect.standard(), 1) - thruLength() / 2;
    }

    /** The kit's estimate, or an error that says what it was needed for. */
    double permittivity(String purpose) {
        return kit.line()
                .orElseThrow(() -> new InputException(
                        "The kit has no line.effectivePermittivity, which is needed to %s. Add a rough estimate."
                                .formatted(purpose)))
                .effectivePermittivity();
    }

    OptionalDouble capacitance() {
        return kit.line().map(LineMedium::capacitance).orElse(OptionalDouble.empty());
    }
}
