package org.wafercal.method.resistor;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/**
 * Compares a Zc with the one that a series resistor measures, over the whole sweep. The strays that best explain their
 * ratio are taken out, but none beyond what a resistor can have. Each third of an octave counts alike on any grid.
 *
 * @param sound the points at which the lines are well solved
 * @param span the greatest difference of the lines' lengths, in metres
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
public record ImpedanceComparison(FrequencyGrid grid, int[] sound, IntFunction<Complex> gamma, double span) {
    /** The share of Zc that contacts and a resistor's DC reading can explain. It reflects 0.015. */
    static final double DISAGREES = 0.03;

    /** The share that no careful measurement misses by. */
    static final double CONTRADICTS = 0.1;

    /** G/(ωC), just so low that 0.01 is told. A wrong DC reading does not turn Zc, so this can be finer. */
    private static final double LOSS_ANGLE = 0.007;

    /** In pH beyond the stated inductance. A resistor that lengthens the thru by 0.1 mm adds 40 pH to its own. */
    private static final int MOST_INDUCTANCE = 90;

    /** In pH. A resistor that takes the place of a piece of line lacks the inductance of that. */
    private static final int LEAST_INDUCTANCE = -10;

    /** In fF, across the resistor. */
    private static final int MOST_CAPACITANCE = 10;

    /** In hertz. The length of a resistor of 0.1 mm changes B by the square of the frequency over this. */
    private static final double DISTRIBUTED = 300e9;

    /** Of γ times length: contacts that differ by 0.5 Ω. */
    private static final double CONTACTS = 0.005;

    /** Of Zc: what a good station repeats to. */
    private static final double REPEATS = 0.002;

    private static final double POOL_WIDTH = Math.cbrt(2);

    /** Neighbouring points: the first, middle and last, the median logarithm of the ratio, and how far that may be off. */
    private record Pool(int from, int middle, int to, Complex ratio, double margin) {
        Pool with(Complex other) {
            return new Pool(from, middle, to, other, margin);
        }

        boolean exceeds(double size, double angle) {
            return Math.abs(ratio.re()) > Math.max(size, margin) || Math.abs(ratio.im()) > Math.max(angle, margin);
        }
    }

    /**
     * A difference that no strays explain.
     *
     * @param worst the logarithm of the other Zc over the resistor's, at this frequency
     * @param lossy whether it has the phase that a shunt conductance gives to γ/(jωC)
     */
    public record Difference(Bands bands, double hertz, Complex worst, boolean lossy, boolean isFault) {
        /** Whether the resistor's Zc of each frequency, for all its unknown inductance, is better than a capacitance. */
        boolean rulesOutCapacitance() {
            return lossy && worst.abs() > DISAGREES;
        }

        /** The caution or fault, given where the other Zc comes from. */
        public Finding finding(FindingKind.NamedStandard resistor, String source) {
            String text =
                    "Near %s, the lines' Zc from %s is %s times that from %s and turned by %s°, which puts reflections off by about %s. They differ at %s. %s"
                            .formatted(
                                    rough(Quantity.FREQUENCY, hertz),
                                    resistor.name(),
                                    rough(Math.exp(-worst.re())),
                                    source,
                                    rough(Math.toDegrees(Math.abs(worst.im()))),
                                    rough(Math.tanh(worst.abs() / 2)),
                                    bands,
                                    lossy
                                            ? "That shows a lossy substrate, on which no one capacitance holds. Measure Zc with \"wafercal line\", and give its table as the kit's line.impedance."
                                            : "Check the values of both, their units, the resistor's inductance and the probes' contact.");
            return FindingKind.SERIES_RESISTOR_DOUBTFUL.as(
                    isFault ? Finding.Severity.FAULT : Finding.Severity.CAUTION, text, resistor, bands);
        }
    }

    /** Compares with γ/(jωC), for a capacitance in F/m. */
    public Optional<Difference> with(ResistorInLines resistor, double capacitance) {
        return with(resistor, i -> Propagation.impedance(gamma.apply(i), grid.omega(i), capacitance), true);
    }

    /** Compares with any Zc. One that rests on no capacitance was measured, and its phase is no surer than its size. */
    Optional<Difference> with(ResistorInLines resistor, IntFunction<Complex> zc, boolean byCapacitance) {
        List<Pool> pools = pools(IntStream.of(sound)
                .mapToObj(i -> zc.apply(i).dividedBy(resistor.lineImpedance(i)).log())
                .toList());
        double angle = byCapacitance ? LOSS_ANGLE : DISAGREES;
        // Strays alone get the benefit of the doubt. But they take up part of a loss angle, so its size needs a second
        // fit.
        if (lessStrays(pools, resistor, false).stream().noneMatch(pool -> pool.exceeds(DISAGREES, 0))) {
            return Optional.empty();
        }
        List<Pool> left = lessStrays(pools, resistor, true);
        Bands bands = Bands.where(
                grid, i -> left.stream().anyMatch(pool -> pool.from <= i && i <= pool.to && pool.ratio.abs() > angle));
        return left.stream()
                .filter(pool -> pool.exceeds(DISAGREES, angle))
                .max(Comparator.comparingDouble(pool -> pool.ratio.abs() - pool.margin))
                .map(worst -> new Difference(
                        bands,
                        grid.hertz(worst.middle),
                        worst.ratio,
                        byCapacitance
                                && left.stream().anyMatch(pool -> -pool.ratio.im() > Math.max(angle, pool.margin)),
                        worst.ratio.abs() - worst.margin > Math.log1p(CONTRADICTS)));
    }

    /** Tries the strays in steps of 1 pH and 0.5 fF. The fit allows a constant factor, which stays in the result. */
    private List<Pool> lessStrays(List<Pool> pools, ResistorInLines resistor, boolean withLossAngle) {
        List<Complex> stated =
                pools.stream().map(pool -> resistor.ohms().apply(pool.middle)).toList();
        List<Pool> best = pools;
        double least = Double.POSITIVE_INFINITY;
        for (int picohenries = LEAST_INDUCTANCE; picohenries <= MOST_INDUCTANCE; picohenries++) {
            for (int halves = 0; halves <= 2 * MOST_CAPACITANCE; halves++) {
                List<Pool> left = new ArrayList<>();
                Complex sum = Complex.ZERO;
                double squares = 0;
                // This weight on zero keeps the factor small where a narrow sweep cannot tell it from strays.
                double weights = 1 / (DISAGREES * DISAGREES);
                for (Pool pool : pools) {
                    double omega = grid.omega(pool.middle);
                    Complex ohms = stated.get(left.size());
                    Complex siemens = ohms.plus(Complex.imaginary(omega * picohenries * 1e-12))
                            .reciprocal()
                            .plus(Complex.imaginary(omega * halves * 0.5e-15));
                    Complex miss = pool.ratio.plus(siemens.times(ohms).log());
                    double weight = 1 / (pool.margin * pool.margin);
                    left.add(pool.with(miss));
                    sum = sum.plus(miss.times(weight));
                    squares += weight * miss.absSquared();
                    weights += weight;
                }
                squares -= (withLossAngle ? sum.absSquared() : sum.re() * sum.re()) / weights;
                if (squares < least) {
                    least = squares;
                    best = left;
                }
            }
        }
        return best;
    }

    private List<Pool> pools(List<Complex> ratios) {
        // An error of γ times length counts the more, the shorter the lines are in waves.
        IntToDoubleFunction leverage = n -> 1 / (gamma.apply(sound[n]).abs() * span);
        double scatter = Median.of(
                Math.max(0, sound.length - 2),
                n -> ratios.get(n + 1)
                                .minus(ratios.get(n).plus(ratios.get(n + 2)).times(0.5))
                                .abs()
                        / (1 + leverage.applyAsDouble(n + 1)));
        List<Pool> pools = new ArrayList<>();
        for (int to = 0; to < sound.length; ) {
            // Three points outvote a wild one, and an odd count has its median at one frequency.
            int from = Math.max(0, Math.min(to, sound.length - 3));
            to = Math.min(from + 3, sound.length);
            while (to + 1 < sound.length && grid.hertz(sound[to + 1]) < POOL_WIDTH * grid.hertz(sound[from])) {
                to += 2;
            }
            List<Complex> pooled = ratios.subList(from, to);
            int middle = (from + to) / 2;
            double noise = scatter > 0 ? 3 * scatter / Math.sqrt(pooled.size()) : 0;
            pools.add(new Pool(
                    sound[from],
                    sound[middle],
                    sound[to - 1],
                    new Complex(
                            Median.of(pooled.stream().mapToDouble(Complex::re)),
                            Median.of(pooled.stream().mapToDouble(Complex::im))),
                    REPEATS
                            + noise
                            + (noise + CONTACTS) * leverage.applyAsDouble(middle)
                            + Math.pow(grid.hertz(sound[middle]) / DISTRIBUTED, 2)));
        }
        return pools;
    }
}
