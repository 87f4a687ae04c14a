package org.wafercal.calibration.findings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.network.FrequencyGrid;

/** How findings travel: onto a calibration's points, into a file's comments, and into what is derived from either. */
public final class Findings {
    private static final String FROM = "From ";
    private static final String COMMENT = "Finding: ";
    private static final Pattern IN_COMMENT = Pattern.compile(COMMENT + "(note|caution|fault) ([a-z0-9-]+): (.*)");

    private Findings() {}

    /** The calibration with these findings in place of its own. A good point that a fault concerns becomes faulty. */
    public static Calibration attach(Calibration calibration, List<Finding> findings) {
        FrequencyGrid grid = calibration.grid();
        List<Calibration.Point> points = calibration.points();
        IntPredicate spoilt = i -> calibration.status(i) == Quality.Status.GOOD && faultAt(findings, grid.hertz(i));
        boolean marks = Verdict.of(findings) == Verdict.FAIL
                && IntStream.range(0, grid.size()).anyMatch(spoilt);
        return new Calibration(
                calibration.method(),
                calibration.plane(),
                calibration.impedance(),
                calibration.thruLength(),
                findings,
                grid,
                marks
                        ? PackedPoints.of(grid.size(), i -> spoilt.test(i) ? faulty(points.get(i)) : points.get(i))
                        : points,
                calibration.fitted());
    }

    public static boolean faultAt(List<Finding> findings, double hertz) {
        return findings.stream()
                .anyMatch(finding ->
                        finding.severity() == Finding.Severity.FAULT && Inheritance.concerns(finding, hertz));
    }

    /**
     * The cautions and faults of a source, for what is derived from it. They keep their codes and bands, and lose their
     * standards, which belong to another calibration.
     *
     * @param source such as {@code the calibration behind the model of "pad"}
     */
    public static List<Finding> inherited(String source, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(finding -> new Finding(
                        finding.severity(),
                        finding.code(),
                        FROM + source + ": " + finding.text(),
                        finding.bands(),
                        Optional.empty()))
                .toList();
    }

    public static boolean isInherited(Finding finding) {
        return finding.text().startsWith(FROM);
    }

    /** As a line of a file's header, without the mark of a comment. */
    public static String comment(Finding finding) {
        return COMMENT + finding.severity().id() + " " + finding.code() + ": " + finding.text();
    }

    /** Those that {@link #comment} wrote. Each concerns the whole sweep, since only its text has the bands. */
    public static List<Finding> inComments(List<String> comments) {
        return comments.stream()
                .map(IN_COMMENT::matcher)
                .filter(Matcher::matches)
                .map(line -> new Finding(
                        Finding.Severity.valueOf(line.group(1).toUpperCase(Locale.ROOT)),
                        line.group(2),
                        line.group(3),
                        List.of(),
                        Optional.empty()))
                .toList();
    }

    private static Calibration.Point faulty(Calibration.Point point) {
        Quality was = point.quality();
        return new Calibration.Point(
                point.terms(),
                point.standards(),
                new Quality(
                        Quality.Status.FAULTY,
                        was.effectivePhase(),
                        was.normalisedDeviation(),
                        was.residual(),
                        was.commonLine()));
    }
}
