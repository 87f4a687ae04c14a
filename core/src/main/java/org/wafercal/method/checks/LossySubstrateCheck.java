package org.wafercal.method.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/**
 * Finds a lossy substrate in the measured γ, for a result that rests on Zc = γ/(jωC).
 *
 * <p>ε_eff = ε′ − jε″ = c²·(L − jR/ω)·(C − jG/ω), so at one frequency G looks just like R. But with G = 0 and a constant
 * C, ε′ follows the conductor's L, and f·ε″ its R. A conductor's L never rises with frequency, and falls only as far as
 * its skin effect and proximity effect allow. Its R never falls, and rises about as √f at most. Each test here finds a
 * breach of one of these rules, and gives the least relative error of Zc that follows from it. A substrate whose γ
 * breaks none cannot be told from a resistive conductor.
 */
public final class LossySubstrateCheck implements Check {
    /** Of Zc. The loss tangent of a low-loss substrate or a board leaves less. */
    private static final double NOTICEABLE = 0.02;

    /** R grows as √f, but near the onset of the skin effect a flat conductor's lies up to 9 % below that law. */
    private static final double SKIN_ONSET = 1.12;

    /** The loss tangent that a board, or radiation at the top of a sweep, may add. */
    private static final double LOW_LOSS_TANGENT = 0.02;

    /** The share of L that is lost as the current in a thin, wide ground gathers beside the signal strip. */
    private static final double PROXIMITY_EFFECT = 0.17;

    /** Of γ times length: contacts that differ by 0.5 Ω. */
    private static final double CONTACTS = 0.005;

    /** Of ε_eff: the lengths' errors, whose weights change along the sweep. */
    private static final double LENGTHS = 0.005;

    /** Points are pooled over a third of an octave, or more if that has too few to outvote a wild one. */
    private static final double POOL_WIDTH = Math.cbrt(2);

    private static final int FEWEST_POOLED = 3;

    /** More points would only take time. */
    private static final int MOST_POOLED = 41;

    /** The median ε′ and ε″ of neighbouring points, with how far each may be off, and the share of that from noise. */
    private record Pool(double hertz, double real, double loss, double realMargin, double lossMargin, double noise) {}

    private record Sign(double error, double hertz, String what) {}

    @Override
    public void run(Solved solved, FindingLog findings) {
        Kit kit = solved.standards().kit();
        boolean constant =
                kit.impedance().isEmpty() && CharacteristicImpedance.of(kit).isPresent();
        if (constant
                && InheritedFindingsCheck.usesCapacitance(solved)
                && findings.all().stream().noneMatch(MistakesCheck::namesACause)) {
            of(
                            solved.calibration(),
                            solved.standards().all().stream()
                                    .map(MeasuredStandard::standard)
                                    .toList())
                    .ifPresent(findings::add);
        }
    }

    /** The caution, if a calibration from these standards measured such a γ. It needs no capacitance. */
    public static Optional<Finding> of(Calibration calibration, List<Standard> standards) {
        double span = lengthSpan(standards);
        if (!(span > 0) || !MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT)) {
            return Optional.empty();
        }
        IntFunction<Complex> gamma =
                i -> calibration.points().get(i).standards().gamma();
        // Lines that are too short for a good calibration still give γ. LAR-L has only extrapolated it there.
        boolean atEachPoint = calibration.method().uses(Standard.Type.ATTENUATOR)
                == MethodDefinition.of(calibration).gives(MethodDefinition.Evidence.FIT_STATISTICS);
        return of(
                calibration.grid(),
                gamma,
                i -> calibration.status(i) == Quality.Status.GOOD
                        || (atEachPoint
                                && calibration.status(i) == Quality.Status.ILL_CONDITIONED
                                && gamma.apply(i).abs() * span < Math.PI / 2),
                span);
    }

    /** The greatest difference of the lengths of the lines among these standards, in metres. */
    public static double lengthSpan(List<Standard> standards) {
        DoubleSummaryStatistics lengths = standards.stream()
                .filter(Standard.Line.class::isInstance)
                .mapToDouble(line -> ((Standard.Line) line).length())
                .summaryStatistics();
        return lengths.getMax() - lengths.getMin();
    }

    /** The same for the usable points of a γ that was measured on lines whose lengths differ by this span, in metres. */
    public static Optional<Finding> of(
            FrequencyGrid grid, IntFunction<Complex> gamma, IntPredicate usable, double span) {
        int[] points = IntStream.range(0, grid.size())
                .filter(i -> grid.hertz(i) > 0 && usable.test(i))
                .toArray();
        List<Pool> pools = pools(points, grid, gamma, span);
        List<Sign> signs = new ArrayList<>();
        for (int n = 0; n < pools.size() - 1; n++) {
            Pool low = pools.get(n);
            for (Pool high : pools.subList(n + 1, pools.size())) {
                signs.add(inductanceRises(low, high, pools.get(pools.size() - 1)));
                signs.add(resistanceRisesFast(low, high));
                signs.add(resistanceFalls(low, high));
            }
            signs.add(inductanceFallsFar(low, pools));
        }
        return signs.stream()
                .filter(sign -> sign.error > NOTICEABLE)
                .max(Comparator.comparingDouble(Sign::error))
                .map(sign -> FindingKind.SUBSTRATE_LOSSY.of(Words.format(
                        "near %s, %s, so Zc is off by %.0f %% or more",
                        FindingLog.rough(Quantity.FREQUENCY, sign.hertz), sign.what, 100 * Math.min(sign.error, 1))));
    }

    /** R and G together lower ε′ by c²·R·G/ω². That over ε″ is less than G/ωC, and is at most ε″/(4·ε′). */
    private static Sign inductanceRises(Pool low, Pool high, Pool top) {
        double lowered = 1 - low.real - low.realMargin;
        // Dispersion raises ε′ too, but faster at the top of the sweep than over two octaves far below it.
        if (high.hertz <= Math.min(top.hertz / 2, 4 * low.hertz)) {
            double dispersion =
                    2 * Math.max(0, top.real - high.real) * (high.hertz - low.hertz) / (top.hertz - high.hertz);
            lowered = Math.max(lowered, high.real - high.realMargin - low.real - low.realMargin - dispersion);
        }
        double error = Math.min(lowered / low.loss, low.loss / (4 * Math.max(1, high.real)));
        return new Sign(
                lowered > 0 ? error : 0,
                low.hertz,
                "ε_eff falls toward low frequencies, which only a shunt conductance causes");
    }

    /** Behind an oxide, G grows as f² up to the substrate's relaxation. The excess over ε′ is G/ωC. */
    private static Sign resistanceRisesFast(Pool low, Pool high) {
        double ofConductor = Math.max(0, low.loss + low.lossMargin) * SKIN_ONSET * Math.sqrt(low.hertz / high.hertz);
        double error = (high.loss - high.lossMargin - ofConductor) / Math.max(1, high.real) - LOW_LOSS_TANGENT;
        return new Sign(error, high.hertz, "the loss grows faster with frequency than a conductor's can");
    }

    /** Then it is C that has fallen. */
    private static Sign resistanceFalls(Pool low, Pool high) {
        double fall = low.loss - low.lossMargin - (high.loss + high.lossMargin) * high.hertz / low.hertz;
        return new Sign(
                fall / Math.hypot(low.real, low.loss),
                low.hertz,
                "the line's resistance seems to fall with frequency, which no conductor's does");
    }

    /** The skin effect adds as much to ωL as to R, so the growth of R at the top of the sweep bounds its share of ε′. */
    private static Sign inductanceFallsFar(Pool low, List<Pool> pools) {
        Pool top = pools.get(pools.size() - 1);
        double skinEffect = pools.stream()
                .filter(pool -> pool.hertz <= top.hertz / 3)
                .reduce((lower, higher) -> higher)
                .map(middle -> ((top.loss + top.noise) * top.hertz - (middle.loss - middle.noise) * middle.hertz)
                        / (Math.sqrt(top.hertz) - Math.sqrt(middle.hertz)))
                .map(growth -> Math.max(0, growth) * (1 / Math.sqrt(low.hertz) - 1 / Math.sqrt(top.hertz)))
                .orElse(Double.POSITIVE_INFINITY);
        double fall = low.real - low.realMargin - top.real - top.realMargin - skinEffect;
        return new Sign(
                fall / Math.max(1, low.real) - PROXIMITY_EFFECT,
                low.hertz,
                "the wave is slower than the conductor's own inductance can make it");
    }

    private static List<Pool> pools(int[] points, FrequencyGrid grid, IntFunction<Complex> gamma, double span) {
        IntToDoubleFunction scatter = n -> {
            if (n == 0 || n == points.length - 1) {
                return Double.NaN;
            }
            double from = grid.hertz(points[n - 1]);
            double share = (grid.hertz(points[n]) - from) / (grid.hertz(points[n + 1]) - from);
            return gamma.apply(points[n])
                    .minus(gamma.apply(points[n - 1]).times(1 - share))
                    .minus(gamma.apply(points[n + 1]).times(share))
                    .abs();
        };
        double usualScatter = Median.of(IntStream.of(spread(0, points.length)).mapToDouble(scatter));
        List<Pool> pools = new ArrayList<>();
        for (int from = 0, to; from + FEWEST_POOLED <= points.length; from = to) {
            to = from + FEWEST_POOLED;
            // An odd count keeps the medians of a rising and of a falling quantity at one frequency.
            while (to + 1 < points.length && grid.hertz(points[to + 1]) < POOL_WIDTH * grid.hertz(points[from])) {
                to += 2;
            }
            int[] pooled = spread(from, to);
            List<Complex> permittivities = IntStream.of(pooled)
                    .mapToObj(n -> Propagation.effectivePermittivity(gamma.apply(points[n]), grid.omega(points[n])))
                    .toList();
            double real = Median.of(permittivities.stream().mapToDouble(Complex::re));
            double loss = -Median.of(permittivities.stream().mapToDouble(Complex::im));
            // Where the points are few, γ bends between them, which would pass for noise.
            double noise = pooled.length > 2 * FEWEST_POOLED
                    ? Math.max(usualScatter, Median.of(IntStream.of(pooled).mapToDouble(scatter)))
                    : usualScatter;
            int middle = points[pooled[pooled.length / 2]];
            // The slope of ε_eff = −(γc/ω)². A contact's resistance changes α, and noise changes both parts of γ.
            Complex slope = gamma.apply(middle).times(2 * Math.pow(Propagation.SPEED_OF_LIGHT / grid.omega(middle), 2));
            double ofNoise = slope.abs() * 2 * noise / Math.sqrt(pooled.length);
            pools.add(new Pool(
                    grid.hertz(middle),
                    real,
                    loss,
                    ofNoise + Math.abs(slope.re()) * CONTACTS / span + LENGTHS * Math.abs(real),
                    ofNoise + Math.abs(slope.im()) * CONTACTS / span + LENGTHS * Math.abs(loss),
                    ofNoise));
        }
        return pools;
    }

    private static int[] spread(int from, int to) {
        int count = Math.min(to - from, MOST_POOLED);
        return IntStream.range(0, count)
                .map(n -> from + (int) ((n + 0.5) * (to - from) / count))
                .toArray();
    }
}
