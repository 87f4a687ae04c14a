package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.TransistorGains;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.Problem;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/**
 * A device and its dummies behind one calibration. The truth is the bench: it lands the probes and draws the noise by
 * itself, and removes the pads by the textbook's admittance matrices.
 */
class SharedCalibrationTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(10e9, 43e9, 12);
    private static final double NOISE = 1e-4;
    private static final double CONTACT = 0.2e-15;
    private static final InputUncertainty SOURCES =
            InputUncertainty.NONE.with(UncertaintySource.NOISE, NOISE).with(UncertaintySource.CONTACT, CONTACT);
    private static final List<String> PADDED = List.of("device", "open dummy", "short dummy");
    private static final int TRIALS = 1500;

    /** Four standard deviations of a spread that is found from these trials. */
    private static final double PERCENT = 400 / Math.sqrt(2.0 * TRIALS);

    private final FullKit full = new FullKit(3, GRID);
    private final Bench bench = full.bench;
    private final Map<String, Network> atTips = new LinkedHashMap<>();

    SharedCalibrationTest() {
        bench.identityBoxes = true;
        atTips.putAll(bench.standards(Method.MULTILINE_TRL));
        atTips.putAll(bench.standards(Method.LAR));
        atTips.put("short", full.load(omega -> Complex.imaginary(omega * 6e-12)));
        atTips.put("open", full.load(omega -> Complex.imaginary(-1 / (omega * 12e-15))));
        atTips.put("match", full.load(omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE)));
        atTips.put("device", full.device(i -> padded(transistor(i, 0.04), i)));
        atTips.put("other bias", full.device(i -> padded(transistor(i, 0.004), i)));
        atTips.put("open dummy", full.device(i -> convert(pads(i))));
        atTips.put("short dummy", full.device(i -> convert(pads(i).plus(leads(i).inverse()))));
        bench.identityBoxes = false;
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "LAR_L", "LRRM", "SOLT"})
    void theBenchScattersAsTheBudgetSays(Method method) {
        List<Network> trials = Lists.of(TRIALS, trial -> {
            Random random = new Random(new SplittableRandom(trial).nextLong());
            return intrinsic(method, id -> landed(id, random));
        });
        LinearUncertainty linear = openShort(linear(method, SOURCES));
        UncertainNetwork total = linear.budget(raw("device")).total();

        Checks.assertClose(total.network(), intrinsic(method, this::exact), 1e-10);
        for (int i = 0; i < GRID.size(); i++) {
            for (int part = 0; part < total.parts(); part++) {
                int point = i;
                int which = part;
                assertThat(total.standard(i, part))
                        .isCloseTo(spread(trials, trial -> parts(trial.s(point))[which]), withinPercentage(PERCENT));
            }
        }
        Map<Integer, ToDoubleFunction<Matrix2>> terms = logOfTransitFrequency();
        var ofSums = linear.ofSums(raw("device"));
        double truth = spread(trials, trial -> sum(terms, trial));
        assertThat(ofSums.applyAsDouble(terms)).isCloseTo(truth, withinPercentage(PERCENT));
        // Frequencies that were taken as independent would fail this test.
        double ifIndependent = Math.sqrt(terms.entrySet().stream()
                .mapToDouble(term -> Math.pow(ofSums.applyAsDouble(Map.ofEntries(term)), 2))
                .sum());
        assertThat(ifIndependent).isLessThan(truth / 2);

        DeviceUncertainties derived = sum -> ofSums.applyAsDouble(sum.stream()
                .collect(Collectors.toMap(DeviceUncertainties.Term::point, DeviceUncertainties.Term::value)));
        Optional<Band> band = Optional.of(new Band(20e9, 43e9));
        List<TransistorGains> gains = trials.stream()
                .map(trial -> TransistorGains.of(trial, Optional.empty()))
                .toList();
        assertThat(TransistorGains.of(total.network(), Optional.of(derived))
                        .extrapolate(GainLimit.FT, band)
                        .calibration())
                .isCloseTo(
                        spread(
                                gains,
                                trial -> trial.extrapolate(GainLimit.FT, band).hertz()),
                        withinPercentage(PERCENT));
    }

    /** Noise reaches other frequencies only through a fit. Each raw value is moved in turn, and solved from the start. */
    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "LAR_L", "LARR", "LRRM"})
    void noiseAloneAddsUpOverTheBandAsSingleChangesDo(Method method) {
        double noise = 1e-6;
        Map<Integer, ToDoubleFunction<Matrix2>> terms = logOfTransitFrequency();
        double nominal = sum(terms, intrinsic(method, this::exact));
        Map<String, Network> exact = Maps.mapValues(atTips, (id, network) -> exact(id));
        double variance = 0;
        for (String moved :
                Stream.concat(FullKit.ids(method).stream(), PADDED.stream()).toList()) {
            for (int n = 0; n < 8 * GRID.size(); n++) {
                int point = n / 8;
                double[] step = new double[8];
                step[n % 8] = noise;
                List<Complex> change = Complex.ofParts(step);
                Matrix2 added = new Matrix2(change.get(0), change.get(1), change.get(2), change.get(3));
                Network own = exact.get(moved);
                Network other = Network.twoPort(GRID, i -> i == point ? own.s(i).plus(added) : own.s(i));
                variance += Math.pow(
                        sum(terms, intrinsic(method, id -> id.equals(moved) ? other : exact.get(id))) - nominal, 2);
            }
        }

        LinearUncertainty linear =
                openShort(linear(method, InputUncertainty.NONE.with(UncertaintySource.NOISE, noise)));

        assertThat(linear.ofSums(raw("device")).applyAsDouble(terms))
                .isCloseTo(Math.sqrt(variance), withinPercentage(0.2));
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "LAR_L", "SOLT"})
    void theProductsOwnTrialsAgreeForEachSweep(Method method) {
        LinearUncertainty linear = openShort(
                linear(method, SOURCES.with(UncertaintySource.DRIFT, 3e-4).with(UncertaintySource.PLACEMENT, 1e-6)));
        List<RawDevice> sweeps = List.of(raw("device"), raw("other bias"));

        List<MonteCarlo> runs = MonteCarlo.runForEach(linear, sweeps, 1000, 1, MonteCarlo.Progress.NONE);

        for (int n = 0; n < sweeps.size(); n++) {
            assertThat(runs.get(n).verdict(linear.budget(sweeps.get(n)).total()))
                    .startsWith("Monte Carlo agrees");
            assertThat(runs.get(n).verdict(linear.budget(sweeps.get(1 - n)).total()))
                    .startsWith("Monte Carlo disagrees");
        }
    }

    /** The error ΔC adds jω·ΔC to Y11 and Y22 of the device and of the open alike. */
    @Test
    void aCapacitanceAtTheTipsCancelsWhollyAgainstTheOpen() {
        double farads = 0.5e-15;
        Settings settings = Settings.of(Method.MULTILINE_TRL)
                .withPlane(ReferencePlane.PROBE_TIPS)
                .withUncertainty(InputUncertainty.NONE.with(UncertaintySource.SUBSTRATE_CAPACITANCE, farads));
        LinearUncertainty alone = new LinearUncertainty(problem(settings, this::exact));
        LinearUncertainty shared =
                alone.withDummies(List.of(raw("open dummy")), (device, open) -> PadMethod.OPEN.remove(2, device, open));

        UncertainNetwork intrinsic = shared.budget(raw("device")).total();

        for (int i = 0; i < GRID.size(); i++) {
            Map<Integer, ToDoubleFunction<Matrix2>> susceptance =
                    Map.of(i, s -> convert(s).m11().im() / 50);
            double ofEachFile = GRID.omega(i) * farads;
            assertThat(alone.ofSums(raw("device")).applyAsDouble(susceptance))
                    .isCloseTo(ofEachFile, withinPercentage(0.01));
            assertThat(alone.ofSums(raw("open dummy")).applyAsDouble(susceptance))
                    .isCloseTo(ofEachFile, withinPercentage(0.01));
            assertThat(shared.ofSums(raw("device")).applyAsDouble(susceptance)).isLessThan(1e-4 * ofEachFile);
            for (int parameter = 0; parameter < 4; parameter++) {
                assertThat(intrinsic.combined(i, parameter)).isLessThan(1e-4 * 50 * ofEachFile);
            }
        }
    }

    @Test
    void aFunctionOfTheTermsAndOfGammaScattersAsItsCovarianceSays() {
        int point = 5;
        BiFunction<EightTerms, Complex, double[]> quantity = (terms, gamma) -> new double[] {
            gamma.re(),
            gamma.im(),
            terms.transmission().abs(),
            terms.box2().m12().im()
        };
        List<double[]> trials = Lists.of(TRIALS, trial -> {
            Random random = new Random(new SplittableRandom(trial).nextLong());
            Calibration.Point solved = solve(Method.MULTILINE_TRL, id -> landed(id, random))
                    .points()
                    .get(point);
            return quantity.apply(solved.terms(), solved.standards().gamma());
        });

        Map<UncertaintySource, double[]> bySource =
                linear(Method.MULTILINE_TRL, SOURCES).covariances(point, quantity);

        assertThat(bySource).containsOnlyKeys(UncertaintySource.NOISE, UncertaintySource.CONTACT);
        IntStream.range(0, 4)
                .forEach(n -> assertThat(Math.sqrt(bySource.values().stream()
                                .mapToDouble(each -> each[5 * n])
                                .sum()))
                        .isCloseTo(spread(trials, trial -> trial[n]), withinPercentage(PERCENT)));
        assertThat(linear(Method.MULTILINE_TRL, InputUncertainty.NONE).covariances(point, quantity))
                .isEmpty();
    }

    @Test
    void theBudgetSaysWhatItLeavesOutAndWhatIsNotIndependent() {
        LinearUncertainty alone = linear(Method.SOLT, SOURCES);
        LinearUncertainty linear = openShort(alone);

        assertThat(linear.budget(raw("device")).notes())
                .anyMatch(note -> note.contains("lumped model") && note.contains("own pads"))
                .noneMatch(note -> note.contains("anew"));
        assertThat(linear.budget(raw("open dummy")).notes()).anyMatch(note -> note.contains("Measure the dummy anew"));
        assertThat(alone.withDummies(List.of(raw("open")), (device, open) -> PadMethod.OPEN.remove(2, device, open))
                        .budget(raw("device"))
                        .notes())
                .anyMatch(note -> note.contains("Measure the dummy anew"));
        assertThat(alone.budget(raw("device")).notes()).noneMatch(note -> note.contains("dumm"));
    }

    private LinearUncertainty linear(Method method, InputUncertainty sources) {
        return new LinearUncertainty(problem(FullKit.atCentre(method).withUncertainty(sources), this::exact));
    }

    private LinearUncertainty openShort(LinearUncertainty linear) {
        return linear.withDummies(
                List.of(raw("open dummy"), raw("short dummy")),
                (device, dummies) -> PadMethod.OPEN_SHORT.remove(2, device, dummies));
    }

    private Problem problem(Settings settings, Function<String, Network> measured) {
        Map<String, Network> standards = new LinkedHashMap<>();
        FullKit.ids(settings.method()).forEach(id -> standards.put(id, measured.apply(id)));
        return new Problem(full.kit, bench.readings(standards), settings, Map.of());
    }

    private Calibration solve(Method method, Function<String, Network> measured) {
        Problem problem = problem(FullKit.atCentre(method), measured);
        return Solver.solve(problem.kit(), problem.readings(), problem.settings());
    }

    private Network intrinsic(Method method, Function<String, Network> measured) {
        Calibration calibration = solve(method, measured);
        List<Network> corrected =
                PADDED.stream().map(measured).map(calibration::correct).toList();
        return Network.twoPort(GRID, i -> {
            Matrix2 open = convert(corrected.get(1).s(i));
            IntFunction<Matrix2> impedance =
                    n -> convert(corrected.get(n).s(i)).minus(open).inverse();
            return convert(impedance.apply(0).minus(impedance.apply(2)).inverse());
        });
    }

    private RawDevice raw(String id) {
        return RawDevice.of(exact(id));
    }

    private Network exact(String id) {
        return bench.raw(atTips.get(id)::s);
    }

    private Network landed(String id, Random random) {
        double first = CONTACT * random.nextGaussian();
        double second = CONTACT * random.nextGaussian();
        return FullKit.noisy(
                bench.raw(i -> Checks.connect(
                        Checks.connect(shunt(i, first), atTips.get(id).s(i)), shunt(i, second))),
                NOISE,
                random);
    }

    private Matrix2 shunt(int point, double farads) {
        Complex through = Complex.ONE
                .plus(bench.zc(point).times(Complex.imaginary(GRID.omega(point) * farads / 2)))
                .reciprocal();
        return new Matrix2(through.minus(Complex.ONE), through, through, through.minus(Complex.ONE));
    }

    /** The mean of ln(f·|h21|) over a band, which is the line of −20 dB per decade that fits best. */
    private static Map<Integer, ToDoubleFunction<Matrix2>> logOfTransitFrequency() {
        Map<Integer, ToDoubleFunction<Matrix2>> terms = new TreeMap<>();
        IntStream.range(1, 11)
                .forEach(i -> terms.put(
                        i,
                        s -> Math.log(GRID.hertz(i)
                                        * convert(s)
                                                .m21()
                                                .dividedBy(convert(s).m11())
                                                .abs())
                                / 10));
        return terms;
    }

    private static double sum(Map<Integer, ToDoubleFunction<Matrix2>> terms, Network network) {
        return terms.entrySet().stream()
                .mapToDouble(term -> term.getValue().applyAsDouble(network.s(term.getKey())))
                .sum();
    }

    private static <T> double spread(List<T> trials, ToDoubleFunction<T> value) {
        SummaryStatistics statistics = new SummaryStatistics();
        trials.stream().mapToDouble(value).forEach(statistics::addValue);
        return statistics.getStandardDeviation();
    }

    private static double[] parts(Matrix2 s) {
        return Complex.parts(List.of(s.m11(), s.m21(), s.m12(), s.m22()));
    }

    /** From S to Y·50 Ω, and back. */
    private static Matrix2 convert(Matrix2 m) {
        return Matrix2.IDENTITY.minus(m).times(Matrix2.IDENTITY.plus(m).inverse());
    }

    private static Matrix2 padded(Matrix2 y, int point) {
        return convert(y.inverse().plus(leads(point)).inverse().plus(pads(point)));
    }

    /** Y·50 Ω of a field-effect transistor with 40 fF at its gate. */
    private static Matrix2 transistor(int point, double siemens) {
        double omega = GRID.omega(point);
        Complex lag = new Complex(1, omega * 5 * 30e-15).reciprocal();
        Complex feedback = Complex.imaginary(omega * 10e-15);
        return new Matrix2(
                        lag.times(Complex.imaginary(omega * 30e-15)).plus(feedback),
                        feedback.negate(),
                        lag.times(siemens).minus(feedback),
                        new Complex(0.003, omega * 8e-15).plus(feedback))
                .times(Complex.real(50));
    }

    private static Matrix2 pads(int point) {
        Complex across = new Complex(0.002, 50 * GRID.omega(point) * 25e-15);
        Complex between = Complex.imaginary(-50 * GRID.omega(point) * 1e-15);
        return new Matrix2(across, between, between, across.times(1.1));
    }

    private static Matrix2 leads(int point) {
        Complex own = new Complex(1.5, GRID.omega(point) * 35e-12).times(0.02);
        Complex ground = new Complex(0.3, GRID.omega(point) * 5e-12).times(0.02);
        return new Matrix2(own, ground, ground, own.times(0.9));
    }
}
