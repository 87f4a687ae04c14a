package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.calibration.Finding.Severity.CAUTION;
import static org.wafercal.calibration.Finding.Severity.FAULT;
import static org.wafercal.calibration.Finding.Severity.NOTE;
import static org.wafercal.method.ResistorKit.COMPACT;
import static org.wafercal.method.ResistorKit.LINES;
import static org.wafercal.method.ResistorKit.assertTold;
import static org.wafercal.method.ResistorKit.fitted;
import static org.wafercal.method.ResistorKit.warnings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

/** The series resistor in the general fit. The bench has switch terms throughout. */
class ResistorFitTest {
    private static final Method FIT = Method.GENERAL_FIT;
    private static final FrequencyGrid WIDE = FrequencyGrid.linear(1e9, 110e9, 110);

    @ParameterizedTest
    @CsvSource({"1, 75", "2, 50", "3, 100", "4, 150", "5, 100", "6, 50", "7, 200"})
    void threeStandardsAreExactWhateverTheShuntStraysAndTheShort(long seed, double ohms) {
        ResistorKit kit = new ResistorKit(seed, WIDE).withStrays().add("resistor", ohms);
        kit.stated("resistor", new Standard.SeriesResistor(ohms, kit.inductance));
        kit.stated("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
        for (String ids : List.of(COMPACT, "thru resistor reflect", COMPACT + " open")) {
            Calibration solved = kit.solve(FIT, ids);
            assertThat(solved.impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);
            assertThat(solved.count(Quality.Status.GOOD)).as(ids).isGreaterThan(ids.equals(COMPACT) ? 109 : 55);
            assertThat(kit.full.error(solved)).as(ids).isLessThan(1e-6);
            assertThat(warnings(solved)).as(ids).isEmpty();
        }
    }

    @Test
    void anUnknownInductanceCostsWhatTheCautionSays() {
        ResistorKit kit = new ResistorKit();
        kit.inductance = 10e-12;
        Calibration solved = kit.add("resistor", 100).solve(FIT, COMPACT);
        assertTold(solved, CAUTION, "inductance is taken as zero", "10 pH", "1 fF", "0.0126");
        assertTold(solved, NOTE, "a wrong definition of the series resistor \"resistor\"");
        assertTold(solved, NOTE, "differs a little between the ports", "0.00126");
        Network match = solved.correct(kit.full.load(omega -> Complex.real(50)));
        assertThat(match.s(39).m11().abs()).isCloseTo(0.0126, withinPercentage(1));
    }

    @Test
    void itReachesTheTipsAlongAThruByLengthOrByDelayOrOfNoLength() {
        double thru = 1.5e-12;
        SiliconBench analyser = new SiliconBench();
        Map<Standard, Double> thrus = Map.of(
                new Standard.DelayThru(thru),
                thru,
                new Standard.Line(Standard.Type.THRU, 0),
                0.0,
                new Standard.Line(Standard.Type.THRU, 4 * thru * 299_792_458 / 2),
                4 * thru);
        thrus.forEach((stated, delay) -> {
            IntFunction<Matrix2> half = i -> {
                Complex k = Complex.polar(1, -analyser.grid.omega(i) * delay / 2);
                return new Matrix2(Complex.ZERO, k, k, Complex.ZERO);
            };
            Function<Matrix2, Network> inThru =
                    s -> analyser.raw(i -> Checks.connect(Checks.connect(half.apply(i), s), half.apply(i)));
            Readings readings = Readings.of(Map.of(
                            "thru", inThru.apply(SiliconBench.inSeries(Complex.ZERO)),
                            "resistor", inThru.apply(SiliconBench.inSeries(Complex.real(91))),
                            "short", analyser.raw(i -> Matrix2.IDENTITY.times(Complex.real(-1)))))
                    .withSwitchTerms(analyser.switchTerms());
            Kit kit = new Kit(
                    "Compact",
                    Optional.of(new LineMedium(4, OptionalDouble.empty()))
                            .filter(line -> stated instanceof Standard.Line),
                    Map.of(
                            "thru", stated,
                            "resistor", new Standard.SeriesResistor(91, 0),
                            "short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(0), 0)));
            Network device = Solver.solve(kit, readings, Settings.of(FIT).withPlane(ReferencePlane.PROBE_TIPS))
                    .correct(analyser.raw(i -> Bench.DEVICE));
            assertThat(Lists.of(analyser.grid.size(), device::s))
                    .allSatisfy(s -> Checks.assertClose(s, Bench.DEVICE, 1e-6));
        });
    }

    @Test
    void anOffsetShortIsFlaggedWhereItReadsAsAnOpen() {
        ResistorKit kit = new ResistorKit().add("resistor", 100);
        double quarterWave = 299_792_458 / Math.sqrt(7) / 30e9 / 4;
        Bench bench = kit.full.bench;
        kit.full.raw.put("short", bench.rawAtCentre(i -> Matrix2.IDENTITY.times(bench.reflect(i, quarterWave))));
        kit.stated(
                "short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(Bench.THRU / 2 + quarterWave), 0));
        Calibration solved = kit.solve(FIT, COMPACT);
        assertThat(solved.status(29)).isNotEqualTo(Quality.Status.GOOD);
        assertThat(solved.status(5)).isEqualTo(Quality.Status.GOOD);
        assertThat(kit.full.error(solved)).isLessThan(1e-6);
    }

    @Test
    void anOpenInPlaceOfTheShortIsRefusedByName() {
        ResistorKit kit = new ResistorKit().add("resistor", 100).add("second", 50);
        for (String ids : List.of("thru resistor open", "thru resistor second open", "thru resistor open pad")) {
            kit.stated("pad", new Standard.Attenuator(10, Optional.empty(), Optional.empty()));
            assertThatThrownBy(() -> kit.solve(FIT, ids)).hasMessageContaining("Add a short, since the open \"open\"");
        }
        assertThatThrownBy(() -> kit.solve(FIT, "thru resistor second")).hasMessageContaining("Add a short.");
    }

    @Test
    void withLinesItGivesTheImpedanceThatTheKitLacks() {
        ResistorKit kit = new ResistorKit();
        kit.shuntCapacitance = 4e-15;
        kit.add("resistor", 100).add("second", 60);
        for (String ids : List.of(
                LINES + "resistor",
                LINES + "resistor second",
                "thru line-1 open resistor",
                LINES + "resistor match pad",
                "thru short resistor match pad",
                "thru open resistor match",
                "thru resistor match")) {
            Calibration solved = kit.solve(FIT, ids);
            assertThat(solved.impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);
            assertThat(kit.full.error(solved)).as(ids).isLessThan(1e-6);
            assertThat(warnings(solved)).as(ids).allMatch(each -> each.text().contains("inductance is taken as zero"));
        }
    }

    @Test
    void linesOfKnownCapacitanceMeasureItsInductanceAndCheckItsResistance() {
        ResistorKit kit = new ResistorKit().withStrays().add("resistor", 100);
        kit.full.kit = kit.full.kit.withCapacitance(Bench.CAPACITANCE);
        Calibration solved = kit.solve(FIT, LINES + "resistor");
        assertThat(kit.full.error(solved)).isLessThan(1e-5);
        assertThat(fitted(solved, "Inductance of the series resistor")).isCloseTo(15e-12, withinPercentage(0.1));
        assertThat(warnings(solved)).isEmpty();

        kit.stated("resistor", new Standard.SeriesResistor(120, 0));
        assertTold(kit.solve(FIT, LINES + "resistor"), FAULT, "is 1.2 times that from the kit's line");
    }

    @ParameterizedTest
    @EnumSource(names = {"GENERAL_FIT", "MULTILINE_TRL"})
    void theKitsImpedanceTableGoesFirstAndIsChecked(Method method) {
        SiliconBench silicon = new SiliconBench();
        Map<String, Network> raw = silicon.standards();
        raw.put(
                "resistor",
                silicon.rawAtCentre(i -> SiliconBench.inSeries(new Complex(100, silicon.grid.omega(i) * 12e-12))));
        Kit kit = silicon.kit()
                .withImpedance(LineImpedanceTable.of(
                        silicon.grid,
                        i -> new LineImpedanceTable.Point(silicon.zc(i), Complex.ZERO, silicon.gamma(i), false),
                        new LineImpedanceTable.Origin("truth", List.of(), true, List.of())));
        DoubleFunction<Calibration> stating = ohms -> Solver.solve(
                kit.with("resistor", new Standard.SeriesResistor(ohms, 0)),
                Readings.of(raw).withSwitchTerms(silicon.switchTerms()),
                Settings.of(method));
        Calibration solved = stating.apply(100);
        Checks.assertClose(
                solved.correct(silicon.rawAtCentre(i -> Bench.DEVICE)).s(60), Bench.DEVICE, 1e-5);
        assertThat(solved.findings()).noneMatch(FindingKind.SERIES_RESISTOR_DOUBTFUL::is);
        assertTold(stating.apply(120), FAULT, "times that from the kit's line");
    }

    @Test
    void aSweepMayStartAtZeroHertzOrHaveOnePoint() {
        for (FrequencyGrid grid : List.of(FrequencyGrid.linear(0, 20e9, 21), FrequencyGrid.of(10e9))) {
            SiliconBench analyser = new SiliconBench();
            analyser.grid = grid;
            Readings readings = Readings.of(Map.of(
                            "thru", analyser.raw(i -> SiliconBench.inSeries(Complex.ZERO)),
                            "resistor", analyser.raw(i -> SiliconBench.inSeries(Complex.real(100))),
                            "short", analyser.tipsStandards().get("short")))
                    .withSwitchTerms(analyser.switchTerms());
            Kit kit = SiliconBench.tipsKit()
                    .with("thru", new Standard.Line(Standard.Type.THRU, 0))
                    .with("resistor", new Standard.SeriesResistor(100, 0));
            Checks.assertClose(
                    Solver.solve(kit, readings, Settings.of(FIT))
                            .correct(analyser.raw(i -> Bench.DEVICE))
                            .s(0),
                    Bench.DEVICE,
                    1e-6);
        }
    }

    @Test
    void aResistorMayBeDefinedByData() {
        ResistorKit kit = new ResistorKit().withStrays().add("resistor", 100);
        Bench bench = kit.full.bench;
        Network atTips = Network.twoPort(bench.grid, i -> {
            Complex step = FullKit.reflection(bench.zc(i), Complex.real(50));
            Matrix2 feed = PseudoWaves.renormalise(bench.line(i, Bench.THRU / 2), step, step);
            return Checks.connect(Checks.connect(feed, kit.resistor(100, bench.grid.omega(i))), feed);
        });
        kit.stated(
                "resistor",
                new Standard.Tabulated(
                        Standard.Type.SERIES_RESISTOR,
                        "resistor.s2p",
                        Optional.of(new StandardData(new byte[0], atTips, true))));
        for (Method method : List.of(FIT, Method.MULTILINE_TRL)) {
            Calibration solved = kit.solve(method, LINES + "resistor");
            assertThat(kit.full.error(solved)).isLessThan(1e-6);
            assertThat(warnings(solved)).isEmpty();
        }
        Network device = kit.solve(Settings.of(FIT).withPlane(ReferencePlane.PROBE_TIPS), COMPACT)
                .correct(kit.full.raw.get("resistor"));
        // The thru's line is only estimated.
        Checks.assertClose(device.s(20), atTips.s(20), 0.01);
    }

    @ParameterizedTest
    @EnumSource(names = {"GENERAL_FIT", "MULTILINE_TRL"})
    void onSiliconItGivesZcAtEachFrequency(Method method) {
        SiliconBench silicon = new SiliconBench();
        Map<String, Network> raw = silicon.standards();
        raw.put("resistor", silicon.rawAtCentre(i -> {
            Matrix2 stray = SiliconBench.inShunt(silicon.shunt(i).times(20e-6));
            return Checks.connect(Checks.connect(stray, SiliconBench.inSeries(Complex.real(100))), stray);
        }));
        Calibration solved = Solver.solve(
                silicon.kit().with("resistor", new Standard.SeriesResistor(100, 0)),
                Readings.of(raw).withSwitchTerms(silicon.switchTerms()),
                Settings.of(method));
        Network device = solved.correct(silicon.rawAtCentre(i -> Bench.DEVICE));
        for (int i = 0; i < silicon.grid.size(); i++) {
            Checks.assertClose(device.s(i), Bench.DEVICE, 1e-6);
            Checks.assertClose(solved.points().get(i).standards().nativeImpedance1(), silicon.zc(i), 1e-4);
        }
        assertThat(solved.fitted()).noneMatch(each -> each.name().equals("Line capacitance"));
        assertThat(warnings(solved))
                .filteredOn(FindingKind.SERIES_RESISTOR_DOUBTFUL::is)
                .hasSize(1);
        assertTold(solved, CAUTION, "inductance is taken as zero", "0.0126");
    }
}
