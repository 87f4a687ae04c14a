package org.wafercal.method.roots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.math.sweep.Phase;
import org.wafercal.method.standards.MeasuredStandard;

/**
 * Chooses the sign of a solved reflection or transmission for the whole sweep at once.
 *
 * <p>The solved root over its estimate has a phase that is known up to half turns. That phase is unwrapped along the
 * sweep, which leaves one choice. A wrong offset or delay only tilts it and still lets it reach zero at 0 Hz, so the choice is
 * made there wherever the sweep is wide enough to extrapolate.
 */
public final class SweepSign {
    /** A reflect changes smoothly: a step of this phase, or of this share of its size, is a wild point. */
    private static final double MAX_PHASE_STEP = Math.toRadians(30);

    private static final double MAX_SIZE_STEP = 0.3;

    /** Radiation can take much from a reflect, but nothing makes it this much larger than usual. */
    private static final double MAX_SIZE = 1.5;

    /** Over less than this share of its frequency, ripple would decide the slope. */
    private static final double MIN_SPAN = 0.1;

    /** A phase within 45° of a sign supports that sign. */
    private static final double CLEAR = Math.cos(Math.toRadians(45));

    /** Over 60° from both signs, it supports neither. */
    private static final double DOUBTFUL = Math.cos(Math.toRadians(60));

    /** One frequency, whose root has either sign, with the size and phase of that root over its estimate. */
    public record Point(int index, Complex root, double size, double phase, boolean trusted) {
        /** Only a trusted point steers the others. */
        public static Point of(int index, Complex root, Complex estimate, boolean trusted) {
            Complex ratio = root.dividedBy(estimate);
            return new Point(index, root, ratio.abs(), Phase.of(ratio), trusted);
        }
    }

    /** The root with its sign, and whether it jumps away from its neighbours. */
    public record Signed(Complex root, boolean wild) {}

    /**
     * The standard whose sign is chosen, with the words for a warning.
     *
     * @param affected the corrected values that take the sign
     * @param key the kit's estimate
     */
    public record Subject(MeasuredStandard<?> standard, String affected, String key, String remedy) {
        /** A delay is far rougher in phase than an offset, so that it should never decide unsaid. */
        boolean isThru() {
            return !standard.standard().type().isOnePort();
        }

        public static Subject reflect(MeasuredStandard<?> standard) {
            return new Subject(
                    standard,
                    "S11 and S22",
                    "offset",
                    "Check its type and offset, and that both ports saw the same reflect.");
        }
    }

    private final Subject subject;
    private final List<Point> points;

    private final double[] measured;
    private final double[] unwrapped;
    private final boolean[] wild;

    private SweepSign(Subject subject, List<Point> points) {
        this.subject = subject;

        this.points = points;
        this.measured = points.stream().mapToDouble(Point::phase).toArray();
        this.unwrapped = new double[points.size()];
        this.wild = new boolean[points.size()];
    }

    public static List<Signed> follow(Subject subject, List<Point> points, SolveContext context) {
        return context.decisions()
                .follow(
                        () -> choose(subject, points, context),
                        first -> Lists.of(
                                points.size(),
                                n -> new Signed(points.get(n).root.withSignOf(first.get(n).root), first.get(n).wild)));
    }

    private static List<Signed> choose(Subject subject, List<Point> points, SolveContext context) {
        SweepSign sign = new SweepSign(subject, points);
        int[] guides = sign.guides();
        sign.unwrap(guides);
        int[] steady = Arrays.stream(guides).filter(n -> !sign.wild[n]).toArray();
        double turn = sign.halfTurn(steady.length > 0 ? steady : guides, context);
        // The two phases differ by whole half turns, and an odd number of them changes the sign.
        return Cores.map(
                points.size(),
                n -> new Signed(
                        Math.abs(Phase.wrap(sign.unwrapped[n] + turn - sign.measured[n], 2 * Math.PI)) > Math.PI / 2
                                ? points.get(n).root.negate()
                                : points.get(n).root,
                        sign.wild[n]));
    }

    /** The positions of the trusted points, or of all if there are too few. */
    private int[] guides() {
        int[] finite = IntStream.range(0, points.size())
                .filter(n -> !Double.isNaN(measured[n]))
                .toArray();
        int[] trusted = Arrays.stream(finite).filter(n -> points.get(n).trusted).toArray();
        return trusted.length >= 3 ? trusted : finite;
    }

    private void unwrap(int[] guides) {
        // Taking out the overall slope carries the phase across a gap of untrusted points.
        double slope = guides.length < 3
                ? 0
                : Median.of(
                        guides.length - 1,
                        g -> halfTurnsOff(measured[guides[g + 1]] - measured[guides[g]])
                                / (hertz(guides[g + 1]) - hertz(guides[g])));
        IntToDoubleFunction level = n -> measured[n] - slope * hertz(n);
        int[] first = Arrays.copyOf(guides, Math.min(5, guides.length));
        Median.Running phase = new Median.Running(
                mostTypical(Arrays.stream(first).mapToDouble(level).toArray()));
        Median.Running size = new Median.Running(Median.of(Arrays.stream(first).mapToDouble(this::size)));
        double largest = MAX_SIZE * Math.max(1, Median.of(points.size(), this::size));
        int nextGuide = 0;
        for (int n = 0; n < points.size(); n++) {
            double step = halfTurnsOff(level.applyAsDouble(n) - phase.median());
            unwrapped[n] = phase.median() + step + slope * hertz(n);
            boolean onCourse = Math.abs(step) < MAX_PHASE_STEP;
            wild[n] = !(onCourse && size(n) < largest && Math.abs(size(n) / size.median() - 1) < MAX_SIZE_STEP);
            if (nextGuide < guides.length && guides[nextGuide] == n) {
                nextGuide++;
                size.add(size(n));
                if (onCourse) {
                    phase.add(phase.median() + step);
                }
            }
        }
        Spikes.in(points.size(), n -> new Complex(size(n), unwrapped[n] - slope * hertz(n))).stream()
                .forEach(n -> wild[n] = true);
    }

    /** The whole half turns to add to the unwrapped phase. */
    private double halfTurn(int[] guides, SolveContext context) {
        int[] low = LowestOctave.sample(this::hertz, guides);
        double start = hertz(low[0]);
        boolean wide = low.length >= 3 && hertz(low[low.length - 1]) - start >= MIN_SPAN * start;
        boolean traced = wide || (subject.isThru() && low.length >= 3 && isSteadyEnough(low));
        double slope = traced ? medianSlope(low) : 0;
        double atZero = Median.of(Arrays.stream(low).mapToDouble(n -> unwrapped[n] - slope * hertz(n)));
        double atStart = atZero + slope * start;
        boolean extrapolated = traced && Math.abs(Math.cos(atZero)) > CLEAR;
        double turn = -Math.PI * Math.rint((extrapolated ? atZero : atStart) / Math.PI);
        if (!extrapolated && (Math.abs(Math.cos(atStart)) < DOUBTFUL || Math.cos(atStart) * Math.cos(atZero) < 0)) {
            context.tell(FindingKind.SIGN_UNCERTAIN, subject.standard, subject.affected, subject.remedy);
        } else if (subject.isThru() && !(wide && extrapolated)) {
            context.tell(
                    FindingKind.SIGN_WEAKLY_SUPPORTED,
                    subject.standard,
                    subject.affected,
                    extrapolated
                            ? "the slope of its phase over a narrow band"
                            : "the kit's delay, which must be right within a quarter period");
        } else {
            mentionWrongOffset(guides[guides.length - 1], turn, context);
        }
        return turn;
    }

    /** Whether the phase follows a line so closely that even a narrow sweep can be traced back to 0 Hz. */
    private boolean isSteadyEnough(int[] positions) {
        double slope = medianSlope(positions);
        DoubleSummaryStatistics left = Arrays.stream(positions)
                .mapToDouble(n -> unwrapped[n] - slope * hertz(n))
                .summaryStatistics();
        double start = hertz(positions[0]);
        return (left.getMax() - left.getMin()) * start / (hertz(positions[positions.length - 1]) - start)
                < MAX_PHASE_STEP;
    }

    /** Theil and Sen's: the median over all pairs of points. */
    private double medianSlope(int[] positions) {
        return Median.of(Arrays.stream(positions)
                .boxed()
                .flatMapToDouble(a -> Arrays.stream(positions)
                        .filter(b -> b > a)
                        .mapToDouble(b -> (unwrapped[b] - unwrapped[a]) / (hertz(b) - hertz(a)))));
    }

    private void mentionWrongOffset(int top, double turn, SolveContext context) {
        long degrees = Math.round(Math.abs(Math.toDegrees(unwrapped[top] + turn)));
        if (degrees > 90) {
            context.tell(
                    FindingKind.OFFSET_DISAGREES,
                    Quantity.FREQUENCY.format(hertz(top)),
                    subject.standard,
                    degrees,
                    subject.key,
                    subject.key);
        }
    }

    /** The phase that lies nearest to the others. */
    private static double mostTypical(double[] phases) {
        return Arrays.stream(phases)
                .boxed()
                .min(Comparator.comparingDouble(phase -> Arrays.stream(phases)
                        .map(other -> Math.abs(halfTurnsOff(other - phase)))
                        .sum()))
                .orElseThrow();
    }

    private static double halfTurnsOff(double phase) {
        return Phase.wrap(phase, Math.PI);
    }

    private double size(int position) {
        return points.get(position).size;
    }

    private double hertz(int position) {
        return subject.standard.grid().hertz(points.get(position).index);
    }
}
