package org.wafercal.method.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.CutOff;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.Band;

/** Names the bands whose points are flagged, and refuses a calibration that has nothing else. */
final class FlaggedBandsCheck implements Check {
    /** Resonances and a board that degrades at its top flag up to this share of a sound sweep. If the lengths are in doubt, any share is a fault. */
    private static final double LOCAL = 0.25;

    /** A transmission of −40 dB, which the probes' own loss brings near an analyser's noise. */
    private static final double FAINT = 0.01;

    @Override
    public void run(Solved solved, FindingLog findings) {
        Calibration calibration = solved.calibration();
        int points = calibration.grid().size();
        if (calibration.count(Quality.Status.UNSOLVED) == points) {
            throw Refusals.nothingSolved();
        }
        if (calibration.count(Quality.Status.GOOD) == 0
                && calibration.count(Quality.Status.INCONSISTENT) > points / 2) {
            throw solved.isGeneralFit()
                    ? Refusals.afterItsCause(Refusals.nothingTrusted(), findings)
                    : Refusals.nothingTrusted();
        }
        // LAR-L has flagged these itself, for another reason.
        List<Band> unsupported = findings.all().stream()
                .filter(FindingKind.POLYNOMIALS_UNSUPPORTED::is)
                .flatMap(finding -> finding.bands().stream())
                .toList();
        // The waveguide's own check names these.
        IntPredicate nearCutOff = CutOff.nearIn(solved.standards().kit(), calibration.grid());
        for (Quality.Status status : Quality.Status.values()) {
            Bands where = Bands.where(
                    calibration.grid(),
                    i -> calibration.status(i) == status
                            && !nearCutOff.test(i)
                            && !(status == Quality.Status.ILL_CONDITIONED
                                    && unsupported.stream()
                                            .anyMatch(band -> band.contains(
                                                    calibration.grid().hertz(i)))));
            if (!where.isEmpty()) {
                switch (status) {
                    case GOOD, FAULTY -> {}
                    case ILL_CONDITIONED -> findings.add(illConditioned(solved, where));
                    case INCONSISTENT ->
                        findings.add(withFaintLine(
                                solved,
                                calibration.count(status) > LOCAL * points
                                                || findings.has(
                                                        FindingKind.LENGTH_DISAGREES,
                                                        FindingKind.PERMITTIVITY_DISAGREES,
                                                        FindingKind.LINES_GAIN)
                                        ? FindingKind.INCONSISTENT.of(where)
                                        : FindingKind.INCONSISTENT.asCaution(where)));
                    case UNSOLVED -> findings.add(FindingKind.UNSOLVED, where);
                }
            }
        }
    }

    /** Names the longest line if it is lost in the noise at most of these points, since measuring again would not help. */
    private static Finding withFaintLine(Solved solved, Finding finding) {
        Calibration calibration = solved.calibration();
        List<MeasuredStandard<Standard.Line>> lines =
                solved.standards().of(Standard.Type.THRU, Standard.Type.LINE).stream()
                        .filter(line -> line.standard() instanceof Standard.Line)
                        .map(line -> solved.standards().as(Standard.Line.class, line))
                        .toList();
        if (lines.size() < 2) {
            return finding;
        }
        MeasuredStandard<Standard.Line> longest = Collections.max(
                lines, Comparator.comparingDouble(line -> line.standard().length()));
        double alpha = Median.of(IntStream.range(0, calibration.grid().size())
                .filter(i -> calibration.status(i) == Quality.Status.INCONSISTENT)
                .mapToDouble(
                        i -> calibration.points().get(i).standards().gamma().re()));
        return Math.exp(-alpha * longest.standard().length()) < FAINT
                ? Inheritance.changed(
                        finding,
                        " There, %s loses over 40 dB, so noise may spoil γ. If its contacts are sound, leave it out or use a shorter line."
                                .formatted(longest.name()),
                        finding.bands())
                : finding;
    }

    private static Finding illConditioned(Solved solved, Bands where) {
        if (solved.isGeneralFit()) {
            return FindingKind.ILL_CONDITIONED.of(
                    where,
                    "the standards are too alike",
                    solved.standards()
                                    .of(Standard.Type.SHORT, Standard.Type.OPEN)
                                    .isEmpty()
                            ? "Add a short or an open"
                            : "Add a line of another length or a known match");
        }
        return solved.calibration().method().uses(Standard.Type.MATCH)
                ? FindingKind.ILL_CONDITIONED.of(
                        where, "the standards reflect too much alike", "Use standards with other offsets")
                : FindingKind.ILL_CONDITIONED.of(where, "the effective phase is under 20°", remedy(solved));
    }

    private static String remedy(Solved solved) {
        if (solved.attenuatorModel().orElse(null) instanceof MeasuredModel model
                && !model.origin().illConditioned().isEmpty()) {
            return "That may stem from the calibration that measured the attenuator's table. Fit a polynomial instead";
        }
        if (solved.standards().attenuator().isEmpty()) {
            return "Add a line of another length";
        }
        return solved.calibration().method().uses(Standard.Type.LINE)
                ? "Use a stronger attenuator or a line of another length"
                : "Use a stronger attenuator";
    }
}
