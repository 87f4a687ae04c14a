package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.KitFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** One-port, SOLT and SOLR between connectors, with a kit that has neither a line nor a thru of known length. */
class KnownStandardsTest {
    private static final Complex FIFTY = Complex.real(50);
    private static final Matrix2 FLUSH = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);

    private final Bench bench = new Bench();
    private final Map<String, Standard> standards = new LinkedHashMap<>();
    private final Map<String, Network> raw = new LinkedHashMap<>();

    @BeforeEach
    void threeStandards() {
        known("short", Standard.Type.SHORT, hertz -> Complex.polar(-0.99, -hertz * 3e-10));
        known("open", Standard.Type.OPEN, hertz -> Complex.polar(0.98, -hertz * 3.1e-10));
        known("match", Standard.Type.MATCH, hertz -> Complex.polar(0.04, hertz * 1e-10));
    }

    @Test
    void soltKeepsTwelveTermsThatNoErrorBoxesExplain() {
        Random random = new Random(1);
        List<Matrix2> forward = List.of(Checks.randomTwoPort(random), Checks.randomTwoPort(random));
        List<Matrix2> reverse = List.of(Checks.randomTwoPort(random), Checks.randomTwoPort(random));
        Matrix2 leakage = new Matrix2(Complex.ZERO, new Complex(1e-3, 0), new Complex(0, 2e-3), Complex.ZERO);
        Function<IntFunction<Matrix2>, Network> read = s -> Network.twoPort(bench.grid, i -> {
            Matrix2 driving1 = Checks.connect(Checks.connect(forward.get(0), s.apply(i)), forward.get(1));
            Matrix2 driving2 = Checks.connect(Checks.connect(reverse.get(0), s.apply(i)), reverse.get(1));
            return new Matrix2(driving1.m11(), driving2.m12(), driving1.m21(), driving2.m22()).plus(leakage);
        });
        Matrix2 thru = Checks.randomTwoPort(random);
        standards.put("thru", data(Standard.Type.THRU, Network.twoPort(bench.grid, i -> thru)));
        standards.forEach((id, standard) -> {
            Network s = standard.tabulated().get(0).data().orElseThrow().network();
            raw.put(id, read.apply(i -> s.ports() == 2 ? s.s(i) : Matrix2.diagonal(s.s(i).m11(), s.s(i).m11())));
        });
        Calibration calibration = Solver.solve(
                kit(),
                Readings.of(raw).withIsolation(Objects.requireNonNull(raw.get("match"))),
                Settings.of(Method.SOLT));
        assertClose(calibration.correct(read.apply(i -> Bench.DEVICE)).s(7), Bench.DEVICE, 1e-12);
        EightTerms terms = calibration.points().get(7).terms();
        assertClose(terms.measure(Bench.DEVICE), read.apply(i -> Bench.DEVICE).s(7), 1e-12);
        assertClose(
                terms.toTwelveTerms().forward().transmissionTracking(),
                forward.get(0).m21().times(forward.get(1).m21()),
                1e-12);
        assertClose(terms.toTwelveTerms().reverse().loadMatch(), reverse.get(0).m22(), 1e-12);
        assertThat(calibration.warnings())
                .singleElement()
                .asString()
                .contains("the thru \"thru\" differs from its definition");
    }

    @Test
    void solrTracesItsThrusSignOverANarrowBandAndSaysSo() {
        bench.grid = FrequencyGrid.linear(26e9, 28e9, 51);
        threeStandards();
        standards.put("adapter", new Standard.Reciprocal(65e-12));
        raw.put("adapter", bench.raw(i -> FLUSH.times(Complex.polar(0.9, -bench.grid.omega(i) * 80e-12))));
        Calibration calibration = solve(Settings.of(Method.SOLR));
        assertExact(calibration, 1e-10);
        assertThat(calibration.warnings()).anyMatch(warning -> warning.contains("narrow band"));
    }

    @Test
    void aDatasheetsCoefficientsDefineTheStandards() {
        standards.putAll(
                KitFormat.parse("""
                {"format": "wafercal-kit/1", "standards": {
                  "short": {"type": "short", "l0": "2.08 pH", "l1": -108e-24, "l2": 2.2e-33, "l3": -0.01e-42,
                            "offsetDelay": "31.8 ps", "offsetLoss": "2.36 Gohm/s"},
                  "open": {"type": "open", "c0": "49.4 fF", "c1": -310e-27, "c2": 23e-36, "c3": -0.16e-45,
                           "offsetDelay": "29.2 ps", "offsetLoss": 2.2e9, "offsetImpedance": 49},
                  "match": {"type": "match", "resistance": 51, "inductance": "30 pH", "gapCapacitance": "8 fF",
                            "viaInductance": "5 pH", "capacitance": "11 fF"},
                  "thru": {"type": "thru", "offsetDelay": "40 ps"}}}""".getBytes(StandardCharsets.UTF_8), "kit").standards());
        land(
                "short",
                f -> behind(
                        Complex.imaginary(
                                2 * Math.PI * f * (2.08e-12 - 108e-24 * f + 2.2e-33 * f * f - 0.01e-42 * f * f * f)),
                        f,
                        31.8e-12,
                        2.36e9,
                        50));
        land(
                "open",
                f -> behind(
                        Complex.imaginary(-1
                                / (2 * Math.PI * f * (49.4e-15 - 310e-27 * f + 23e-36 * f * f - 0.16e-45 * f * f * f))),
                        f,
                        29.2e-12,
                        2.2e9,
                        49));
        land("match", f -> {
            Complex jw = Complex.imaginary(2 * Math.PI * f);
            Complex bridged = Complex.real(51)
                    .plus(jw.times(30e-12))
                    .reciprocal()
                    .plus(jw.times(8e-15))
                    .reciprocal();
            return FullKit.reflection(
                    bridged.plus(jw.times(5e-12))
                            .reciprocal()
                            .plus(jw.times(11e-15))
                            .reciprocal(),
                    FIFTY);
        });
        raw.put("thru", bench.raw(i -> FLUSH.times(Complex.polar(1, -bench.grid.omega(i) * 40e-12))));
        for (Method method : List.of(Method.SOLT, Method.SOLR)) {
            Calibration calibration = solve(Settings.of(method).withImpedance(ReferenceImpedance.NATIVE));
            assertExact(calibration, 1e-10);
            assertThat(calibration.plane()).isEqualTo(ReferencePlane.PROBE_TIPS);
            assertThat(calibration.impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);
        }
        assertThat(KitFormat.parse(KitFormat.toBytes(kit()), "again")).isEqualTo(kit());
    }

    @Test
    void lrmTakesAKnownThruAndAMatchThatDiffersBetweenThePorts() {
        Complex match1 = new Complex(0.1, -0.05);
        Complex match2 = new Complex(-0.15, 0.08);
        Matrix2 thru =
                new Matrix2(new Complex(0.1, 0), new Complex(0.5, -0.7), new Complex(0.5, -0.7), new Complex(0, -0.05));
        standards.put(
                "match",
                new Standard.PerPort(
                        data(Standard.Type.MATCH, Network.onePort(bench.grid, i -> match1)),
                        data(Standard.Type.MATCH, Network.onePort(bench.grid, i -> match2))));
        standards.put("thru", data(Standard.Type.THRU, Network.twoPort(bench.grid, i -> thru)));
        raw.put("match", bench.raw(i -> Matrix2.diagonal(match1, match2)));
        raw.put("thru", bench.raw(i -> thru));
        raw.remove("open");
        land("short", hertz -> Complex.polar(-0.9, -hertz * 3.3e-10));
        Calibration calibration = solve(Settings.of(Method.LRM));
        assertExact(calibration, 1e-10);
        assertThat(calibration.plane()).isEqualTo(ReferencePlane.PROBE_TIPS);

        Calibration own = solve(Settings.of(Method.LRM).withImpedance(ReferenceImpedance.NATIVE));
        assertThat(own.describeImpedance()).contains("the match's own");
        assertThat(own.isReferredToLines()).isFalse();
        assertClose(FullKit.reflection(own.referenceImpedance(3, 2), FIFTY), match2, 1e-12);
        assertThat(own.correct(Objects.requireNonNull(raw.get("match"))).s(3).maxAbs())
                .isLessThan(1e-10);
        Matrix2 reciprocal =
                own.correct(Objects.requireNonNull(raw.get("thru"))).s(3);
        assertClose(reciprocal.m21(), reciprocal.m12(), 1e-10);
        assertRefused(() -> solve(Settings.of(Method.LRM).withPlane(new ReferencePlane.Shifted(1e-4, 0))), "no");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9e-9, 1e-9, 3e-9})
    void solrKeepsItsSignAlongALongLossyNoisyAdapter(double statedDelay) {
        bench.grid = FrequencyGrid.linear(0.1e9, 50e9, 500);
        threeStandards();
        Network exact = bench.raw(i -> {
            double hertz = bench.grid.hertz(i);
            Complex s21 = Complex.polar(
                    Math.pow(10, -1.5 * Math.sqrt(hertz / 50e9)), -2 * Math.PI * hertz * 1e-9 * (1 + hertz / 2e12));
            return new Matrix2(new Complex(0.1, 0.1), s21, s21, new Complex(-0.2, 0));
        });
        standards.put("adapter", new Standard.Reciprocal(statedDelay));
        raw.put("adapter", exact);
        Calibration quiet = solve(Settings.of(Method.SOLR));
        assertExact(quiet, 1e-9);
        // A quarter of the weaker transmission at the top, which is some 15° of phase.
        double noise =
                0.25 * Math.min(exact.s(499).m21().abs(), exact.s(499).m12().abs());
        raw.put("adapter", FullKit.noisy(exact, noise, new Random(3)));
        Calibration noisy = solve(Settings.of(Method.SOLR));
        assertThat(IntStream.range(0, 500))
                .allMatch(i -> noisy.points()
                                .get(i)
                                .terms()
                                .transmission()
                                .dividedBy(quiet.points().get(i).terms().transmission())
                                .re()
                        > 0);
    }

    @Test
    void furtherStandardsLessenTheScatterAndShowAWrongDefinition() {
        Random random = new Random(2);
        raw.replaceAll((id, network) -> FullKit.noisy(network, 1e-3, random));
        double ofThree = scatter();
        for (int n = 0; n < 6; n++) {
            double phase = n;
            known("mismatch-" + n, Standard.Type.MATCH, hertz -> Complex.polar(0.5, phase));
            raw.compute("mismatch-" + n, (id, network) -> FullKit.noisy(Objects.requireNonNull(network), 1e-3, random));
        }
        assertThat(scatter()).isLessThan(0.6 * ofThree);
        land("mismatch-0", hertz -> Complex.real(0.6));
        assertThat(solve(Settings.of(Method.ONE_PORT)).warnings())
                .anyMatch(warning -> warning.contains("miss their definitions"));
    }

    @Test
    void standardsThatAreAlikeOrSwappedAreRefusedByName() {
        Network open = Objects.requireNonNull(raw.get("open"));
        raw.put("open", Objects.requireNonNull(raw.put("match", open)));
        assertRefused(() -> solve(Settings.of(Method.ONE_PORT)), "swapped", "\"open\"", "\"match\"");
        threeStandards();
        known("open", Standard.Type.OPEN, hertz -> Complex.polar(-0.991, -hertz * 3e-10));
        assertRefused(() -> solve(Settings.of(Method.ONE_PORT)), "\"short\" and the open \"open\" are defined alike");
    }

    @Test
    void aOnePortCalibrationCorrectsOnlyReflectionsOnItsPort() {
        Calibration calibration = solve(Settings.of(Method.ONE_PORT).withPort(2));
        Network load = bench.raw(i -> Matrix2.diagonal(Complex.ZERO, Bench.DEVICE.m22()));
        assertClose(
                calibration
                        .correct(Network.onePort(bench.grid, i -> load.s(i).m22()))
                        .s(0)
                        .m11(),
                Bench.DEVICE.m22(),
                1e-12);
        assertRefused(() -> calibration.correct(bench.raw(i -> Bench.DEVICE)), "cannot correct a two-port");
        assertRefused(() -> calibration.correctOnePort(load, 1), "port 2 only");
    }

    @Test
    void dataIsInterpolatedAndRenormalisedOnlyWithAWarningAndNeverExtrapolated() {
        DoubleFunction<Complex> z = hertz -> new Complex(52, hertz * 2e-10);
        land("match", hertz -> FullKit.reflection(z.apply(hertz), FIFTY));
        DoubleFunction<Standard> upTo = top -> {
            FrequencyGrid coarse = FrequencyGrid.linear(0, top, 38);
            return data(
                    Standard.Type.MATCH,
                    Network.onePort(coarse, i -> FullKit.reflection(z.apply(coarse.hertz(i)), Complex.real(75)))
                            .labelled(75, 75));
        };
        standards.put("match", upTo.apply(51e9));
        assertThat(scatter()).isLessThan(1e-6);
        assertThat(solve(Settings.of(Method.ONE_PORT)).warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("interpolated"))
                .anyMatch(warning -> warning.contains("renormalised"));
        standards.put("match", upTo.apply(40e9));
        assertRefused(() -> solve(Settings.of(Method.ONE_PORT)), "\"match\"", "leaves out 40.5 GHz to 50 GHz");
    }

    /** The input reflection of a terminated line, from the telegrapher's equation and the datasheets' loss. */
    private static Complex behind(Complex end, double hertz, double delay, double loss, double z0) {
        double root = Math.sqrt(hertz / 1e9);
        double alpha = loss * delay * root / (2 * z0);
        Complex zc = Complex.real(z0).plus(new Complex(1, -1).times(loss * root / (4 * Math.PI * hertz)));
        Complex twice =
                new Complex(alpha, 2 * Math.PI * hertz * delay + alpha).times(2).exp();
        Complex tanh = twice.minus(Complex.ONE).dividedBy(twice.plus(Complex.ONE));
        return FullKit.reflection(zc.times(end.plus(zc.times(tanh))).dividedBy(zc.plus(end.times(tanh))), FIFTY);
    }

    private double scatter() {
        Network corrected = solve(Settings.of(Method.ONE_PORT))
                .correct(bench.raw(i -> Matrix2.diagonal(Bench.DEVICE.m11(), Complex.ZERO)));
        return Math.sqrt(IntStream.range(0, bench.grid.size())
                .mapToDouble(i -> corrected.s(i).m11().minus(Bench.DEVICE.m11()).absSquared())
                .average()
                .orElseThrow());
    }

    private void assertExact(Calibration calibration, double tolerance) {
        assertClose(
                calibration.correct(bench.raw(i -> Bench.DEVICE)),
                Network.twoPort(bench.grid, i -> Bench.DEVICE),
                tolerance);
    }

    private void known(String id, Standard.Type type, DoubleFunction<Complex> reflection) {
        standards.put(id, data(type, Network.onePort(bench.grid, i -> reflection.apply(bench.grid.hertz(i)))));
        land(id, reflection);
    }

    private void land(String id, DoubleFunction<Complex> reflection) {
        raw.put(id, bench.raw(i -> Matrix2.IDENTITY.times(reflection.apply(bench.grid.hertz(i)))));
    }

    private static Standard data(Standard.Type type, Network network) {
        return new Standard.Tabulated(type, "data", Optional.of(new StandardData(new byte[0], network, false)));
    }

    private Kit kit() {
        return new Kit("Connectors", Optional.empty(), standards);
    }

    private Calibration solve(Settings settings) {
        boolean switched = settings.method().takes(Method.Option.SWITCH_TERMS);
        return Solver.solve(kit(), switched ? bench.readings(raw) : Readings.of(raw), settings);
    }
}
