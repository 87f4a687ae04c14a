package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

/** Sets of standards without noise, each of which must give the device exactly or be refused. */
class GeneralFitTest {
    private static final Settings FIT = Settings.of(Method.GENERAL_FIT);
    private static final Matrix2 ADAPTER =
            new Matrix2(new Complex(0.3, 0.1), new Complex(0.7, -0.1), new Complex(0.7, -0.1), new Complex(-0.2, 0.2));

    private final FullKit full = new FullKit(3, FrequencyGrid.linear(0.05e9, 45e9, 46));

    GeneralFitTest() {
        full.raw.put("adapter", full.device(i -> ADAPTER));
        full.kit = full.kit.with("adapter", new Standard.Reciprocal(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "thru line-1 short",
                "thru line-1 line-2 line-3 line-4 short open reflect pad match adapter",
                "line-1 line-2 line-3 open",
                "line-1 line-3 short pad",
                "thru pad short",
                "thru match open",
                "thru pad match short open adapter",
                "thru line-2 pad match",
            })
    void aSetThatDeterminesTheTermsIsExact(String ids) {
        assertExact(solve(FIT, ids));
    }

    @Test
    void knownLoadsAndAReciprocalDeviceNeedNoThru() {
        full.raw.put("second", full.raw.get("line-1"));
        full.kit = full.kit.with("second", new Standard.Reciprocal(0));
        assertExact(solve(FIT, "short open match adapter second"));
    }

    @Test
    void aStandardGivenByDataIsKnown() {
        Network atTips = Network.twoPort(full.bench.grid, i -> {
            Complex step = FullKit.reflection(full.bench.zc(i), Complex.real(50));
            Matrix2 feed = PseudoWaves.renormalise(full.bench.line(i, Bench.THRU / 2), step, step);
            return Checks.connect(Checks.connect(feed, ADAPTER), feed);
        });
        full.kit = full.kit.with(
                "adapter",
                new Standard.Tabulated(
                        Standard.Type.ATTENUATOR,
                        "pad.s2p",
                        Optional.of(new StandardData(new byte[0], atTips, false))));
        Calibration solved = solve(FIT, "thru line-1 line-3 short adapter");
        assertExact(solved);
        assertThat(solved.status(0)).isEqualTo(Quality.Status.GOOD);
    }

    @Test
    void linesAloneAreIllConditionedAtTheBottomAndAKnownStandardMendsThat() {
        assertThat(solve(FIT, "thru line-1 line-2 short").status(0)).isEqualTo(Quality.Status.ILL_CONDITIONED);
        for (String known : List.of("pad", "match")) {
            assertThat(solve(FIT, "thru line-1 line-2 short " + known).count(Quality.Status.GOOD))
                    .isEqualTo(46);
        }
    }

    @Test
    void oneLineIsFlaggedWhereTrlFlagsIt() {
        Calibration trl =
                Solver.solve(full.kit, full.readings(List.of("thru", "line-2", "short")), Settings.of(Method.TRL));
        Calibration fit = solve(FIT, "thru line-2 short");
        assertThat(IntStream.range(1, 46))
                .allMatch(i -> Math.abs(trl.points().get(i).quality().effectivePhase() - 20) < 4
                        || fit.status(i) == trl.status(i));
    }

    @Test
    void inductancesThatTheKitLacksAreSolved() {
        full.kit = full.kit
                .with("match", new Standard.Match(53, 0, OptionalDouble.empty()))
                .with("pad", new Standard.Attenuator(10, Optional.of(FullKit.tee(0, 0)), Optional.empty()));
        Calibration solved = solve(FIT, "thru line-1 line-2 short pad match");
        assertExact(solved);
        assertThat(solved.fitted().stream()
                        .filter(each -> each.kind() == Quantity.INDUCTANCE)
                        .mapToDouble(each -> each.value() * 1e12)
                        .toArray())
                .containsExactly(new double[] {2.2, 2.2, 16, 9}, within(1e-4));
    }

    @Test
    void aMatchGivesFiftyOhmsAndZcWithoutTheCapacitance() {
        full.kit = new Kit("", Optional.of(new LineMedium(7, OptionalDouble.empty())), full.kit.standards());
        Calibration solved = solve(FIT, "thru line-1 line-2 short match");
        assertExact(solved);
        assertThat(solved.points()
                        .get(20)
                        .standards()
                        .nativeImpedance1()
                        .minus(full.bench.zc(20))
                        .abs())
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNativeResultIsThatOfMultilineTrlAtAnyPlane(boolean knowsCapacitance) {
        if (!knowsCapacitance) {
            full.kit = new Kit("", Optional.of(new LineMedium(7, OptionalDouble.empty())), full.kit.standards());
        }
        Settings asked =
                FIT.withImpedance(ReferenceImpedance.NATIVE).withPlane(new ReferencePlane.Shifted(-1e-4, 3e-4));
        Calibration fit = solve(asked, "thru line-1 line-2 short pad match");
        Network raw = full.device(i -> Bench.DEVICE);
        Network expected = full.solve(asked.withMethod(Method.MULTILINE_TRL)).correct(raw);
        assertThat(IntStream.range(0, 46))
                .allMatch(i -> fit.correct(raw).s(i).minus(expected.s(i)).maxAbs() < 1e-6);
        assertThat(fit.describeImpedance()).contains("lines");
        assertThat(fit.findings().stream().anyMatch(FindingKind.STANDARD_TAKEN_AS_UNKNOWN::is))
                .isEqualTo(!knowsCapacitance);
    }

    @ParameterizedTest
    @CsvSource({
        "thru line-1 line-2, Add a short or an open.",
        "thru short open, 'Add a line of another length, a known match or an attenuator with a model.'",
        "short open match, Add a thru.",
        "thru pad, Add a short or an open.",
        "line-1 short, Add a thru."
    })
    void aSetThatDoesNotIsRefusedWithWhatToAdd(String ids, String remedy) {
        assertThatThrownBy(() -> solve(FIT, ids))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith(remedy);
    }

    @Test
    void aWrongResistanceIsNamed() {
        full.addNoise(3e-4);
        full.kit = full.kit.with("match", new Standard.Match(47, FullKit.MATCH_INDUCTANCE, OptionalDouble.empty()));
        assertThat(solve(FIT, "thru line-1 line-2 line-3 short open match").findings())
                .anyMatch(finding -> FindingKind.STANDARD_STANDS_OUT.is(finding)
                        && finding.severity() == Finding.Severity.FAULT
                        && finding.standard().orElseThrow().equals("match"));
    }

    @Test
    void aBadContactOnTheMatchIsPlacedThere() {
        full.raw.put(
                "match",
                full.loads(
                        omega -> new Complex(63, omega * FullKit.MATCH_INDUCTANCE),
                        omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE)));
        full.addNoise(3e-4);
        assertThat(solve(FIT, "thru line-1 line-2 line-3 short open match").findings())
                .anyMatch(finding -> FindingKind.STANDARD_STANDS_OUT.is(finding)
                        && finding.standard().orElseThrow().equals("match"));
    }

    @Test
    void aMethodThatLeavesTheSwitchTermsInGivesNoEstimate() {
        Settings solt = FullKit.atCentre(Method.SOLT).withUncertainty(InputUncertainty.NONE.withFromData(true));
        Readings all = full.readings(FullKit.ids(Method.GENERAL_FIT)).withoutSwitchTerms();
        assertThatThrownBy(() -> StationEstimate.forBudget(full.kit, all, solt))
                .hasMessageContaining("station profile");
    }

    @Test
    void aMatchThatAloneSetsTheImpedanceIsNamedAndSoIsItsMissingInductance() {
        full.kit = new Kit("", Optional.of(new LineMedium(7, OptionalDouble.empty())), full.kit.standards())
                .with("match", new Standard.Match(53, 0, OptionalDouble.empty()));
        assertThat(solve(FIT, "thru line-1 line-2 short open match").findings())
                .anyMatch(FindingKind.MATCH_INDUCTANCE_ASSUMED::is)
                .anyMatch(finding ->
                        FindingKind.NOT_CHECKED.is(finding) && finding.text().contains("definition of the match"));
    }

    @Test
    void anInductanceThatIsNotConstantIsTold() {
        // A constant reactance of 1 Ω, as the error in Zc on a substrate with tan δ = 0.04 looks.
        full.raw.put("match", full.load(omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE - 1)));
        full.addNoise(1e-4);
        assertThat(solve(FIT, "thru line-1 line-2 line-3 line-4 short open match")
                        .findings())
                .anyMatch(FindingKind.INDUCTANCE_NOT_CONSTANT::is);
    }

    @Test
    void aTurnedAttenuatorIsNotBlamedOnALoneReflect() {
        TeeCircuit turned = new TeeCircuit(FullKit.PAD.series2(), FullKit.PAD.series1(), FullKit.PAD.shunt());
        full.kit = full.kit.with("pad", new Standard.Attenuator(10, Optional.empty(), Optional.of(turned)));
        full.addNoise(1e-4);
        assertThat(solve(FIT, "thru line-1 line-2 line-3 short pad").findings())
                .filteredOn(FindingKind.STANDARD_STANDS_OUT::is)
                .singleElement()
                .matches(finding ->
                        finding.standard().orElseThrow().equals("pad") && finding.severity() != Finding.Severity.NOTE);
    }

    @Test
    void itReportsProgressAndCanBeCancelled() {
        Readings readings = full.readings(FullKit.ids(Method.GENERAL_FIT));
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        Solver.solve(full.kit, readings, FIT, shares::add);
        assertThat(shares).contains(1.0).allMatch(share -> share >= 0 && share <= 1);
        assertThatThrownBy(() -> Solver.solve(full.kit, readings, FIT, share -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    private Calibration solve(Settings settings, String ids) {
        return Solver.solve(full.kit, full.readings(List.of(ids.split(" "))), settings);
    }

    private void assertExact(Calibration solved) {
        Network corrected = solved.correct(full.device(i -> Bench.DEVICE));
        assertThat(IntStream.range(0, 46)
                        .mapToDouble(i -> corrected.s(i).minus(Bench.DEVICE).maxAbs())
                        .max()
                        .orElseThrow())
                .isLessThan(1e-6);
        assertThat(solved.findings()).noneMatch(finding -> finding.severity() == Finding.Severity.FAULT);
    }
}
