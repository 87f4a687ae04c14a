package org.wafercal.method.trl;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.roots.Dispersion;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.Propagation;

/** Holds the kit's lengths and ε_eff against the measured phases. */
final class LengthChecks {
    /** A wrong length spoils most of the sweep, whereas a board that degrades spoils only its top. */
    private static final double MAX_MISFIT_SHARE = 0.25;

    /** Beyond this factor in ε_eff the estimate is no longer rough but wrong, or else a length is. */
    private static final double PERMITTIVITY_REFUSED = 2;

    private static final double PERMITTIVITY_DOUBTED = 1.4;

    /** Of α/β, which no wrong length changes. With less loss than this, ε_eff is nearly constant. */
    private static final double DISPERSIVE = 0.1;

    /** The sweep is judged in this many parts, each with enough points to outvote a wild one. */
    private static final int POOLS = 20;

    private static final int FEWEST_POOLED = 3;

    /** Probes land within some 10 µm, which is 4° at 150 GHz. */
    private static final double PHASE_DOUBTED = Math.toRadians(10);

    /** In nepers: gain of 0.1 dB over the longest line is more than contacts explain. */
    private static final double GAIN_DOUBTED = 0.012;

    private LengthChecks() {}

    static void run(
            LineStandards standards, List<PhaseTracker.Tracked> tracked, Dispersion dispersion, SolveContext context) {
        boolean inWaveguide = dispersion.medium().waveguide().isPresent();
        List<PhaseTracker.Tracked> sound =
                tracked.stream().filter(point -> point.lines().isSound()).toList();
        long misfits = sound.stream().filter(point -> !point.fit().fits()).count();
        if (misfits > MAX_MISFIT_SHARE * sound.size()) {
            List<String> wrong = RawDelays.contradictions(standards, dispersion);
            if (!wrong.isEmpty() || misfits > sound.size() / 2) {
                throw new InputException("The lengths disagree with the measured phases"
                        + (wrong.isEmpty()
                                ? ", for any %s near the kit's estimate".formatted(inWaveguide ? "width" : "ε_eff")
                                : ": " + String.join("; ", wrong))
                        + ". Check the lengths and their units, which file is which line, and the contacts.");
            }
        }
        List<PhaseTracker.Tracked> usable = sound.isEmpty() ? tracked : sound;
        List<PhaseTracker.Tracked> upper = upperHalf(usable);
        // A waveguide's width is checked once the calibration is solved.
        if (!inWaveguide) {
            checkPermittivity(
                    standards, usable, dispersion.medium().effectivePermittivity(), !sound.isEmpty(), context);
        }
        checkEachLength(standards, upper, context);

        double alpha = Median.of(
                upper.stream().mapToDouble(point -> point.fit().gamma().re()));
        if (alpha * standards.lengthSpan() < -GAIN_DOUBTED) {
            context.tell(FindingKind.LINES_GAIN);
        }
    }

    private static void checkPermittivity(
            LineStandards standards,
            List<PhaseTracker.Tracked> points,
            double estimate,
            boolean certain,
            SolveContext context) {
        List<PhaseTracker.Tracked> upper = upperHalf(points);
        double index = Median.of(
                upper.stream().mapToDouble(point -> index(standards, point).im()));
        double measured = index * index;
        if (Median.of(upper.stream().map(point -> point.fit().gamma()).mapToDouble(gamma -> gamma.re() / gamma.im()))
                > DISPERSIVE) {
            measured = nearestInSweep(standards, points, measured, estimate);
        }
        double factor = Math.max(measured / estimate, estimate / measured);
        if (factor < PERMITTIVITY_DOUBTED) {
            return;
        }
        Finding finding = FindingKind.PERMITTIVITY_DISAGREES.of(rough(measured), rough(estimate));
        // Three lengths that agree with each other are right, and then only the estimate is wrong.
        boolean confirmed = index >= 1 && standards.lengths().distinct().count() > 2;
        if (certain && !confirmed && factor > PERMITTIVITY_REFUSED) {
            throw new InputException(finding.text());
        }
        context.findings().add(finding);
    }

    /** At low frequencies the conductor's resistance raises β far above any estimate. */
    private static List<PhaseTracker.Tracked> upperHalf(List<PhaseTracker.Tracked> points) {
        return points.subList(points.size() / 2, points.size());
    }

    /**
     * The ε_eff of a slow-wave line falls along the sweep, and any value on the way is a fair estimate. One below the
     * top's is not: a shunt conductance takes ε_eff through all of those toward 0 Hz.
     */
    private static double nearestInSweep(
            LineStandards standards, List<PhaseTracker.Tracked> points, double ofPhases, double estimate) {
        int pool = Math.min(points.size(), Math.max(FEWEST_POOLED, points.size() / POOLS));
        double[] fromTop = IntStream.iterate(points.size(), end -> end >= pool, end -> end - pool)
                .mapToDouble(end -> Median.of(points.subList(end - pool, end).stream()
                        .map(point -> index(standards, point))
                        .mapToDouble(index -> -index.times(index).re())))
                .toArray();
        double lowest = Math.min(ofPhases, Math.max(1, fromTop[0]));
        return Math.max(lowest, Math.min(estimate, DoubleStream.of(fromTop).reduce(ofPhases, Math::max)));
    }

    /** γ·c/ω, whose square is −ε_eff. */
    private static Complex index(LineStandards standards, PhaseTracker.Tracked point) {
        return point.fit()
                .gamma()
                .times(Propagation.SPEED_OF_LIGHT / standards.grid().omega(point.index()));
    }

    /** Names the line that lies farthest from the fit, if it lies farther than probe placement explains. */
    private static void checkEachLength(
            LineStandards standards, List<PhaseTracker.Tracked> points, SolveContext context) {
        List<MeasuredStandard<Standard.Line>> lines = standards.lines();
        double meanLength = standards.lengths().average().orElseThrow();
        double[] meanPhases =
                Cores.values(points.size(), n -> points.get(n).fit().meanPhase());
        double[] errors = Cores.shared(lines.size(), points.size())
                .mapToDouble(line -> Median.of(points.size(), n -> {
                    PhaseFit fit = points.get(n).fit();
                    return (fit.phases()[line] - meanPhases[n]) / fit.gamma().im()
                            - (lines.get(line).standard().length() - meanLength);
                }))
                .toArray();
        int worst = IntStream.range(0, errors.length)
                .boxed()
                .max(Comparator.comparingDouble(line -> Math.abs(errors[line])))
                .orElseThrow();
        if (Math.abs(errors[worst])
                        * points.get(points.size() - 1).fit().gamma().im()
                > PHASE_DOUBTED) {
            context.tell(
                    FindingKind.LENGTH_DISAGREES, lines.get(worst), rough(Quantity.LENGTH, Math.abs(errors[worst])));
        }
    }
}
