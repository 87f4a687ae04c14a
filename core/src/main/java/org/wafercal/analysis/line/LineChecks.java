package org.wafercal.analysis.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/** What speaks against a measured Zc. It needs no stated noise: a deviation counts only beyond its own scatter. */
public final class LineChecks {
    /** As a share of Zc. Sound contacts and definitions stay below it. */
    private static final double NOTABLE = 0.02;

    /** Each port has contacts of its own, and the mean of the two cancels what differs between their reflects. */
    private static final double PORTS_NOTABLE = 0.05;

    /** Real lines on a wafer and on a board leave a ripple of up to this size in narrow bands. */
    private static final double RIPPLE = 0.15;

    /** Of the sound points. What holds at more of them is neither ripple nor a local mishap. */
    private static final double WIDE_SHARE = 0.25;

    /** No pad that deserves the name comes near this: 10 pH before 40 fF reaches 0.2 at 110 GHz. */
    private static final double GROSS = 0.5;

    /** On each side of a point. The median of nine points ignores a few wild ones, and follows any trend. */
    private static final int NEIGHBOURS = 4;

    /** In median second differences, which makes five standard deviations or more of the median of nine. */
    private static final double NOISE_MARGIN = 1.25;

    private final FrequencyGrid grid;
    private final List<LineParameters> points;

    /** The indices of the points that are judged. */
    private final int[] sound;

    private final boolean[] faulty;
    private final List<Finding> findings = new ArrayList<>();

    private LineChecks(FrequencyGrid grid, List<LineParameters> points, IntPredicate flagged) {
        this.grid = grid;
        this.points = points;
        this.sound = IntStream.range(0, grid.size()).filter(flagged.negate()).toArray();
        this.faulty = new boolean[grid.size()];
    }

    /**
     * The cautions and faults of a sweep.
     *
     * @param flagged the points at which a calibration is too noisy to be judged
     * @param thruLength of the lines' thru, which places the tips
     */
    public static List<Finding> of(
            FrequencyGrid grid, List<LineParameters> points, IntPredicate flagged, double thruLength) {
        LineChecks checks = new LineChecks(grid, points, flagged);
        checks.faults();
        checks.cautions(Quantity.LENGTH.format(thruLength));
        return List.copyOf(checks.findings);
    }

    private void faults() {
        // A wrong sign exchanges A with B and C with D, which inverts Z·Y. It may do so at single points.
        fault(
                where(n -> !(points.get(sound[n]).asymmetryLimit().abs() < 1)),
                bands -> FindingKind.IMPEDANCE_FORMS_DISAGREE.of(
                        bands,
                        "what lies between the two calibrations is no pad. Most often a reflect has the wrong sign, so check its type and its offset. Then check that both are of the same analyser, cables and probes"));
        fault(
                gross(LineChecks::portDifference),
                bands -> FindingKind.LINE_IMPEDANCE_DOUBTFUL.as(
                        Finding.Severity.FAULT,
                        "The two ports give values of Zc that differ by more than half at " + bands
                                + ". Check that both calibrations are of the same analyser, cables and probes.",
                        bands));
        fault(
                gross(LineParameters::formDifference),
                bands -> FindingKind.IMPEDANCE_FORMS_DISAGREE.of(
                        bands,
                        "they differ by more than half. Check the thru's length from tip to tip, and that both calibrations are of the same analyser, cables and probes"));

        fault(gross(LineChecks::gain), bands -> notPassive(Finding.Severity.FAULT, bands));
        // Unrelated error boxes pass at some points by chance.
        if (isWide(i -> faulty[i])) {
            findings.set(0, Inheritance.changed(findings.get(0), " Trust no part of the sweep.", List.of()));
            Arrays.fill(faulty, true);
        }
    }

    private void cautions(String thru) {
        IntPredicate asymmetric =
                beyond(NOTABLE, LineParameters::formDifference).or(beyond(NOTABLE, LineParameters::asymmetryLimit));
        tell(
                asymmetric,
                bands -> FindingKind.IMPEDANCE_FORMS_DISAGREE.asCaution(
                        bands,
                        Words.format(
                                "the pad has a series part as well as a shunt, and if it is asymmetric, Zc is off by up to %.2g %%. Check that the thru's length of %s is from tip to tip",
                                100 * largest(asymmetric.and(i -> !faulty[i])), thru)));
        tell(
                lasting(PORTS_NOTABLE, LineChecks::portDifference),
                bands -> FindingKind.LINE_IMPEDANCE_DOUBTFUL.of(
                        Words.format(
                                "The two ports give values of Zc that differ by more than %.0f %% at %s. Check the probes' contact, and that no cable or probe was moved between the two calibrations.",
                                100 * PORTS_NOTABLE, bands),
                        bands));
        tell(lasting(NOTABLE, LineChecks::gain), bands -> notPassive(Finding.Severity.CAUTION, bands));
    }

    private double largest(IntPredicate where) {
        return IntStream.of(sound)
                .filter(where)
                .mapToObj(points::get)
                .mapToDouble(line -> Math.max(
                        line.asymmetryLimit().abs(), line.formDifference().abs()))
                .max()
                .orElseThrow();
    }

    private static Finding notPassive(Finding.Severity severity, Bands bands) {
        return FindingKind.LINE_IMPEDANCE_DOUBTFUL.as(
                severity,
                "At " + bands
                        + ", R, G or the real part of Zc is negative, as on no passive line. Check the definition of the probe-tip calibration's match, above all its inductance, and that the two calibrations are not exchanged.",
                bands);
    }

    private static Complex portDifference(LineParameters line) {
        return line.portDifference().dividedBy(line.impedance());
    }

    /** The sine of the angle by which R + jωL, G + jωC or Zc lies in the left half plane, or else zero. */
    private static Complex gain(LineParameters line) {
        return Complex.real(Stream.of(line.series(), line.shunt(), line.impedance())
                .mapToDouble(value -> -value.re() / value.abs())
                .reduce(0, Math::max));
    }

    /** The points around which a deviation is mostly gross, which no noise at a sound point is. */
    private IntPredicate gross(Function<LineParameters, Complex> deviation) {
        return around(deviation, near -> Median.of(near.stream().mapToDouble(Complex::abs)) > GROSS);
    }

    /** As {@link #beyond}, but without the ripple that the contacts of real lines leave in narrow bands. */
    private IntPredicate lasting(double limit, Function<LineParameters, Complex> deviation) {
        IntPredicate found = beyond(limit, deviation);
        // A few points cannot show how large their noise is.
        return sound.length > 2 * NEIGHBOURS && isWide(found) ? found : beyond(RIPPLE, deviation);
    }

    private boolean isWide(IntPredicate where) {
        return IntStream.of(sound).filter(where).count() > WIDE_SHARE * sound.length;
    }

    /** The points around which the median of a deviation exceeds a limit by more than noise explains. */
    private IntPredicate beyond(double limit, Function<LineParameters, Complex> deviation) {
        return around(deviation, near -> {
            Complex median = new Complex(
                    Median.of(near.stream().mapToDouble(Complex::re)),
                    Median.of(near.stream().mapToDouble(Complex::im)));
            // Second differences, so that a steep trend on a coarse grid does not pass for noise.
            double scatter = Median.of(IntStream.range(2, near.size())
                    .mapToDouble(k -> near.get(k)
                            .plus(near.get(k - 2))
                            .minus(near.get(k - 1).times(2))
                            .abs()));
            return median.abs() > limit + (Double.isNaN(scatter) ? 0 : NOISE_MARGIN * scatter);
        });
    }

    private IntPredicate around(Function<LineParameters, Complex> deviation, Predicate<List<Complex>> test) {
        List<Complex> all = Lists.of(sound.length, n -> deviation.apply(points.get(sound[n])));
        return where(
                n -> test.test(all.subList(Math.max(0, n - NEIGHBOURS), Math.min(all.size(), n + NEIGHBOURS + 1))));
    }

    /** From a test of the places among the sound points to one of the grid's indices. */
    private IntPredicate where(IntPredicate holds) {
        BitSet found = new BitSet();
        IntStream.range(0, sound.length).filter(holds).forEach(n -> found.set(sound[n]));
        return found::get;
    }

    /** One fault explains whatever else is wrong at its points. */
    private void fault(IntPredicate where, Function<Bands, Finding> finding) {
        tell(where, finding);
        IntStream.of(sound).filter(where).forEach(i -> faulty[i] = true);
    }

    private void tell(IntPredicate where, Function<Bands, Finding> finding) {
        Bands bands = Bands.where(grid, where.and(i -> !faulty[i]));
        if (!bands.isEmpty()) {
            findings.add(finding.apply(bands));
        }
    }
}
