package org.wafercal.workflow.line;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.analysis.line.LineChecks;
import org.wafercal.analysis.line.LineParameters;
import org.wafercal.analysis.line.LineValue;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.SweepTable;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.workflow.UncertaintyStudy;

/** Finds the Zc of lines on any substrate, by comparing a calibration on them with one at the probe tips. */
public final class LineStudy {
    private static final List<LineValue> VALUES = List.of(LineValue.values());

    private final CalibrationPair pair;
    private final List<String> hashes;
    private final Tier tier;
    private final List<LineParameters> points;
    private final List<Finding> findings = new ArrayList<>();

    /** Of each value at each point. It is empty if neither calibration states a source. */
    private final List<double[]> variances;

    /**
     * Either calibration may have any plane and impedance. One that states sources of uncertainty is solved about a
     * hundred times, which stops when the calling thread is interrupted.
     */
    public LineStudy(CalibrationFile tips, CalibrationFile lines) {
        pair = new CalibrationPair(tips, lines);
        hashes = List.of(tips.sha256(), lines.sha256());
        Tier stated = Tier.of(tips, lines);
        // Files that another program corrected may not say so, but then only a second tier makes sense of them.
        tier = stated == Tier.UNSTATED && fails(stated) && !fails(Tier.ASSUMED_SECOND) ? Tier.ASSUMED_SECOND : stated;
        points = compare(tier);
        findings.addAll(check(points));
        findings.addAll(tier.findings());
        findings.addAll(pair.findings(tier.isSecond()));
        variances = propagate();
    }

    public FrequencyGrid grid() {
        return pair.grid;
    }

    /** The probe tips, or the centre of a thru that both calibrations use. */
    public ReferencePlane plane() {
        return pair.plane;
    }

    public LineParameters at(int point) {
        return points.get(point);
    }

    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    public boolean isFlagged(int point) {
        return pair.either(point, status -> status != Quality.Status.GOOD)
                || Findings.faultAt(findings, grid().hertz(point));
    }

    public boolean isSimulated() {
        return pair.tips.isSimulated() || pair.lines.isSimulated();
    }

    public boolean hasUncertainty() {
        return !variances.isEmpty();
    }

    /** The standard uncertainty, or NaN. */
    public double uncertainty(LineValue value, int point) {
        return hasUncertainty() ? Math.sqrt(variances.get(point)[VALUES.indexOf(value)]) : Double.NaN;
    }

    /** That of the real and of the imaginary part of Zc, as the two parts of one value. */
    public Complex impedanceUncertainty(int point) {
        return new Complex(uncertainty(LineValue.ZC_RE, point), uncertainty(LineValue.ZC_IM, point));
    }

    /** The highest point that is not flagged, or else the highest: there a pad's capacitance is best seen. */
    public int top() {
        return IntStream.range(0, points.size())
                .filter(i -> !isFlagged(i))
                .max()
                .orElse(points.size() - 1);
    }

    public byte[] toCsv() {
        SweepTable table = new SweepTable(grid());
        VALUES.forEach(value -> table.real(value.column(), i -> value.of(at(i))));
        if (hasUncertainty()) {
            VALUES.forEach(value -> table.real("u_" + value.column(), i -> uncertainty(value, i)));
        }
        return table.complex("zc_second_form", i -> at(i).secondForm())
                .complex("zc_port_difference", i -> at(i).portDifference())
                .complex("pad_y", i -> at(i).padAdmittance())
                .complex("pad_z", i -> at(i).padImpedance())
                .real("asymmetry_limit", i -> at(i).asymmetryLimit().abs())
                .flag("flagged", this::isFlagged)
                .flag("simulated", i -> isSimulated())
                .findings(findings)
                .toBytes();
    }

    /** A kit with this Zc as its table, with the cautions and faults. */
    public Kit toKit(Kit kit) {
        IntFunction<LineImpedanceTable.Point> row = i ->
                new LineImpedanceTable.Point(at(i).impedance(), impedanceUncertainty(i), at(i).gamma(), isFlagged(i));
        LineImpedanceTable.Origin origin = new LineImpedanceTable.Origin(
                "a comparison of %s with %s on the lines"
                        .formatted(
                                pair.tips.calibration().method().id(),
                                pair.lines.calibration().method().id()),
                hashes,
                isSimulated(),
                Inheritance.stored(Inheritance.withSource("the measurement of Zc", findings)));
        return new Kit(kit.name(), kit.line().or(pair.lines.kit()::line), kit.standards())
                .withImpedance(LineImpedanceTable.of(grid(), row, origin));
    }

    private List<LineParameters> compare(Tier assumed) {
        return Lists.of(grid().size(), i -> {
            Calibration.Point line = pair.at(pair.lines, i);
            return pair.compare(
                    i,
                    assumed.isSecond(),
                    pair.at(pair.tips, i).terms(),
                    line.terms(),
                    line.standards().gamma());
        });
    }

    /** A point that is only faulty is not noisy, so it is judged too. */
    private List<Finding> check(List<LineParameters> found) {
        return LineChecks.of(
                grid(),
                found,
                i -> pair.either(i, status -> status != Quality.Status.GOOD && status != Quality.Status.FAULTY),
                pair.lines.calibration().thruLength());
    }

    private boolean fails(Tier assumed) {
        return Verdict.of(check(compare(assumed))) == Verdict.FAIL;
    }

    /** The two calibrations are independent. The pad's asymmetry counts as rectangular within its limit. */
    private List<double[]> propagate() {
        boolean second = tier.isSecond();
        List<double[]> ofTips = variances(pair.tips, i -> {
            Calibration.Point line = pair.at(pair.lines, i);
            return (terms, gamma) -> values(pair.compare(
                    i, second, terms, line.terms(), line.standards().gamma()));
        });
        List<double[]> ofLines = variances(
                pair.lines,
                i -> (terms, gamma) ->
                        values(pair.compare(i, second, pair.at(pair.tips, i).terms(), terms, gamma)));
        if (ofTips.isEmpty() && ofLines.isEmpty()) {
            return List.of();
        }
        if (ofTips.isEmpty() || ofLines.isEmpty()) {
            findings.add(FindingKind.UNCERTAINTY_NOT_ESTIMATED.withText(
                    "The uncertainty of Zc leaves out %s, which states no source. Give its recipe an \"uncertainty\"."
                            .formatted(ofTips.isEmpty() ? CalibrationPair.TIPS : CalibrationPair.LINES)));
        }
        return Lists.of(grid().size(), i -> {
            LineParameters moved = at(i).changedBy(at(i).asymmetryLimit().times(1 / Math.sqrt(3)));
            return IntStream.range(0, VALUES.size())
                    .mapToDouble(n ->
                            Math.pow(VALUES.get(n).of(moved) - VALUES.get(n).of(at(i)), 2)
                                    + (ofTips.isEmpty() ? 0 : ofTips.get(i)[n])
                                    + (ofLines.isEmpty() ? 0 : ofLines.get(i)[n]))
                    .toArray();
        });
    }

    private List<double[]> variances(
            CalibrationFile file, IntFunction<BiFunction<EightTerms, Complex, double[]>> values) {
        LinearUncertainty linear = UncertaintyStudy.of(file).linear();
        IntFunction<Collection<double[]>> sources =
                i -> linear.covariances(pair.index(file, i), values.apply(i)).values();
        if (sources.apply(0).isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, grid().size())
                .parallel()
                .mapToObj(sources)
                .map(covariances -> IntStream.range(0, VALUES.size())
                        .mapToDouble(n -> covariances.stream()
                                .mapToDouble(each -> each[n * VALUES.size() + n])
                                .sum())
                        .toArray())
                .toList();
    }

    private static double[] values(LineParameters line) {
        return VALUES.stream().mapToDouble(value -> value.of(line)).toArray();
    }
}
