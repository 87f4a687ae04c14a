package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * A test bench of known truth that shares no formula with the solvers or the simulator. Every standard is an S-matrix in
 * the lines' own impedance, joined to the error boxes by the flow graph. Tests change its fields before they solve.
 */
final class Bench {
    static final double THRU = 500e-6;
    static final double PERMITTIVITY = 7;
    static final double CAPACITANCE = 1.7e-10;
    static final Matrix2 DEVICE =
            new Matrix2(new Complex(0.3, -0.2), new Complex(0.04, 0.03), new Complex(-1.5, 2), new Complex(-0.1, 0.45));

    FrequencyGrid grid = FrequencyGrid.linear(1e9, 50e9, 99);
    List<Double> lines = List.of(1.2e-3, 2.9e-3, 7.1e-3, 20e-3);
    double estimate = PERMITTIVITY;
    /** In Np/m at 10 GHz. */
    double loss = 8;
    /** The share by which ε_eff rises up to 100 GHz. */
    double dispersion = 0.01;

    Standard.Type reflectType = Standard.Type.SHORT;
    double trueOffset = 120e-6;
    double statedOffset = 120e-6;
    /** Without a circuit, the attenuator is 10 dB and matched to the lines. */
    Optional<TeeCircuit> circuit = Optional.empty();

    boolean identityBoxes;
    boolean statesCapacitance;
    long seed = 1;

    Complex gamma(int point) {
        double hertz = grid.hertz(point);
        double alpha = loss * Math.sqrt(hertz / 10e9);
        double index = Math.sqrt(PERMITTIVITY * (1 + dispersion * Math.pow(hertz / 100e9, 2)));
        // The skin effect adds as much to β as to α.
        return new Complex(alpha, alpha + 2 * Math.PI * hertz * index / 299_792_458);
    }

    Complex zc(int point) {
        return gamma(point).dividedBy(Complex.imaginary(2 * Math.PI * grid.hertz(point) * CAPACITANCE));
    }

    Matrix2 line(int point, double length) {
        Complex k = gamma(point).times(-length).exp();
        return new Matrix2(Complex.ZERO, k, k, Complex.ZERO);
    }

    /** The raw reading of something that lies between the probe tips. */
    Network raw(IntFunction<Matrix2> atTips) {
        Random random = new Random(seed);
        IntFunction<Matrix2> box1 = box(random);
        IntFunction<Matrix2> box2 = box(random);
        Network terms = switchTerms();
        return Network.twoPort(
                grid,
                i -> identityBoxes
                        ? atTips.apply(i)
                        : Checks.withSwitchTerms(
                                Checks.connect(Checks.connect(box1.apply(i), atTips.apply(i)), box2.apply(i)),
                                terms.s(i).m21(),
                                terms.s(i).m12()));
    }

    Network rawAtCentre(IntFunction<Matrix2> device) {
        return raw(i -> Checks.connect(Checks.connect(line(i, THRU / 2), device.apply(i)), line(i, THRU / 2)));
    }

    Network switchTerms() {
        return Network.twoPort(
                grid,
                i -> new Matrix2(
                        Complex.ZERO,
                        Complex.polar(0.2, grid.hertz(i) * 1e-9),
                        Complex.polar(0.3, 1 - grid.hertz(i) * 2e-9),
                        Complex.ZERO));
    }

    Kit kit() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        standards.put("thru", new Standard.Line(Standard.Type.THRU, THRU));
        for (int n = 0; n < lines.size(); n++) {
            standards.put("line-" + (n + 1), new Standard.Line(Standard.Type.LINE, lines.get(n)));
        }
        standards.put("reflect", new Standard.Reflect(reflectType, OptionalDouble.of(statedOffset), 0));
        standards.put("pad", new Standard.Attenuator(10, Optional.empty(), circuit.map(AttenuatorModel.class::cast)));
        return new Kit(
                "Bench",
                Optional.of(new LineMedium(
                        estimate, statesCapacitance ? OptionalDouble.of(CAPACITANCE) : OptionalDouble.empty())),
                standards);
    }

    /** The readings that a method takes, in a map that the test may alter. */
    Map<String, Network> standards(Method method) {
        Map<String, Network> standards = new LinkedHashMap<>();
        standards.put("thru", raw(i -> line(i, THRU)));
        for (int n = 0; n < (method == Method.MULTILINE_TRL ? lines.size() : method == Method.LAR ? 0 : 1); n++) {
            double length = lines.get(n);
            standards.put("line-" + (n + 1), raw(i -> line(i, length)));
        }
        if (method.uses(Standard.Type.ATTENUATOR)) {
            standards.put("pad", rawAtCentre(this::attenuator));
        }
        standards.put("reflect", raw(i -> Matrix2.diagonal(reflect(i, trueOffset), reflect(i, trueOffset))));
        return standards;
    }

    Readings readings(Map<String, Network> standards) {
        return identityBoxes ? Readings.of(standards) : Readings.of(standards).withSwitchTerms(switchTerms());
    }

    Calibration solve(Method method) {
        return solve(method, standards(method));
    }

    Calibration solve(Method method, Map<String, Network> standards) {
        return Solver.solve(kit(), readings(standards), Settings.of(method).withImpedance(ReferenceImpedance.NATIVE));
    }

    /** The reflect, seen from this far in front of its termination. */
    Complex reflect(int point, double distance) {
        return gamma(point).times(-2 * distance).exp().times(reflectType == Standard.Type.SHORT ? -1 : 1);
    }

    /** Asserts the device, the reflect and γ at each chosen point, of which there must be some. */
    void assertExact(Calibration calibration, IntPredicate chosen) {
        Network raw = rawAtCentre(i -> DEVICE);
        assertThat(IntStream.range(0, grid.size()).filter(chosen)).isNotEmpty().allSatisfy(i -> {
            Calibration.Point point = calibration.points().get(i);
            assertClose(point.terms().correct(raw.s(i)), DEVICE, 1e-9);
            assertClose(point.standards().reflect(), reflect(i, trueOffset - THRU / 2), 1e-9);
            if (calibration.method() != Method.LAR) {
                assertClose(point.standards().gamma().dividedBy(gamma(i)), Complex.ONE, 1e-9);
            }
        });
    }

    void assertExact(Calibration calibration) {
        assertExact(calibration, i -> true);
    }

    /** The S-matrix of a T of impedances, from Kirchhoff's laws. */
    static Matrix2 tee(Complex z1, Complex z2, Complex z3, Complex reference) {
        Complex loop1 = z1.plus(z3).plus(reference);
        Complex loop2 = z2.plus(z3).plus(reference);
        Complex scale = reference.times(2).dividedBy(loop1.times(loop2).minus(z3.times(z3)));
        return new Matrix2(
                Complex.ONE.minus(loop2.times(scale)),
                z3.times(scale),
                z3.times(scale),
                Complex.ONE.minus(loop1.times(scale)));
    }

    Matrix2 attenuator(int point) {
        Function<TeeCircuit.Arm, Complex> z =
                arm -> new Complex(arm.resistance(), grid.omega(point) * arm.inductance());
        Complex matched = Complex.polar(Math.sqrt(0.1), -grid.hertz(point) * 1e-11);
        return circuit.map(
                        arms -> tee(z.apply(arms.series1()), z.apply(arms.series2()), z.apply(arms.shunt()), zc(point)))
                .orElse(new Matrix2(Complex.ZERO, matched, matched, Complex.ZERO));
    }

    /** Each term turns with a delay of its own, as behind real cables. */
    private IntFunction<Matrix2> box(Random random) {
        Matrix2 start = Checks.randomTwoPort(random);
        double[] delays = random.doubles(4, 0, 1e-9).toArray();
        return i -> new Matrix2(
                start.m11().times(Complex.polar(1, -grid.omega(i) * delays[0])),
                start.m12().times(Complex.polar(1, -grid.omega(i) * delays[1])),
                start.m21().times(Complex.polar(1, -grid.omega(i) * delays[2])),
                start.m22().times(Complex.polar(1, -grid.omega(i) * delays[3])));
    }
}
