package org.wafercal.chart;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;

/** Where the header of a corrected file says that its calibration is not good. */
record StatedFlags(TouchstoneFile file) {
    private static final String HERTZ = "(\\d{1,12}(?:\\.\\d+)? [kMGT]?Hz)";
    private static final Pattern BAND = Pattern.compile(HERTZ + "(?: to " + HERTZ + ")?( and \\d+ more)?");

    /** The header gives a frequency to six digits. */
    private static final double ROUNDING = 5e-6;

    IntPredicate flagged() {
        return at(Quality.Status.ILL_CONDITIONED).or(at(Quality.Status.INCONSISTENT));
    }

    /** A fault for which no band is stated, such as one of the device's own file, concerns every point. */
    Caveats caveats() {
        List<Finding> findings = Findings.inComments(file.comments());
        boolean placed = lines(Quality.Status.FAULTY).findAny().isPresent()
                || findings.stream()
                        .filter(each -> Verdict.of(each) == Verdict.FAIL)
                        .allMatch(FindingKind.INCONSISTENT::is);
        IntPredicate faulty = placed ? at(Quality.Status.FAULTY) : flagged().negate();
        return new Caveats(findings, FrequencyBand.runs(file.network().grid(), faulty));
    }

    /** Of many bands the header lists only the first, and then all above them count. */
    private IntPredicate at(Quality.Status status) {
        BitSet points = new BitSet();
        lines(status).flatMap(line -> BAND.matcher(line).results()).forEach(band -> {
            FrequencyGrid grid = file.network().grid();
            double from = Quantity.FREQUENCY.parse(band.group(1));
            double to = band.group(3) != null
                    ? Double.POSITIVE_INFINITY
                    : band.group(2) == null ? from : Quantity.FREQUENCY.parse(band.group(2));
            for (int i = 0; i < grid.size(); i++) {
                if (grid.hertz(i) >= from * (1 - ROUNDING) && grid.hertz(i) <= to * (1 + ROUNDING)) {
                    points.set(i);
                }
            }
        });
        return points::get;
    }

    private Stream<String> lines(Quality.Status status) {
        return file.comments().stream().filter(line -> line.startsWith("The calibration is " + status.id() + " at "));
    }
}
