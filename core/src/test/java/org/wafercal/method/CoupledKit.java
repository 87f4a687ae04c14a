package org.wafercal.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/**
 * A {@link FullKit} whose probes couple. The coupling is a four-port at the thru's centre, and its waves are followed
 * round the flow graph until they settle. It acts on everything at the device's probe distance, and on no longer line.
 */
public final class CoupledKit {
    public static final List<String> EQUAL_PAIRS = List.of("short", "open", "match");
    public static final List<String> WITH_UNEQUAL_PAIR = List.of("short", "open", "match", "short-open");

    /** About −40 dB each: probe to probe, probe 1 to the device's port 2, probe 2 to its port 1, and port to port. */
    public static final List<Complex> ALIKE = List.of(
            Complex.polar(0.01, 1.2),
            Complex.polar(0.007, -0.4),
            Complex.polar(0.007, -0.4),
            Complex.polar(0.009, 2.5));

    public static final List<Complex> UNLIKE =
            List.of(ALIKE.get(0), ALIKE.get(1), Complex.polar(0.01, 2), ALIKE.get(3));

    static final DoubleFunction<Complex> SHORT = omega -> Complex.imaginary(omega * 6e-12);
    static final DoubleFunction<Complex> OPEN = omega -> Complex.imaginary(-1 / (omega * 12e-15));

    final FullKit full;
    final Bench bench;
    private final boolean rises;
    private List<Complex> atTop;

    /** With the same terms at every frequency. */
    public CoupledKit(long seed, List<Complex> terms) {
        this(seed, terms, false);
    }

    /** With terms that rise in proportion to the frequency, as real ones do, to these at the top of the sweep. */
    public static CoupledKit rising(long seed, List<Complex> terms) {
        return new CoupledKit(seed, terms, true);
    }

    private CoupledKit(long seed, List<Complex> atTop, boolean rises) {
        this.full = new FullKit(seed);
        this.bench = full.bench;
        this.atTop = atTop;
        this.rises = rises;
        full.raw.put("thru", raw(i -> bench.line(i, 0)));
        full.raw.put(
                "pad",
                raw(i -> Bench.tee(
                        arm(FullKit.PAD.series1(), i),
                        arm(FullKit.PAD.series2(), i),
                        arm(FullKit.PAD.shunt(), i),
                        bench.zc(i))));
        full.raw.put("short", pair(SHORT, SHORT));
        full.raw.put("open", pair(OPEN, OPEN));
        DoubleFunction<Complex> match = omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE);
        full.raw.put("match", pair(match, match));
        add("short-open", new Standard.Reciprocal(0), pair(SHORT, OPEN));
    }

    public Kit kit() {
        return full.kit;
    }

    /** The raw measurements of a method's standards and of these pairs. */
    public Map<String, Network> standards(Method method, List<String> pairs) {
        Map<String, Network> chosen = new LinkedHashMap<>(full.raw);
        // The kit's offset reflect lies at another probe distance.
        chosen.keySet()
                .removeIf(id -> !pairs.contains(id)
                        && (id.equals("reflect") || !FullKit.ids(method).contains(id)));
        return chosen;
    }

    public Network switchTerms() {
        return bench.switchTerms();
    }

    /** The raw measurement of a device that is given in the lines' Zc. */
    public Network raw(IntFunction<Matrix2> device) {
        return bench.rawAtCentre(i -> coupled(
                device.apply(i), scaled(rises ? bench.grid.hertz(i) / bench.grid.hertz(bench.grid.size() - 1) : 1)));
    }

    public Matrix2 capacitor(int point) {
        return series(Complex.imaginary(-1 / (bench.grid.omega(point) * 0.5e-15)), point);
    }

    public Matrix2 resistor(int point) {
        return series(Complex.real(50), point);
    }

    /** A device in the lines' Zc, at 50 Ω. */
    public Matrix2 atFiftyOhms(Matrix2 device, int point) {
        Complex step = FullKit.reflection(bench.zc(point), Complex.real(50));
        Matrix2 into = new Matrix2(step, Complex.ONE.minus(step), Complex.ONE.plus(step), step.negate());
        Matrix2 outOf = new Matrix2(step.negate(), Complex.ONE.plus(step), Complex.ONE.minus(step), step);
        return Checks.connect(Checks.connect(into, device), outOf);
    }

    void add(String id, Standard standard, Network raw) {
        full.kit = full.kit.with(id, standard);
        full.raw.put(id, raw);
    }

    /** For what is measured from now on. */
    void moveProbes(double factor) {
        atTop = scaled(factor);
    }

    Network pair(DoubleFunction<Complex> port1, DoubleFunction<Complex> port2) {
        return raw(i -> Matrix2.diagonal(
                FullKit.reflection(port1.apply(bench.grid.omega(i)), bench.zc(i)),
                FullKit.reflection(port2.apply(bench.grid.omega(i)), bench.zc(i))));
    }

    Readings readings(Settings settings) {
        return bench.readings(standards(settings.method(), settings.crosstalk()));
    }

    Calibration solve(Settings settings) {
        return Solver.solve(full.kit, readings(settings), settings);
    }

    Calibration solve(Method method, List<String> pairs) {
        return solve(FullKit.atCentre(method).withCrosstalk(pairs));
    }

    private Matrix2 series(Complex impedance, int point) {
        Complex reflected = impedance.dividedBy(impedance.plus(bench.zc(point).times(2)));
        Complex passed = Complex.ONE.minus(reflected);
        return new Matrix2(reflected, passed, passed, reflected);
    }

    private Complex arm(TeeCircuit.Arm arm, int point) {
        return new Complex(arm.resistance(), bench.grid.omega(point) * arm.inductance());
    }

    private List<Complex> scaled(double factor) {
        return atTop.stream().map(term -> term.times(factor)).toList();
    }

    private static Matrix2 coupled(Matrix2 device, List<Complex> terms) {
        List<Complex> forward = returned(device, terms, Complex.ONE, Complex.ZERO);
        List<Complex> reverse = returned(device, terms, Complex.ZERO, Complex.ONE);
        return new Matrix2(forward.get(0), reverse.get(0), forward.get(1), reverse.get(1));
    }

    /** The waves that come back to both probes when they send these. */
    private static List<Complex> returned(Matrix2 device, List<Complex> terms, Complex sent1, Complex sent2) {
        Complex left1 = Complex.ZERO;
        Complex left2 = Complex.ZERO;
        for (int round = 0; round < 40; round++) {
            Complex enters1 =
                    sent1.plus(terms.get(2).times(sent2)).plus(terms.get(3).times(left2));
            Complex enters2 =
                    sent2.plus(terms.get(1).times(sent1)).plus(terms.get(3).times(left1));
            left1 = device.m11().times(enters1).plus(device.m12().times(enters2));
            left2 = device.m21().times(enters1).plus(device.m22().times(enters2));
        }
        return List.of(
                left1.plus(terms.get(1).times(left2)).plus(terms.get(0).times(sent2)),
                left2.plus(terms.get(2).times(left1)).plus(terms.get(0).times(sent1)));
    }
}
