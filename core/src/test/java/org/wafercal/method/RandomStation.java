package org.wafercal.method;

import static org.wafercal.Checks.connect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.wafercal.Checks;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * A probe station and a wafer drawn from a seed: the sweep, the lines, the error boxes, the switch terms, the noise, the
 * drift and every contact. It joins S-matrices by the flow graph, and shares no formula with the solvers.
 */
final class RandomStation {
    private static final double LIGHT = 299_792_458;
    private static final Matrix2 WIRE = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);

    /** Passive and mismatched, so that it shows every error term. */
    static final Matrix2 DEVICE =
            new Matrix2(new Complex(0.5, -0.3), new Complex(0.3, 0.4), new Complex(0.3, 0.4), new Complex(-0.2, 0.5));

    final Random random;
    final FrequencyGrid grid;
    final Network switchTerms;
    final TeeCircuit pad;
    final List<Double> lines = new ArrayList<>();

    private final double top;
    private final double index;
    private final double capacitance;
    private final double loss;
    private final double thru;
    private final double shortOffset;
    private final double noise;
    private final double drift;
    private final double contact;
    private final IntFunction<Matrix2> box1;
    private final IntFunction<Matrix2> box2;

    RandomStation(long seed, int lineCount) {
        random = new Random(new SplittableRandom(seed).nextLong());
        top = between(20e9, 110e9);
        grid = FrequencyGrid.linear(top * between(0.005, 0.06), top, (int) between(41, 201));
        index = Math.sqrt(between(3, 8));
        capacitance = index / (LIGHT * between(42, 58));
        loss = between(2, 20);
        thru = between(200e-6, 600e-6);
        shortOffset = thru * random.nextDouble(0.2, 0.5);
        noise = between(1e-4, 1e-3);
        drift = between(1e-4, 2e-3);
        contact = between(1e-3, 1e-2);
        double length = LIGHT / (index * top) * random.nextDouble(0.3, 0.42);
        for (int n = 0; n < lineCount; n++, length *= random.nextDouble(1.6, 2.8)) {
            lines.add(thru + length);
        }
        double skew = (random.nextBoolean() ? 1 : -1) * between(1, 8);
        double series = random.nextDouble(1e-12, 4e-12);
        pad = new TeeCircuit(
                new TeeCircuit.Arm(26 + skew, series),
                new TeeCircuit.Arm(26 - skew, series),
                new TeeCircuit.Arm(35.5, random.nextDouble(4e-12, 16e-12)));
        box1 = box();
        box2 = box();
        IntFunction<Complex> forward = turning(0.04, 0.3);
        IntFunction<Complex> reverse = turning(0.04, 0.3);
        switchTerms =
                Network.twoPort(grid, i -> new Matrix2(Complex.ZERO, reverse.apply(i), forward.apply(i), Complex.ZERO));
    }

    /** Its ε_eff is up to a tenth off, as a user's estimate is. */
    Kit kit(double capacitanceFactor) {
        Map<String, Standard> standards = new LinkedHashMap<>();
        standards.put("thru", new Standard.Line(Standard.Type.THRU, thru));
        for (int n = 0; n < lines.size(); n++) {
            standards.put("line-" + (n + 1), new Standard.Line(Standard.Type.LINE, lines.get(n)));
        }
        standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(shortOffset), 3e-12));
        standards.put("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 8e-15));
        standards.put("match", new Standard.Match(51, 7e-12, OptionalDouble.empty()));
        standards.put("pad", new Standard.Attenuator(10, Optional.of(pad), Optional.of(pad)));
        double estimate = index * index * random.nextDouble(0.9, 1.1);
        return new Kit(
                "Random",
                Optional.of(new LineMedium(estimate, OptionalDouble.of(capacitance * capacitanceFactor))),
                standards);
    }

    /** A standard from tip to tip, in the lines' Zc. */
    IntFunction<Matrix2> standard(String id) {
        return switch (id) {
            case "thru" -> i -> line(i, thru);
            case "short" -> load(shortOffset, omega -> new Complex(0.1, omega * 3e-12));
            case "open" -> load(thru / 2, omega -> new Complex(0, -1 / (omega * 8e-15)));
            case "match" -> load(thru / 2, omega -> new Complex(51, omega * 7e-12));
            case "pad" ->
                atCentre(i -> Bench.tee(arm(pad.series1(), i), arm(pad.series2(), i), arm(pad.shunt(), i), zc(i)));
            default -> i -> line(i, lines.get(Integer.parseInt(id.substring("line-".length())) - 1));
        };
    }

    /** One landing: new contacts, drift and noise. */
    Network measure(IntFunction<Matrix2> atTips, boolean withSwitchTerms) {
        IntFunction<Matrix2> tip1 = landing();
        IntFunction<Matrix2> tip2 = landing();
        Matrix2 drifted = gaussian(drift);
        return Network.twoPort(grid, i -> {
            Matrix2 s = raw(i, connect(connect(tip1.apply(i), atTips.apply(i)), tip2.apply(i)), withSwitchTerms);
            Matrix2 change = new Matrix2(
                    s.m11().times(drifted.m11()),
                    s.m12().times(drifted.m12()),
                    s.m21().times(drifted.m21()),
                    s.m22().times(drifted.m22()));
            return s.plus(change).plus(gaussian(noise));
        });
    }

    /** {@link #DEVICE} at 50 Ω and at the thru's centre, measured without any error. */
    Network device(boolean withSwitchTerms) {
        Matrix2 z = Matrix2.IDENTITY
                .plus(DEVICE)
                .times(Matrix2.IDENTITY.minus(DEVICE).inverse())
                .times(Complex.real(50));
        IntFunction<Matrix2> atTips = atCentre(i -> {
            Matrix2 zc = Matrix2.IDENTITY.times(zc(i));
            return z.minus(zc).times(z.plus(zc).inverse());
        });
        return Network.twoPort(grid, i -> raw(i, atTips.apply(i), withSwitchTerms));
    }

    /** A series impedance and a shunt admittance, both relative to the line's. */
    static Matrix2 flaw(Complex series, Complex shunt) {
        Complex two = Complex.real(2);
        Complex a = series.dividedBy(two.plus(series));
        Complex b = shunt.dividedBy(two.plus(shunt)).negate();
        return connect(
                new Matrix2(a, Complex.ONE.minus(a), Complex.ONE.minus(a), a),
                new Matrix2(b, Complex.ONE.plus(b), Complex.ONE.plus(b), b));
    }

    double shareOfTop(int point) {
        return grid.hertz(point) / top;
    }

    /** Evenly in the logarithm. */
    double between(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private Matrix2 raw(int i, Matrix2 atTips, boolean withSwitchTerms) {
        Matrix2 s = connect(connect(box1.apply(i), atTips), box2.apply(i));
        return withSwitchTerms
                ? Checks.withSwitchTerms(
                        s, switchTerms.s(i).m21(), switchTerms.s(i).m12())
                : s;
    }

    /** Up to 0.5 Ω, a stray inductance and capacitance, and a few micrometres of placement. */
    private IntFunction<Matrix2> landing() {
        double resistance = random.nextDouble(0.01) * contact / 1e-2;
        double inductance = 2 * contact * random.nextGaussian();
        double stray = 2 * contact * random.nextGaussian();
        double placement = 3e-6 * random.nextGaussian();
        return i -> connect(
                flaw(new Complex(resistance, inductance * shareOfTop(i)), Complex.imaginary(stray * shareOfTop(i))),
                line(i, placement));
    }

    private IntFunction<Matrix2> load(double offset, DoubleFunction<Complex> impedance) {
        return i -> {
            Complex seen = FullKit.reflection(impedance.apply(grid.omega(i)), zc(i))
                    .times(gamma(i).times(-2 * offset).exp());
            return Matrix2.diagonal(seen, seen);
        };
    }

    private IntFunction<Matrix2> atCentre(IntFunction<Matrix2> s) {
        return i -> connect(connect(line(i, thru / 2), s.apply(i)), line(i, thru / 2));
    }

    private Complex arm(TeeCircuit.Arm arm, int i) {
        return new Complex(arm.resistance(), grid.omega(i) * arm.inductance());
    }

    private Matrix2 line(int i, double length) {
        return WIRE.times(gamma(i).times(-length).exp());
    }

    private Complex gamma(int i) {
        double alpha = loss * Math.sqrt(grid.hertz(i) / 10e9);
        return new Complex(alpha, alpha + grid.omega(i) * index / LIGHT);
    }

    private Complex zc(int i) {
        return gamma(i).dividedBy(Complex.imaginary(grid.omega(i) * capacitance));
    }

    private IntFunction<Matrix2> box() {
        List<IntFunction<Complex>> terms =
                List.of(turning(0.02, 0.25), turning(0.4, 0.95), turning(0.4, 0.95), turning(0.02, 0.25));
        return i -> new Matrix2(
                terms.get(0).apply(i),
                terms.get(1).apply(i),
                terms.get(2).apply(i),
                terms.get(3).apply(i));
    }

    private IntFunction<Complex> turning(double least, double most) {
        Complex start = Checks.random(random, least, most);
        double delay = between(30e-12, 3e-9);
        return i -> start.times(Complex.polar(1, -grid.omega(i) * delay));
    }

    private Matrix2 gaussian(double deviation) {
        Supplier<Complex> one = () -> new Complex(random.nextGaussian(), random.nextGaussian()).times(deviation);
        return new Matrix2(one.get(), one.get(), one.get(), one.get());
    }
}
