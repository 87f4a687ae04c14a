package org.wafercal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.ModelUncertainty;
import org.wafercal.kit.Standard;
import org.wafercal.method.ReciprocalSwitchTerms;
import org.wafercal.method.Solver;
import org.wafercal.network.Band;
import org.wafercal.network.Network;

/** For every method: the linear budget against Monte Carlo, and against what really happens on the simulator. */
class CoverageTest {
    private static final int VISITS = 1000;
    private static final double NINETY_FIVE = 1.959964;
    private static final UncertainStation PERFECT = perfect(Method.LAR);

    static Stream<Arguments> methodsAndSources() {
        return Stream.of(Method.values())
                .flatMap(method -> Stream.of(
                        Arguments.of(method, Named.of("noise", UncertainStation.NOISE)),
                        Arguments.of(method, Named.of("all", UncertainStation.ALL))));
    }

    @ParameterizedTest
    @MethodSource("methodsAndSources")
    void monteCarloAgreesWithinFivePercent(Method method, InputUncertainty stated) {
        UncertainStation perfect = perfect(method);
        Problem problem = perfect.problem(perfect.stated, settings(method, stated));
        RawDevice device = RawDevice.of(perfect.device());
        UncertainNetwork linear = new LinearUncertainty(problem).budget(device).total();
        MonteCarlo check = MonteCarlo.run(problem, device, 4000, 1, MonteCarlo.Progress.NONE);
        for (int i = 0; i < UncertainStation.GRID.size(); i++) {
            for (int part = 0; part < linear.parts(); part++) {
                assertThat(check.result().standard(i, part)).isCloseTo(linear.standard(i, part), withinPercentage(5));
            }
        }

        assertThat(check.verdict(linear)).startsWith("Monte Carlo agrees");
    }

    @ParameterizedTest
    @MethodSource("methodsAndSources")
    void theIntervalsCoverTheTruth(Method method, InputUncertainty stated) {
        Settings settings = settings(method, stated);
        UncertainStation perfect = perfect(method);
        UncertainNetwork linear = new LinearUncertainty(perfect.problem(perfect.stated, settings))
                .budget(RawDevice.of(perfect.device()))
                .total();
        assertThat(coverage(
                        linear,
                        UncertainStation.trueDevice(method),
                        round -> correct(new UncertainStation(method, stated, round), perfect.stated, settings)))
                .isBetween(0.93, 0.97);
    }

    /** The thru serves twice, as a standard and as one of the devices. */
    @Test
    void theNoiseOfSwitchTermsFromReciprocalDevicesIsIncluded() {
        Settings settings = settings(Method.LAR, UncertainStation.NOISE);
        Function<UncertainStation, Problem> measure = station -> {
            Problem read = station.problem(station.stated, settings);
            Map<String, Network> devices = Map.of(
                    "thru",
                    read.readings().standards().get("thru"),
                    "one way",
                    station.lopsided(60, 5),
                    "other way",
                    station.lopsided(5, 60));
            return new Problem(
                    read.kit(),
                    read.readings().withSwitchTerms(ReciprocalSwitchTerms.solve(devices, warning -> {})),
                    settings,
                    Map.of(),
                    List.copyOf(devices.values()));
        };
        UncertainNetwork linear = new LinearUncertainty(measure.apply(PERFECT))
                .budget(RawDevice.of(PERFECT.device()))
                .total();
        assertThat(coverage(linear, UncertainStation.trueDevice(Method.LAR), round -> {
                    UncertainStation station = new UncertainStation(Method.LAR, UncertainStation.NOISE, round);
                    return Solver.solve(station.stated, measure.apply(station).readings(), settings)
                            .correct(station.device());
                }))
                .isBetween(0.93, 0.97);
    }

    /** The second day has next to no errors of its own, so that what the model hands on is all there is. */
    @ParameterizedTest
    @EnumSource(AttenuatorModel.Kind.class)
    void larInheritsTheUncertaintyOfTheCalibrationBehindItsModel(AttenuatorModel.Kind kind) {
        InputUncertainty firstDay = UncertainStation.ALL
                .with(UncertaintySource.DC_RESISTANCE, 0)
                .with(UncertaintySource.SUBSTRATE_CAPACITANCE, 0);
        Settings lar = settings(Method.LAR, InputUncertainty.NONE);
        Budget budget = new LinearUncertainty(PERFECT.problem(characterised(PERFECT, firstDay, kind, true), lar))
                .budget(RawDevice.of(PERFECT.device()));
        assertThat(budget.bySource()).containsOnlyKeys(UncertaintySource.ATTENUATOR_MODEL);
        assertThat(coverage(
                        budget.total(),
                        UncertainStation.trueDevice(Method.LAR),
                        round -> correct(
                                PERFECT,
                                characterised(
                                        new UncertainStation(Method.MULTILINE_TRL, firstDay, round),
                                        firstDay,
                                        kind,
                                        false),
                                lar)))
                .isBetween(0.93, 0.97);
    }

    private static Kit characterised(
            UncertainStation station, InputUncertainty stated, AttenuatorModel.Kind kind, boolean withCovariance) {
        Problem problem = station.problem(UncertainStation.KIT, settings(Method.MULTILINE_TRL, stated));
        Network raw = station.measure(UncertainStation.ATTENUATOR);
        MeasuredAttenuator measured =
                MeasuredAttenuator.of(Solver.solve(problem.kit(), problem.readings(), problem.settings()), raw);
        AttenuatorFit fit = AttenuatorFit.of(measured, new FitOptions(kind, OptionalInt.of(2), Band.ALL, List.of()));
        MeasuredModel model = new MeasuredModel(
                fit.model(),
                fit.band(),
                false,
                Optional.empty(),
                new MeasuredModel.Origin(LocalDate.EPOCH, "", "", 0, List.of(), true),
                withCovariance ? ModelCovariance.of(new LinearUncertainty(problem), raw, fit) : ModelUncertainty.NONE);
        return UncertainStation.KIT.with(
                UncertainStation.ATTENUATOR, new Standard.Attenuator(10, Optional.empty(), Optional.of(model)));
    }

    private static UncertainStation perfect(Method method) {
        return new UncertainStation(method, InputUncertainty.NONE, 0);
    }

    private static Settings settings(Method method, InputUncertainty stated) {
        return Settings.of(method).withPlane(ReferencePlane.THRU_CENTRE).withUncertainty(stated);
    }

    private static Network correct(UncertainStation station, Kit kit, Settings settings) {
        Problem problem = station.problem(kit, settings);
        return Solver.solve(kit, problem.readings(), settings).correct(station.device());
    }

    private static double coverage(UncertainNetwork linear, Network truth, IntFunction<Network> visit) {
        return IntStream.rangeClosed(1, VISITS)
                .parallel()
                .mapToObj(visit)
                .flatMapToDouble(found -> IntStream.range(0, truth.grid().size() * linear.parts())
                        .mapToDouble(n -> {
                            int i = n / linear.parts();
                            int part = n % linear.parts();
                            return Math.abs(RealVectors.of(found.s(i).minus(truth.s(i)))[part])
                                            <= NINETY_FIVE * linear.standard(i, part)
                                    ? 1
                                    : 0;
                        }))
                .average()
                .orElseThrow();
    }
}
