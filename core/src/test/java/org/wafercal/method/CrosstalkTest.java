package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;
import static org.wafercal.method.CoupledKit.ALIKE;
import static org.wafercal.method.CoupledKit.EQUAL_PAIRS;
import static org.wafercal.method.CoupledKit.OPEN;
import static org.wafercal.method.CoupledKit.SHORT;
import static org.wafercal.method.CoupledKit.UNLIKE;
import static org.wafercal.method.CoupledKit.WITH_UNEQUAL_PAIR;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.Network;

class CrosstalkTest {
    private static final Matrix2 AMPLIFIER = new Matrix2(
            new Complex(0.3, -0.2), new Complex(0.008, 0.006), new Complex(-1.5, 2), new Complex(-0.1, 0.45));
    private static final Settings MULTILINE =
            FullKit.atCentre(Method.MULTILINE_TRL).withCrosstalk(EQUAL_PAIRS);
    private static final double NOISE = 3e-4;

    static Stream<Method> twoPortMethods() {
        return Stream.of(Method.values()).filter(method -> method.takes(Method.Option.CROSSTALK));
    }

    @Test
    void theTermsAddAndRemoveWhatTheFlowGraphGives() {
        CoupledKit kit = new CoupledKit(1, UNLIKE);
        kit.bench.identityBoxes = true;
        Crosstalk crosstalk = Crosstalk.of(UNLIKE);
        Matrix2 feed = kit.bench.line(0, -Bench.THRU / 2);
        Matrix2 seen =
                Checks.connect(Checks.connect(feed, kit.raw(i -> AMPLIFIER).s(0)), feed);
        assertClose(crosstalk.addTo(AMPLIFIER), seen, 1e-14);
        assertClose(crosstalk.removeFrom(seen), AMPLIFIER, 1e-14);
    }

    @ParameterizedTest
    @MethodSource("twoPortMethods")
    void mendsWeakTransmission(Method method) {
        for (List<String> pairs : List.of(EQUAL_PAIRS, WITH_UNEQUAL_PAIR)) {
            CoupledKit kit = pairs.equals(EQUAL_PAIRS) ? new CoupledKit(2, ALIKE) : CoupledKit.rising(2, UNLIKE);
            Calibration plain = kit.solve(method, List.of());
            Calibration mended = kit.solve(method, pairs);
            assertThat(error(kit, mended, kit::capacitor, Matrix2::m21))
                    .isLessThan(error(kit, plain, kit::capacitor, Matrix2::m21) / 20);
            assertThat(error(kit, mended, i -> AMPLIFIER, Matrix2::m12))
                    .isLessThan(error(kit, plain, i -> AMPLIFIER, Matrix2::m12) / 20);
            assertThat(codes(mended))
                    .contains("crosstalk-removed")
                    .doesNotContain("crosstalk-doubtful", "standard-unused");
            assertThat(Verdict.of(mended.findings())).isNotEqualTo(Verdict.FAIL);
        }
    }

    @ParameterizedTest
    @MethodSource("twoPortMethods")
    void mendsACapacitorDownToTheNoise(Method method) {
        CoupledKit kit = new CoupledKit(3, ALIKE);
        kit.full.addNoise(NOISE);
        Calibration mended = kit.solve(method, EQUAL_PAIRS);
        Network raw = kit.raw(kit::capacitor);
        Network quiet = mended.correct(raw);
        Network noisy = mended.correct(FullKit.noisy(raw, NOISE, new Random(1)));
        double ownNoise = rms(mended, i -> noisy.s(i).m21().minus(quiet.s(i).m21()));
        // Each pair is read in two directions, so the terms are less noisy than one measurement.
        assertThat(error(kit, mended, kit::capacitor, Matrix2::m21)).isLessThan(ownNoise);
        assertThat(doubts(mended)).isEmpty();
    }

    @Test
    void doesNotMendASeriesResistorBecauseTheThruCoupledToo() {
        CoupledKit kit = new CoupledKit(2, ALIKE);
        assertThat(error(kit, kit.solve(MULTILINE), kit::resistor, Matrix2::m21))
                .isBetween(2e-3, 2e-2);

        kit.full.raw.put("thru", kit.bench.raw(i -> kit.bench.line(i, Bench.THRU)));
        assertThat(error(kit, kit.solve(MULTILINE), kit::resistor, Matrix2::m21))
                .isLessThan(2e-4);
    }

    @Test
    void theGeneralFitFindsCrosstalkAndErrorTermsTogether() {
        for (CoupledKit kit : List.of(new CoupledKit(2, ALIKE), CoupledKit.rising(3, ALIKE))) {
            assertExact(kit, kit.solve(Method.GENERAL_FIT, EQUAL_PAIRS));
        }
        CoupledKit kit = new CoupledKit(4, UNLIKE);
        assertExact(kit, kit.solve(Method.GENERAL_FIT, WITH_UNEQUAL_PAIR));
    }

    @Test
    void theGeneralFitMendsASeriesResistorInNoise() {
        CoupledKit kit = new CoupledKit(3, ALIKE);
        kit.full.addNoise(NOISE);
        double secondTier = error(kit, kit.solve(MULTILINE), kit::resistor, Matrix2::m21);
        assertThat(error(kit, kit.solve(Method.GENERAL_FIT, EQUAL_PAIRS), kit::resistor, Matrix2::m21))
                .isLessThan(secondTier / 3);
    }

    @Test
    void findsTheBenchsTermsBehindExactErrorTerms() {
        CoupledKit kit = new CoupledKit(4, UNLIKE);
        FullKit uncoupled = new FullKit(4);
        kit.full.raw.put("thru", uncoupled.raw.get("thru"));
        kit.full.raw.put("open-2", kit.full.raw.get("open"));
        kit.full.raw.put("short-2", kit.full.raw.get("short"));
        kit.full.raw.putAll(Map.of("short", uncoupled.raw.get("short"), "open", uncoupled.raw.get("open")));
        kit.full.kit = kit.kit().with("open-2", new Standard.Reciprocal(0)).with("short-2", new Standard.Reciprocal(0));
        Settings settings = MULTILINE.withCrosstalk(List.of("short-2", "open-2", "match", "short-open"));
        for (Calibration.Point point :
                kit.solve(settings.withImpedance(ReferenceImpedance.NATIVE)).points()) {
            IntStream.range(0, 4)
                    .forEach(n -> assertClose(point.terms().crosstalk().terms().get(n), UNLIKE.get(n), 1e-11));
        }
        assertExact(kit, kit.solve(settings));
    }

    @Test
    void equalPairsCannotTellProbesThatCoupleDifferently() {
        CoupledKit kit = new CoupledKit(2, UNLIKE);
        IntFunction<Matrix2> unequal = i -> Matrix2.diagonal(Complex.real(0.9), Complex.real(-0.9));
        Calibration three = kit.solve(MULTILINE);
        Calibration four = kit.solve(MULTILINE.withCrosstalk(WITH_UNEQUAL_PAIR));
        assertThat(error(kit, four, unequal, Matrix2::m21)).isLessThan(error(kit, three, unequal, Matrix2::m21) / 20);
        assertThat(three.warnings()).anyMatch(text -> text.contains("taking both probes to couple alike"));
        assertThat(four.warnings()).noneMatch(text -> text.contains("couple alike"));
    }

    @Test
    void anyPlaneImpedanceAndFixtureGiveTheSameDevice() {
        CoupledKit kit = new CoupledKit(5, ALIKE);
        Matrix2 lossy = new Matrix2(
                new Complex(0.2, 0.1), new Complex(0.06, -0.08), new Complex(0.06, -0.08), new Complex(-0.3, 0.2));
        Network fixture = Network.twoPort(kit.bench.grid, i -> lossy).labelled(30, 30);
        Settings moved = MULTILINE
                .withPlane(new ReferencePlane.Shifted(900e-6, -200e-6))
                .withImpedance(new ReferenceImpedance.Real(30))
                .withSubstrateCapacitance(8e-15);
        Readings readings = kit.readings(moved).withDeembedded(1, fixture).withDeembedded(2, fixture);
        Calibration far = Solver.solve(kit.kit(), readings, moved);

        // Without the key, the same standards give the way from the thru's centre to the other reference.
        Calibration plainFar = Solver.solve(kit.kit(), readings, moved.withCrosstalk(List.of()));
        Settings atCentre = MULTILINE.withImpedance(ReferenceImpedance.NATIVE);
        Calibration plainCentre = kit.solve(atCentre.withCrosstalk(List.of()));
        Network raw = kit.raw(i -> AMPLIFIER);
        Network mended = kit.solve(atCentre).correct(raw);
        Network expected = plainFar.correct(Network.twoPort(
                raw.grid(), i -> plainCentre.points().get(i).terms().measure(mended.s(i))));
        assertClose(far.correct(raw), expected, 1e-9);
    }

    @Test
    void aPointsTermsCorrectAsTheCalibrationDoes() {
        CoupledKit kit = new CoupledKit(1, ALIKE);
        Calibration calibration = kit.solve(Method.SOLT, EQUAL_PAIRS);
        Network raw = kit.raw(kit::capacitor);
        EightTerms terms = calibration.points().get(7).terms();
        assertThat(terms.correct(raw.s(7))).isEqualTo(calibration.correct(raw).s(7));
        assertClose(terms.measure(terms.correct(raw.s(7))), raw.s(7), 1e-13);

        List<Calibration.Point> packed = PackedPoints.of(
                MatrixSweep.LONG_SWEEP + 1, i -> calibration.points().get(7));
        assertThat(packed.get(3)).isEqualTo(calibration.points().get(7));
        assertThat(calibration.removesCrosstalk()).isTrue();
        assertThat(kit.solve(Method.SOLT, List.of()).removesCrosstalk()).isFalse();
    }

    @Test
    void aHeldSolveIsLinearInASmallChangeOfAPair() {
        CoupledKit kit = new CoupledKit(6, ALIKE);
        kit.full.addNoise(NOISE);
        HeldSolver held = new HeldSolver(kit.kit(), kit.readings(MULTILINE), MULTILINE);
        Network match = kit.full.raw.get("match");
        DoubleFunction<Complex> slope = step -> {
            Matrix2 change = new Matrix2(Complex.ZERO, Complex.ZERO, Complex.real(step), Complex.ZERO);
            kit.full.raw.put(
                    "match", Network.twoPort(match.grid(), i -> match.s(i).plus(change)));
            Calibration changed = held.solve(kit.kit(), kit.readings(MULTILINE), MULTILINE, new double[0])
                    .calibration();
            return changed.points()
                    .get(20)
                    .terms()
                    .crosstalk()
                    .c0()
                    .minus(held.nominal().points().get(20).terms().crosstalk().c0())
                    .times(1 / step);
        };
        assertThat(slope.apply(1e-9).abs()).isGreaterThan(0.3);
        assertClose(slope.apply(1e-9), slope.apply(-1e-6), 1e-5);
    }

    @Test
    void pairsThatTheMethodHasNoRoomForOrWouldMisreadServeForCrosstalkAlone() {
        CoupledKit kit = CoupledKit.rising(2, UNLIKE);
        Standard.Reflect shorted = new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0);
        Standard.Reflect coil = new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 1e-8);
        kit.add(
                "unequal",
                new Standard.PerPort(shorted, coil),
                kit.pair(SHORT, omega -> Complex.imaginary(omega * 1e-8)));
        kit.add(
                "load",
                new Standard.Match(20, 0, OptionalDouble.empty()),
                kit.pair(omega -> Complex.real(20), omega -> Complex.real(20)));
        for (Method method : List.of(Method.TRL, Method.LAR, Method.LRM, Method.LRRM)) {
            Calibration all = kit.solve(method, List.of("load", "unequal", "match", "open", "short"));
            Calibration plain = kit.solve(method, List.of());
            assertThat(error(kit, all, kit::capacitor, Matrix2::m21))
                    .isLessThan(error(kit, plain, kit::capacitor, Matrix2::m21) / 20);
            assertThat(doubts(all)).isEmpty();
            assertThat(codes(all)).doesNotContain("standard-unused", "reflects-disagree");
        }
    }

    @Test
    void aSparePairShowsAnotherProbeDistance() {
        CoupledKit kit = new CoupledKit(7, ALIKE);
        DoubleFunction<Complex> load = omega -> Complex.real(20);
        kit.add("near", new Standard.Match(20, 0, OptionalDouble.empty()), kit.pair(load, load));
        kit.moveProbes(0.3);
        kit.add("far", new Standard.Match(20, 0, OptionalDouble.empty()), kit.pair(load, load));
        kit.full.addNoise(NOISE);
        assertThat(doubts(kit.solve(Method.MULTILINE_TRL, List.of("short", "open", "match", "near"))))
                .isEmpty();
        assertThat(doubts(kit.solve(Method.MULTILINE_TRL, List.of("short", "open", "match", "far"))))
                .singleElement()
                .asString()
                .contains("pairs disagree");
    }

    @Test
    void doubtsPairsAtOtherOffsetsUnlessASparePairAgrees() {
        CoupledKit kit = new CoupledKit(7, ALIKE);
        kit.full.kit = kit.kit().with("match", new Standard.Match(53, 0, OptionalDouble.of(600e-6)));
        assertThat(doubts(kit.solve(MULTILINE))).singleElement().asString().contains("250 µm to 600 µm");
        kit.add("load", new Standard.Reciprocal(0), kit.pair(omega -> Complex.real(20), omega -> Complex.real(20)));
        assertThat(doubts(kit.solve(Method.MULTILINE_TRL, List.of("short", "open", "match", "load"))))
                .isEmpty();
    }

    @Test
    void doubtsTermsWithinTheNoiseAndVeryStrongOnes() {
        CoupledKit faint =
                new CoupledKit(8, ALIKE.stream().map(term -> term.times(0.002)).toList());
        faint.full.addNoise(NOISE);
        assertThat(doubts(faint.solve(MULTILINE))).singleElement().asString().contains("hardly more than noise");

        // These are lost in the noise at the bottom of the sweep, but removing them pays at the top.
        CoupledKit weak =
                CoupledKit.rising(8, ALIKE.stream().map(term -> term.times(0.3)).toList());
        weak.full.addNoise(NOISE);
        assertThat(doubts(weak.solve(MULTILINE))).isEmpty();

        CoupledKit strong = new CoupledKit(8, Collections.nCopies(4, Complex.real(0.035)));
        assertThat(doubts(strong.solve(Method.SOLT, EQUAL_PAIRS)))
                .singleElement()
                .asString()
                .contains("more than −20 dB");
    }

    @Test
    void isolationRemovesTheAnalysersOwnLeakageButShouldNotBeAPair() {
        CoupledKit kit = new CoupledKit(9, ALIKE);
        Network raw = kit.raw(kit::capacitor);
        Network expected = kit.solve(MULTILINE).correct(raw);
        Readings twice = kit.readings(MULTILINE).withIsolation(kit.full.raw.get("match"));
        assertThat(doubts(Solver.solve(kit.kit(), twice, MULTILINE)))
                .singleElement()
                .asString()
                .contains("\"match\" also serves as the isolation");

        Matrix2 leak = new Matrix2(Complex.ZERO, new Complex(2e-3, 0), new Complex(0, 3e-3), Complex.ZERO);
        UnaryOperator<Network> leaking =
                read -> Network.twoPort(read.grid(), i -> read.s(i).plus(leak));
        kit.full.raw.replaceAll((id, read) -> leaking.apply(read));
        Calibration both = Solver.solve(
                kit.kit(), kit.readings(MULTILINE).withIsolation(Network.twoPort(raw.grid(), i -> leak)), MULTILINE);
        assertClose(both.correct(leaking.apply(raw)), expected, 1e-10);
        assertThat(doubts(both)).isEmpty();
    }

    @Test
    void leavesOutTheFrequenciesWhereThePairsAreAlike() {
        CoupledKit kit = new CoupledKit(2, ALIKE);
        DoubleFunction<Complex> coil = omega -> Complex.imaginary(omega * 40e-12);
        kit.add("coil", new Standard.Reciprocal(0), kit.pair(coil, coil));
        Calibration calibration = kit.solve(Method.MULTILINE_TRL, List.of("short", "open", "coil"));
        assertThat(calibration.points().get(0).terms().crosstalk().isNone()).isTrue();
        assertThat(calibration.points().get(44).terms().crosstalk().c0().abs()).isCloseTo(0.01, withinPercentage(10));
        assertThat(calibration.findings())
                .filteredOn(FindingKind.CROSSTALK_DOUBTFUL::is)
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.text()).startsWith("Crosstalk is not removed at 1 GHz to");
                    assertThat(finding.bands()).hasSize(1);
                });
    }

    @Test
    void refusesWhatCannotGiveTheCrosstalk() {
        CoupledKit kit = new CoupledKit(1, ALIKE);
        kit.add("open-2", new Standard.Reciprocal(0), kit.pair(OPEN, omega -> OPEN.apply(1.01 * omega)));
        kit.add("resistor", new Standard.Reciprocal(0), kit.raw(kit::resistor));
        Network match = kit.full.raw.get("match");
        kit.add(
                "one-way",
                new Standard.Reciprocal(0),
                Network.twoPort(
                        match.grid(),
                        i -> new Matrix2(
                                match.s(i).m11(),
                                Complex.real(1e-10),
                                match.s(i).m21(),
                                match.s(i).m22())));
        kit.full.kit = kit.kit().with("unmeasured", new Standard.Reciprocal(0));
        Map.of(
                        "nonesuch", "has no standard \"nonesuch\"",
                        "unmeasured", "has no measurement",
                        "open", "listed twice",
                        "pad", "which transmits",
                        "resistor", "too much for crosstalk",
                        "one-way", "no S21 or no S12",
                        "open-2", "too much alike")
                .forEach((third, cause) ->
                        assertRefused(() -> kit.solve(Method.MULTILINE_TRL, List.of("short", "open", third)), cause));
        assertRefused(() -> kit.solve(Method.TRL, List.of("short", "open")), "three or more", "lists 2");
        assertRefused(() -> kit.solve(Method.ONE_PORT, EQUAL_PAIRS), "one-port", "Leave \"crosstalk\" out");
        Readings amplified = kit.readings(MULTILINE).withDeembedded(1, Network.twoPort(match.grid(), i -> AMPLIFIER));
        assertRefused(() -> Solver.solve(kit.kit(), amplified, MULTILINE), "S21 and S12 differ");
    }

    private static void assertExact(CoupledKit kit, Calibration calibration) {
        for (IntFunction<Matrix2> device :
                List.<IntFunction<Matrix2>>of(kit::capacitor, kit::resistor, i -> AMPLIFIER)) {
            Network truth = Network.twoPort(kit.bench.grid, i -> kit.atFiftyOhms(device.apply(i), i));
            assertClose(calibration.correct(kit.raw(device)), truth, 1e-9);
        }
    }

    /** The rms error of one parameter over the good points. */
    private static double error(
            CoupledKit kit,
            Calibration calibration,
            IntFunction<Matrix2> device,
            Function<Matrix2, Complex> parameter) {
        Network corrected = calibration.correct(kit.raw(device));
        return rms(calibration, i -> parameter.apply(corrected.s(i).minus(kit.atFiftyOhms(device.apply(i), i))));
    }

    private static double rms(Calibration calibration, IntFunction<Complex> value) {
        return Math.sqrt(IntStream.range(0, calibration.grid().size())
                .filter(i -> calibration.status(i) == Quality.Status.GOOD)
                .mapToDouble(i -> value.apply(i).absSquared())
                .average()
                .orElseThrow());
    }

    private static List<String> codes(Calibration calibration) {
        return calibration.findings().stream().map(Finding::code).toList();
    }

    private static List<String> doubts(Calibration calibration) {
        return calibration.findings().stream()
                .filter(FindingKind.CROSSTALK_DOUBTFUL::is)
                .map(Finding::text)
                .toList();
    }
}
