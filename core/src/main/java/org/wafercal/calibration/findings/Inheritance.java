package org.wafercal.calibration.findings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.kit.StoredFinding;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** Which of a calibration's findings pass to a value that is derived from it, and in what form they are stored. */
public final class Inheritance {
    /** A derivation weighs such points down or leaves them out, and states its own impedance. */
    private static final List<FindingKind> DEALT_WITH = List.of(
            FindingKind.ILL_CONDITIONED,
            FindingKind.UNSOLVED,
            FindingKind.IMPEDANCE_NATIVE,
            FindingKind.IMPEDANCE_OF_LINES);

    private static final List<FindingKind> OF_UNCERTAINTY = List.of(
            FindingKind.UNCERTAINTY_FROM_EXAMPLES,
            FindingKind.UNCERTAINTY_NOT_ESTIMATED,
            FindingKind.STATION_PROFILE_DOUBTFUL);

    private Inheritance() {}

    /** The calibration's findings that concern one of the points of a sweep that were used. */
    public static List<Finding> from(Calibration source, FrequencyGrid grid, IntPredicate used) {
        boolean usesCapacitance = source.impedance() instanceof ReferenceImpedance.Real;
        return source.findings().stream()
                .filter(finding -> DEALT_WITH.stream().noneMatch(kind -> kind.is(finding)))
                .filter(finding -> usesCapacitance || !FindingKind.CAPACITANCE_IMPLAUSIBLE.is(finding))
                .filter(finding ->
                        IntStream.range(0, grid.size()).anyMatch(i -> concerns(finding, grid.hertz(i)) && used.test(i)))
                .toList();
    }

    /** As {@link #from}, for a value that is stored without its uncertainty, so that doubts about that do not concern it. */
    public static List<Finding> toPlainValue(Calibration source, FrequencyGrid grid, IntPredicate used) {
        return from(source, grid, used).stream()
                .filter(finding -> OF_UNCERTAINTY.stream().noneMatch(kind -> kind.is(finding)))
                .toList();
    }

    /** For a value that is fitted over the sweep, so that one wrong point moves it everywhere. */
    public static List<Finding> throughFit(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.bands().isEmpty()
                        ? finding
                        : changed(finding, " Those points entered the fit, so every frequency is affected.", List.of()))
                .toList();
    }

    public static boolean concerns(Finding finding, double hertz) {
        return finding.bands().isEmpty() || finding.bands().stream().anyMatch(band -> band.contains(hertz));
    }

    /** The finding with more text and other bands. */
    public static Finding changed(Finding finding, String more, List<Band> bands) {
        return new Finding(finding.severity(), finding.code(), finding.text() + more, bands, finding.standard());
    }

    /** As {@link Findings#inherited}, but a finding that names its source already is not given a second one. */
    public static List<Finding> withSource(String source, List<Finding> findings) {
        return findings.stream()
                .flatMap(finding -> finding.text().startsWith("From ")
                        ? Stream.of(finding)
                        : Findings.inherited(source, List.of(finding)).stream())
                .toList();
    }

    /** The cautions and faults, as a kit or a recipe holds them. */
    public static List<StoredFinding> stored(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(finding -> new StoredFinding(
                        finding.severity() == Finding.Severity.FAULT, finding.code(), finding.text(), finding.bands()))
                .toList();
    }

    public static List<Finding> restored(List<StoredFinding> findings) {
        return findings.stream()
                .map(stored -> new Finding(
                        stored.isFault() ? Finding.Severity.FAULT : Finding.Severity.CAUTION,
                        stored.code(),
                        stored.text(),
                        stored.bands(),
                        Optional.empty()))
                .toList();
    }

    /** Several lists as one, with each finding once. */
    @SafeVarargs
    public static List<Finding> joined(List<Finding>... lists) {
        Set<Finding> all = new LinkedHashSet<>();
        for (List<Finding> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }

    public static List<String> texts(List<Finding> findings) {
        return findings.stream().map(Finding::text).toList();
    }
}
