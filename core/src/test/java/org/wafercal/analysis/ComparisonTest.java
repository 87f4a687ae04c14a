package org.wafercal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

class ComparisonTest {
    private static final FrequencyGrid ONE_POINT = FrequencyGrid.of(1e9);
    private static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 45e9, 44);
    private static final Kit KIT = Kits.bundled("gaas");
    private static final ProbeStation STATION = new ProbeStation(KIT, GRID, Imperfections.NONE, 7);
    private static final Settings MULTILINE = Settings.of(Method.MULTILINE_TRL);

    @Property(tries = 300, seed = "11")
    void noPassiveDeviceExceedsTheGuaranteedBound(@ForAll long seed) {
        Random random = new Random(seed);
        double size = Math.pow(10, random.nextDouble(-3, -0.4));
        Matrix2 box1 = Checks.randomTwoPort(random);
        Matrix2 box2 = Checks.randomTwoPort(random);
        EightTerms reference =
                terms(Checks.connect(box1, nearThru(random, size)), Checks.connect(nearThru(random, size), box2));
        EightTerms test = terms(box1, box2);
        Comparison.Bounds bound = compare(test, reference).guaranteed();
        for (int n = 0; n < 50; n++) {
            Matrix2 device = passive(random, n % 2 == 0);
            Matrix2 difference = test.correct(reference.measure(device)).minus(device);
            assertThat(difference.m11().abs()).isLessThanOrEqualTo(bound.s11());
            assertThat(difference.m21().abs()).isLessThanOrEqualTo(bound.s21());
            assertThat(difference.m12().abs()).isLessThanOrEqualTo(bound.s12());
            assertThat(difference.m22().abs()).isLessThanOrEqualTo(bound.s22());
        }
    }

    @Test
    void theBoundsOfOneMismatchAreItsClosedForms() {
        Matrix2 thru = new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);
        Matrix2 mismatch =
                new Matrix2(Complex.imaginary(0.02), Complex.real(0.9), Complex.real(0.9), Complex.real(0.1));
        Comparison.Point point = compare(terms(thru, thru), terms(mismatch, thru));
        assertThat(point.firstOrder().s11()).isCloseTo(0.02 + 0.19 + 0.1, within(1e-14));
        assertThat(point.firstOrder().s22()).isCloseTo(0.1, within(1e-14));
        assertThat(point.guaranteed().s21()).isCloseTo(0.1 + 0.9 * 0.1 / 0.9, within(1e-14));
    }

    @Property(tries = 20, seed = "12")
    void aPlantedImpedanceAndPlaneAreRecovered(@ForAll long seed) {
        Random random = new Random(seed);
        double ohms = random.nextDouble(30, 80);
        ReferencePlane.Shifted plane =
                new ReferencePlane.Shifted(random.nextDouble(-3e-3, 3e-3), random.nextDouble(-3e-3, 3e-3));
        Comparison comparison = compare(
                solve(STATION, MULTILINE.withPlane(plane).withImpedance(new ReferenceImpedance.Real(ohms))),
                solve(STATION, MULTILINE.withImpedance(ReferenceImpedance.NATIVE)));
        assertThat(comparison.points()).allSatisfy(point -> {
            assertClose(point.port1().impedance(), Complex.real(ohms), 1e-8);
            assertClose(point.port2().impedance(), Complex.real(ohms), 1e-8);
            assertThat(point.port1().plane()).isCloseTo(plane.port1(), within(1e-12));
            assertThat(point.port2().plane()).isCloseTo(plane.port2(), within(1e-12));
        });
        assertThat(comparison.breakdown().remainder()).isLessThan(1e-9);
        assertThat(comparison.notes())
                .anyMatch(note -> note.contains("planes differ"))
                .anyMatch(note -> note.contains("impedances differ"));
    }

    @Test
    void plainLarDiffersByItsImpedanceAlone() {
        Readings readings = readings(STATION, "thru", "short", "attenuator-10db");
        Comparison.Breakdown parts = compare(
                        Solver.solve(KIT, readings, Settings.of(Method.LAR)), solve(STATION, MULTILINE))
                .breakdown();
        assertThat(parts.impedance()).isCloseTo(parts.total(), withinPercentage(10));
        assertThat(parts.plane() + parts.remainder()).isLessThan(parts.total() / 5);
    }

    @Test
    void aSecondTierAgainstTheIdentityIsTheComparisonOfBothTiers() {
        Calibration first =
                Solver.solve(KIT, readings(STATION, "thru", "short", "attenuator-10db"), Settings.of(Method.LAR));
        Readings corrected = Readings.of(Stream.of("thru", "line-1", "line-2", "line-3", "short")
                .collect(Collectors.toMap(id -> id, id -> first.correct(STATION.measure(id)))));
        Comparison tiers = Comparison.of(
                ComparedTerms.identity(GRID),
                ComparedTerms.of(Solver.solve(KIT, corrected, MULTILINE)),
                OptionalDouble.empty());
        Comparison direct = compare(first, solve(STATION, MULTILINE));
        assertThat(tiers.summary(Comparison.Point::firstOrder).max())
                .isCloseTo(direct.summary(Comparison.Point::firstOrder).max(), within(1e-9))
                .isGreaterThan(0.05);
    }

    @Test
    void differingGridsAreComparedWhereTheyMeetAndSaySo() {
        Calibration coarse =
                solve(new ProbeStation(KIT, FrequencyGrid.linear(2e9, 44e9, 22), Imperfections.NONE, 7), MULTILINE);
        Comparison comparison = compare(coarse, solve(STATION, MULTILINE));
        assertThat(comparison.grid().size()).isEqualTo(22);
        assertThat(comparison.notes()).anyMatch(note -> note.contains("grids differ"));
        Calibration between =
                solve(new ProbeStation(KIT, FrequencyGrid.linear(2.5e9, 44.5e9, 43), Imperfections.NONE, 7), MULTILINE);
        assertRefused(() -> compare(between, coarse), "share no solved frequency");
    }

    @Property(tries = 10, seed = "13")
    void aPlantedSubstrateCapacitanceIsRecoveredBothWays(@ForAll long seed) {
        double planted = new Random(seed).nextDouble(-15e-15, 15e-15);
        Kit alumina = new Kit(
                "Alumina",
                Optional.of(new LineMedium(5.26, OptionalDouble.of(1.45e-10))),
                Kits.bundled("alumina").standards());
        ProbeStation other = new ProbeStation(alumina, GRID, Imperfections.NONE, 7, new Landing(0, planted));
        Settings atTips = MULTILINE.withPlane(ReferencePlane.PROBE_TIPS);
        Calibration onKit = solve(STATION, atTips);
        Calibration onWafer =
                Solver.solve(alumina, readings(other, "thru", "line-1", "line-2", "line-3", "short"), atTips);

        SubstrateCapacitance fromTwo = SubstrateCapacitance.between(onKit, onWafer);
        assertThat(fromTwo.farads()).isCloseTo(planted, within(1e-24));
        assertThat(fromTwo.after(onKit, onWafer)
                        .summary(Comparison.Point::firstOrder)
                        .max())
                .isLessThan(1e-9);
        SubstrateCapacitance fromLine = SubstrateCapacitance.fromLine(
                onKit,
                other.measure("line-3"),
                6550e-6,
                hertz -> other.gamma(GRID.indexOf(hertz).orElseThrow()));
        assertThat(fromLine.farads()).isCloseTo(planted, within(1e-24));
    }

    /** Contacts of this size make two multiline calibrations differ by about 0.02, as the thesis's do. */
    @Test
    void withTheThesissRepeatabilityCorrectedLarAndLarLStayWithinItsLimits() {
        Imperfections contacts = new Imperfections(1e-4, 0.3e-15, 2e-6);
        Map<String, List<Comparison.Summary>> found = new HashMap<>();
        for (int seed = 0; seed < 20; seed++) {
            ProbeStation firstDay = new ProbeStation(KIT, GRID, contacts, 100 + seed);
            ProbeStation day = new ProbeStation(KIT, GRID, contacts, seed);
            AttenuatorModel model = AttenuatorFit.of(
                            MeasuredAttenuator.of(solve(firstDay, MULTILINE), firstDay.measure("attenuator-10db")),
                            FitOptions.of(AttenuatorModel.Kind.POLYNOMIAL))
                    .model();
            Kit modelled =
                    KIT.with("attenuator-10db", new Standard.Attenuator(10, Optional.empty(), Optional.of(model)));
            Calibration reference = solve(day, MULTILINE);
            Map.of(
                            "again",
                            solve(new ProbeStation(KIT, GRID, contacts, seed, new Landing(1, 0)), MULTILINE),
                            "lar",
                            Solver.solve(
                                    modelled,
                                    readings(day, "thru", "short", "attenuator-10db"),
                                    Settings.of(Method.LAR)),
                            "lar-l",
                            Solver.solve(
                                    KIT,
                                    readings(day, "thru", "short", "attenuator-10db", "line-1"),
                                    Settings.of(Method.LAR_L)))
                    .forEach((name, tested) -> found.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(compare(tested, reference).summary(Comparison.Point::firstOrder)));
        }

        assertThat(found.remove("again").stream()
                        .mapToDouble(Comparison.Summary::max)
                        .average()
                        .orElseThrow())
                .isBetween(0.018, 0.026);
        assertThat(found.values().stream().flatMap(List::stream)).hasSize(40).allSatisfy(bound -> {
            assertThat(bound.max()).isLessThan(0.06);
            assertThat(bound.mean()).isLessThan(0.03);
        });
    }

    @Test
    void theLinesCapacitanceFollowsFromEitherDcResistance() {
        ProbeStation low = new ProbeStation(KIT, FrequencyGrid.linear(0.1e9, 4e9, 79), Imperfections.NONE, 7);
        Calibration lines = Solver.solve(
                KIT,
                readings(low, "thru", "line-3", "line-5", "short"),
                MULTILINE.withImpedance(ReferenceImpedance.NATIVE));
        LineCapacitance fromLoad =
                LineCapacitance.fromLoad(lines, low.measure("match"), 0, 50, OptionalDouble.empty(), 2);
        LineCapacitance fromLine = LineCapacitance.fromLine(lines, 850, OptionalDouble.empty(), 2);
        assertThat(fromLoad.value()).isCloseTo(1.7882e-10, withinPercentage(1e-6));
        assertThat(fromLine.value()).isCloseTo(1.7882e-10, withinPercentage(0.02));
        assertThat(fromLine.warnings()).isEmpty();
        Calibration high = solve(STATION, MULTILINE.withImpedance(ReferenceImpedance.NATIVE));
        assertThat(LineCapacitance.fromLine(high, 850, OptionalDouble.empty(), 2)
                        .warnings())
                .anyMatch(text -> text.contains("Measure lower frequencies"));
    }

    private static Readings readings(ProbeStation station, String... ids) {
        return Readings.of(Stream.of(ids).collect(Collectors.toMap(id -> id, station::measure)))
                .withSwitchTerms(station.switchTerms());
    }

    private static Calibration solve(ProbeStation station, Settings settings) {
        return Solver.solve(KIT, readings(station, "thru", "line-1", "line-2", "line-3", "short"), settings);
    }

    private static Comparison compare(Calibration test, Calibration reference) {
        return Comparison.of(ComparedTerms.of(test), ComparedTerms.of(reference), OptionalDouble.empty());
    }

    private static Comparison.Point compare(EightTerms test, EightTerms reference) {
        return Comparison.of(
                        ComparedTerms.of(ONE_POINT, List.of(test.toTwelveTerms())),
                        ComparedTerms.of(ONE_POINT, List.of(reference.toTwelveTerms())),
                        OptionalDouble.empty())
                .points()
                .get(0);
    }

    private static EightTerms terms(Matrix2 box1, Matrix2 box2) {
        return EightTerms.ofBoxes(Parameters.sToT(box1), Parameters.sToT(box2), SwitchTerms.NONE, Isolation.NONE);
    }

    private static Matrix2 nearThru(Random random, double size) {
        return new Matrix2(
                Checks.random(random, 0, size),
                Complex.ONE.plus(Checks.random(random, 0, size)),
                Complex.ONE.plus(Checks.random(random, 0, size)),
                Checks.random(random, 0, size));
    }

    /** U·Σ·V, whose singular values are at most 1. */
    private static Matrix2 passive(Random random, boolean lossless) {
        Matrix2 losses = lossless
                ? Matrix2.IDENTITY
                : Matrix2.diagonal(Checks.random(random, 0, 1), Checks.random(random, 0, 1));
        return unitary(random).times(losses).times(unitary(random));
    }

    private static Matrix2 unitary(Random random) {
        double angle = random.nextDouble(0, Math.PI / 2);
        Complex a = Complex.polar(Math.cos(angle), random.nextDouble(0, 7));
        Complex b = Complex.polar(Math.sin(angle), random.nextDouble(0, 7));
        return new Matrix2(a, b, b.conjugate().negate(), a.conjugate())
                .times(Complex.polar(1, random.nextDouble(0, 7)));
    }
}
