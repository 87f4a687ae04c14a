package org.wafercal.method.standards;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/**
 * A kit's line, for every method that measures none. At each frequency it has the stored γ if that reaches there, else
 * that of the impedance table, else the kit's loss, else none.
 * The choice does not depend on the sweep, so a recipe's band only crops the result.
 */
public record KitLine(LineMedium medium, Optional<Stored> stored) {
    /** These concern the attenuator alone, and not the line that was measured with it. */
    private static final List<FindingKind> OF_ATTENUATOR = List.of(
            FindingKind.MODEL_LOCAL_MISFIT,
            FindingKind.MODEL_RELATIVE_TO_LINES,
            FindingKind.CHARACTERISED_ATTENUATION_NOT_NOMINAL);

    /** The line that the characterisation of the attenuator with this id stored. */
    public record Stored(String id, MeasuredModel model, MeasuredModel.MeasuredLine line) {
        boolean reaches(double hertz) {
            return model.band().contains(hertz) && Band.of(line.gamma().grid()).contains(hertz);
        }
    }

    /** Of several stored lines, it takes the one with the widest band. One with a fault is passed over. */
    public static Optional<KitLine> of(Kit kit) {
        List<Stored> all = new ArrayList<>();
        kit.standards().forEach((id, standard) -> {
            if (standard instanceof Standard.Attenuator pad
                    && pad.model().orElse(null) instanceof MeasuredModel model
                    && model.origin().findings().stream().noneMatch(StoredFinding::isFault)) {
                model.line().ifPresent(line -> all.add(new Stored(id, model, line)));
            }
        });
        Optional<Stored> widest = all.stream()
                .max(Comparator.comparingDouble(
                        each -> each.model.band().to() - each.model.band().from()));
        return kit.line().map(medium -> new KitLine(medium, widest));
    }

    /** The kit's line, if this calibration's result depends on it. */
    public static Optional<KitLine> takenBy(Calibration calibration, Kit kit) {
        return calibration.findings().stream()
                        // An inherited finding is about another calibration's line.
                        .filter(finding -> !Findings.isInherited(finding))
                        .anyMatch(finding -> FindingKind.OFFSET_LINE_ASSUMED.is(finding)
                                || FindingKind.PLANE_MOVED_ALONG_ASSUMED_LINE.is(finding))
                ? of(kit)
                : Optional.empty();
    }

    public FeedLine feed() {
        FeedLine typed = FeedLine.typed(medium);
        DoubleFunction<Complex> gamma = omega -> {
            double hertz = omega / (2 * Math.PI);
            return stored.filter(known -> known.reaches(hertz))
                    .map(known -> known.line.gamma(omega))
                    .or(() -> medium.impedance()
                            .filter(table -> table.covers(hertz))
                            .flatMap(LineImpedanceTable::gamma)
                            .map(curve -> curve.interpolated(hertz)))
                    .orElseGet(() -> typed.gamma().apply(omega));
        };
        return capacitance().isPresent()
                ? new FeedLine(gamma, capacitance()).withTableOf(medium)
                : new FeedLine(gamma, typed.zc());
    }

    /** That of the kit's impedance table, which must cover every sweep that it serves. */
    public Optional<Curve> tabulatedGamma() {
        return medium.impedance().flatMap(LineImpedanceTable::gamma);
    }

    /** The kit's, else the stored one. A waveguide has none. */
    public OptionalDouble capacitance() {
        return stored.filter(known ->
                        medium.capacitance().isEmpty() && medium.waveguide().isEmpty())
                .map(known -> known.line.capacitance())
                .orElse(medium.capacitance());
    }

    /** False where Zc is only taken to be about 50 Ω, as it is by a model that is relative to the lines. */
    public boolean knowsImpedance() {
        return CharacteristicImpedance.of(medium).isPresent()
                || medium.waveguide().isPresent()
                || (capacitance().isPresent() && !stored.orElseThrow().model.relativeToLines());
    }

    /** The stored line, if it serves at some point of the sweep. */
    public Optional<Stored> storedWithin(FrequencyGrid grid) {
        return stored.filter(known -> hertz(grid).anyMatch(known::reaches));
    }

    public boolean isStoredThroughout(FrequencyGrid grid) {
        return stored.filter(known -> hertz(grid).allMatch(known::reaches)).isPresent();
    }

    /** What a method that measures no line says of the one that it took. */
    public Finding assumedBy(Method method, FrequencyGrid grid) {
        if (medium.waveguide().isPresent()) {
            return FindingKind.OFFSET_LINE_ASSUMED.withText(method.title()
                    + " measures no line, so the line between its standards and the reference plane was taken as "
                    + describe(grid, "") + ".");
        }
        return FindingKind.OFFSET_LINE_ASSUMED.of(
                method.title(),
                describe(grid, "lossless,"),
                rough(feed().impedance(grid.omega(grid.size() - 1)).re()));
    }

    /** For a finding, whose sentence has its own words for a line without loss. */
    public String describe(FrequencyGrid grid, String lossless) {
        String typed = medium.waveguide()
                .map(guide -> "the kit's waveguide (%s, with walls of %s MS/m)"
                        .formatted(guide, rough(guide.conductivity() / 1e6)))
                .or(() -> tabulatedGamma().map(gamma -> "a line with the γ of the kit's impedance table"))
                .orElseGet(() -> medium.loss()
                                .map(loss -> "a line with the kit's loss of " + loss
                                        + " (skin effect: it grows with √f and adds as much to β), its")
                                .orElse(lossless + " with the kit's")
                        + " ε_eff of " + rough(medium.effectivePermittivity()));
        return storedWithin(grid)
                .map(known -> "a line with the γ that the characterisation of \"" + known.id + "\" stored"
                        + (isStoredThroughout(grid)
                                ? ""
                                : " for %s and, at other frequencies, %s"
                                        .formatted(grid.describe(i -> known.reaches(grid.hertz(i))), typed)))
                .orElse(typed);
    }

    /** The cautions of the measurement that gave the stored γ. */
    public List<Finding> inherited(FrequencyGrid grid) {
        return storedWithin(grid).stream()
                .flatMap(
                        known -> Inheritance.withSource(
                                "an earlier measurement",
                                Inheritance.restored(known.model.origin().findings()))
                                .stream())
                .filter(finding -> OF_ATTENUATOR.stream().noneMatch(kind -> kind.is(finding)))
                .filter(finding -> medium.impedance().isEmpty() || !FindingKind.SUBSTRATE_LOSSY.is(finding))
                .filter(finding -> hertz(grid).anyMatch(hertz -> Inheritance.concerns(finding, hertz)))
                .toList();
    }

    private static DoubleStream hertz(FrequencyGrid grid) {
        return IntStream.range(0, grid.size()).mapToDouble(grid::hertz);
    }
}
