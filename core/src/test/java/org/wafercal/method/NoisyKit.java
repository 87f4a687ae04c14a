package org.wafercal.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** A kit on a {@link Bench} whose every landing has its own contacts and noise, as the notes on the fit describe. */
final class NoisyKit {
    static final double NOISE = 3e-4;

    /** It reflects 0.002 at 40 GHz. */
    static final double CONTACT = 2e-3 * 2 / (2 * Math.PI * 40e9 * 50);

    static final InputUncertainty SOURCES =
            InputUncertainty.NONE.with(UncertaintySource.NOISE, NOISE).with(UncertaintySource.CONTACT, CONTACT);

    static final List<String> LINES = List.of("thru", "line-1", "line-2", "line-3", "line-4", "short");

    /** Passive, at 50 Ω: a mismatched line, a series element, a pad and a reflecting two-port. */
    private static final List<Matrix2> DEVICES = List.of(
            reciprocal(new Complex(0.1, 0.2), new Complex(0.6, -0.7), new Complex(-0.2, 0.1)),
            reciprocal(Complex.real(0.48), Complex.real(0.5), Complex.real(0.48)),
            reciprocal(Complex.real(0.02), new Complex(0, 0.3), Complex.real(-0.03)),
            reciprocal(new Complex(0, -0.9), Complex.real(0.1), new Complex(0.6, 0.6)));

    final FullKit exact;
    final Map<String, Network> raw = new LinkedHashMap<>();
    Kit kit;
    private final Bench bench;
    private final Random random;

    NoisyKit(long seed, FrequencyGrid grid) {
        exact = new FullKit(seed, grid);
        bench = exact.bench;
        kit = exact.kit;
        random = new Random(new SplittableRandom(seed).nextLong());
        for (int n = 0; n <= bench.lines.size(); n++) {
            double extra = n == 0 ? 0 : bench.lines.get(n - 1) - Bench.THRU;
            raw.put(n == 0 ? "thru" : "line-" + n, land(i -> bench.line(i, extra)));
        }
        raw.put("short", load(omega -> Complex.imaginary(omega * 6e-12)));
        raw.put("open", load(omega -> Complex.imaginary(-1 / (omega * 12e-15))));
        raw.put("match", load(omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE)));
        raw.put("pad", land(bench::attenuator));
    }

    static List<String> linesAnd(String... others) {
        return Stream.concat(LINES.stream(), Stream.of(others)).toList();
    }

    Readings readings(List<String> ids) {
        Map<String, Network> chosen = new LinkedHashMap<>(raw);
        chosen.keySet().retainAll(ids);
        return Readings.of(chosen);
    }

    Calibration solve(Settings settings, List<String> ids) {
        return Solver.solve(kit, readings(ids), settings);
    }

    /** The mean square of the calibration's own error in the devices, at the points of a band. */
    double squaredError(Calibration calibration, Band band) {
        return DEVICES.stream()
                .flatMapToDouble(device -> {
                    Network read = freeOfSwitchTerms(exact.device(i -> device));
                    return IntStream.range(0, bench.grid.size())
                            .filter(i -> band.contains(bench.grid.hertz(i)))
                            .mapToDouble(i -> Math.pow(
                                    calibration
                                            .points()
                                            .get(i)
                                            .terms()
                                            .correct(read.s(i))
                                            .minus(device)
                                            .maxAbs(),
                                    2));
                })
                .average()
                .orElseThrow();
    }

    private Network load(DoubleFunction<Complex> impedance) {
        return land(i -> Matrix2.IDENTITY.times(FullKit.reflection(impedance.apply(bench.grid.omega(i)), bench.zc(i))));
    }

    /** The noise is added last, so that it is that of the values which the fit compares. */
    private Network land(IntFunction<Matrix2> atCentre) {
        double first = CONTACT * random.nextGaussian();
        double second = CONTACT * random.nextGaussian();
        Network read = bench.raw(i -> Stream.of(
                        shunt(i, first),
                        bench.line(i, Bench.THRU / 2),
                        atCentre.apply(i),
                        bench.line(i, Bench.THRU / 2),
                        shunt(i, second))
                .reduce(Checks::connect)
                .orElseThrow());
        return FullKit.noisy(freeOfSwitchTerms(read), NOISE, random);
    }

    private Network freeOfSwitchTerms(Network read) {
        return bench.readings(Map.of("", read)).throughBoxes("");
    }

    private Matrix2 shunt(int point, double farads) {
        Complex half = bench.zc(point).times(Complex.imaginary(bench.grid.omega(point) * farads / 2));
        Complex through = Complex.ONE.plus(half).reciprocal();
        return reciprocal(through.minus(Complex.ONE), through, through.minus(Complex.ONE));
    }

    private static Matrix2 reciprocal(Complex s11, Complex s21, Complex s22) {
        return new Matrix2(s11, s21, s21, s22);
    }
}
