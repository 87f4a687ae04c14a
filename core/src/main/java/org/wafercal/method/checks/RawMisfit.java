package org.wafercal.method.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.known.Lrm;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.roots.EigenPair;

/**
 * A figure that is near zero for sound raw measurements, and that needs no solve. Wrong switch terms or swapped ports
 * raise it, whereas a bad contact leaves it alike under every hypothesis.
 *
 * @param floor what noise and contacts leave at the best of stations
 * @param soundLimit what sound measurements stay under; infinite if an unusual standard can raise it
 */
record RawMisfit(String name, double floor, double soundLimit, Function<RawHypothesis, double[]> under) {
    /** A rival that leaves more than this has explained nothing. */
    private static final double EXPLAINED = 0.05;

    /** Sound real kits stay under 0.014, and reach 0.03 to 0.06 without their switch terms. */
    private static final double SOUND = 0.02;

    /** The contacts of three standards on each port add up in an unknown thru, so it may gain more. */
    private static final double SOUND_GAIN = 0.03;

    private static final double SPREAD_FLOOR = 5e-5;
    static final double THRU_FLOOR = 5e-4;

    /** Those that the measured standards allow. An unknown thru can be judged only through the solved ports. */
    static List<RawMisfit> all(Kit kit, Readings readings, SweepSample sample, Optional<Calibration> solved) {
        Function<Predicate<Standard.Type>, List<String>> ids = wanted -> kit.standards().keySet().stream()
                .filter(id -> readings.standards().containsKey(id)
                        && wanted.test(kit.standard(id).type()))
                .toList();
        List<String> twoPorts = ids.apply(type -> !type.isOnePort());
        List<String> thrus = ids.apply(type -> type == Standard.Type.THRU);
        List<String> reflects = ids.apply(type -> type == Standard.Type.SHORT || type == Standard.Type.OPEN);
        List<String> partners = Stream.of(Standard.Type.ATTENUATOR, Standard.Type.MATCH, Standard.Type.LINE)
                .flatMap(type -> ids.apply(type::equals).stream())
                .toList();
        List<RawMisfit> all = new ArrayList<>();
        if (twoPorts.size() > 1) {
            all.add(new RawMisfit(
                    "Spread of S12/S21", SPREAD_FLOOR, SOUND, raw -> sample.values(i -> spread(raw, twoPorts, i))));
        }
        if (solved.isPresent() && solved.get().method().uses(Standard.Type.RECIPROCAL)) {
            List<Calibration.Point> points = solved.get().points();
            Function<RawHypothesis, List<double[]>> ofThru =
                    raw -> sample.list(i -> singularValues(points.get(i).terms(), raw.s(twoPorts.get(0), i)));
            // The two are equal for a thru that is lossless, and also for one that is matched.
            all.add(new RawMisfit(
                    "Imbalance of the thru's loss",
                    THRU_FLOOR,
                    Double.POSITIVE_INFINITY,
                    ofThru.andThen(each -> each.stream()
                            .mapToDouble(s -> (s[0] - s[1]) / (s[0] + s[1]))
                            .toArray())));
            all.add(new RawMisfit(
                    "Gain of the thru",
                    THRU_FLOOR,
                    SOUND_GAIN,
                    ofThru.andThen(each -> each.stream()
                            .mapToDouble(s -> Math.max(0, s[0] - 1))
                            .toArray())));
        } else if (!thrus.isEmpty() && !reflects.isEmpty() && !partners.isEmpty()) {
            boolean isMatch = kit.standard(partners.get(0)).type().isOnePort();
            all.add(new RawMisfit(
                    "Ripple of the reflect's magnitude",
                    3e-4,
                    SOUND,
                    raw -> ripple(sample.values(i -> reflectLevel(
                            raw.s(thrus.get(0), i).toCascade(),
                            raw.s(partners.get(0), i),
                            isMatch,
                            raw.s(reflects.get(0), i))))));
        }
        return all;
    }

    /** A rival that fits badly itself cannot win. */
    Rivalry weigh(double[] given, RawHypothesis rival) {
        double[] left = under.apply(rival);
        Rivalry rivalry = Rivalry.of(given, left, floor);
        return rivalry.sigmas() < 0 || Median.of(left) < EXPLAINED ? rivalry : new Rivalry(1, 0);
    }

    /** Free of switch terms, every reciprocal standard has the S12/S21 of the error boxes. */
    private static double spread(RawHypothesis raw, List<String> ids, int point) {
        List<Complex> ratios = ids.stream()
                .map(id -> raw.s(id, point))
                .map(s -> s.m12().dividedBy(s.m21()))
                .toList();
        Complex mean = mean(ratios);
        double squares = ratios.stream()
                .mapToDouble(ratio -> ratio.minus(mean).absSquared())
                .sum();
        return Math.sqrt(squares / (ratios.size() - 1)) / mean.abs();
    }

    /**
     * How much better some unknown switch terms would fit three or more lines. To first order they make S12/S21 follow the
     * raw S11, so its part along S11 is weighed against the rest, each for one degree of freedom.
     */
    static Rivalry ofUnknownTerms(RawHypothesis raw, List<String> lines, SweepSample sample) {
        List<double[]> parts = sample.list(i -> {
            List<FlatMatrix> s = lines.stream().map(id -> raw.s(id, i)).toList();
            List<Complex> ratios =
                    s.stream().map(each -> each.m12().dividedBy(each.m21())).toList();
            List<Complex> reflections = s.stream().map(FlatMatrix::m11).toList();
            Complex ratio = mean(ratios);
            Complex reflection = mean(reflections);
            Complex overlap = Complex.ZERO;
            double norm = 0;
            double squares = 0;
            for (int n = 0; n < s.size(); n++) {
                Complex x = reflections.get(n).minus(reflection);
                Complex y = ratios.get(n).dividedBy(ratio).minus(Complex.ONE);
                overlap = overlap.plus(x.conjugate().times(y));
                norm += x.absSquared();
                squares += y.absSquared();
            }
            double along = overlap.absSquared() / norm;
            return new double[] {Math.sqrt(along), Math.sqrt(Math.abs(squares - along) / (s.size() - 2))};
        });
        return Rivalry.of(
                parts.stream().mapToDouble(part -> part[0]).toArray(),
                parts.stream().mapToDouble(part -> part[1]).toArray(),
                SPREAD_FLOOR);
    }

    private static Complex mean(List<Complex> values) {
        return values.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / values.size());
    }

    /** Of the corrected thru, the larger first. */
    private static double[] singularValues(EightTerms terms, FlatMatrix throughBoxes) {
        Matrix2 s = BareTerms.of(terms.port1(), terms.port2(), Complex.ONE).correct(throughBoxes.toMatrix());
        double power = s.m11().absSquared()
                + s.m22().absSquared()
                + 2 * s.m21().times(s.m12()).abs();
        double product = 2 * s.determinant().abs();
        double sum = Math.sqrt(power + product);
        double difference = Math.sqrt(Math.abs(power - product));
        return new double[] {(sum + difference) / 2, (sum - difference) / 2};
    }

    /** ln |Γ| of the reflect, as TRL, LAR or LRM would solve it. */
    private static double reflectLevel(FlatMatrix thru, FlatMatrix partner, boolean isMatch, FlatMatrix reflect) {
        FlatMatrix x = isMatch
                ? FlatMatrix.of(Lrm.loads(partner.toMatrix(), thru.toMatrix()))
                : EigenPair.of(partner.toCascade().times(thru.inverse())).eigenvectors(false);
        ErrorBoxes boxes = new ErrorBoxes(x, x.inverse().times(thru));
        return Math.log(boxes.reflectionAtPort1(reflect.m11())
                        .times(boxes.reflectionAtPort2(reflect.m22()))
                        .abs())
                / 2;
    }

    /** A standard changes slowly, but an error turns with the delay of the cables. */
    private static double[] ripple(double[] level) {
        int step = Math.max(1, level.length / 16);
        return IntStream.range(0, level.length)
                .mapToDouble(n -> n < step || n + step >= level.length
                        ? Double.NaN
                        : Math.abs(level[n] - (level[n - step] + level[n + step]) / 2))
                .toArray();
    }
}
