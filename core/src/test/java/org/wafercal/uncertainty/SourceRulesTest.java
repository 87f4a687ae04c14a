package org.wafercal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.calibration.UncertaintySource.CROSSTALK;
import static org.wafercal.calibration.UncertaintySource.DEEMBEDDING;
import static org.wafercal.calibration.UncertaintySource.DRIFT;
import static org.wafercal.calibration.UncertaintySource.LINE_LENGTH;
import static org.wafercal.calibration.UncertaintySource.NOISE;
import static org.wafercal.calibration.UncertaintySource.PLACEMENT;
import static org.wafercal.calibration.UncertaintySource.REPEATS;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;

/**
 * How sources combine, on an ideal analyser with TRL. The S21 of a pair of loads depends on nothing but its own raw
 * value, so its uncertainty shows a size as it is.
 */
class SourceRulesTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(3e9, 21e9, 7);
    private static final double LENGTH = 3e-3;
    private static final int S21 = 2;
    private static final Percentage CLOSELY = withinPercentage(1e-3);
    private static final Kit KIT = new Kit(
            "Ideal",
            Optional.of(new LineMedium(4, OptionalDouble.of(2 / (Propagation.SPEED_OF_LIGHT * 50)))),
            Map.of(
                    "thru", new Standard.Line(Standard.Type.THRU, 0),
                    "line", new Standard.Line(Standard.Type.LINE, LENGTH),
                    "short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0)));
    private static final Network LOADS = symmetric(0, 0);

    private final Map<String, Network> raw =
            new HashMap<>(Map.of("thru", line(0), "line", line(LENGTH), "short", symmetric(-1, 0)));
    private final Map<String, List<Network>> repeats = new HashMap<>();

    @Test
    void theLargerOfAStatedAndAnEstimatedSizeCountsAtEachFrequency() {
        InputUncertainty station = station(Map.of(NOISE, 1e-4), i -> 1 + i, true);
        Budget budget = budget(station.with(NOISE, 3e-4), LOADS);
        for (int i = 0; i < GRID.size(); i++) {
            assertThat(budget.total().standard(i, S21)).isCloseTo(Math.max(3, 1 + i) * 1e-4, CLOSELY);
        }
        assertThat(budget.origin(NOISE)).isEqualTo(Budget.Origin.PROFILE);
        assertThat(budget(station.with(NOISE, 5e-4), LOADS).origin(NOISE)).isEqualTo(Budget.Origin.STATED);
    }

    @Test
    void aStationsSourcesShareItsDegreesOfFreedom() {
        Budget budget = budget(station(Map.of(NOISE, 1e-4, DRIFT, 1e-4, PLACEMENT, 1e-7), i -> 1, false), line(1e-3));
        assertThat(budget.bySource()).containsOnlyKeys(NOISE, DRIFT, PLACEMENT);
        assertThat(budget.degreesOfFreedom(3, S21)).isCloseTo(12, within(1e-9));
        assertThat(budget.origin(DRIFT)).isEqualTo(Budget.Origin.ESTIMATED);
        assertThat(budget.notes())
                .anyMatch(note -> note.contains(
                                "estimated from the standards \"thru\", \"line\", \"short\": Receiver noise, Drift, Probe placement")
                        && note.contains("common to all standards"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01e-15, 0.1e-15, 1e-15})
    void aStatedCapacitanceBesideGeneralContactsIsNeitherLostNorCountedTwice(double farads) {
        InputUncertainty station = station(Map.of(UncertaintySource.CONTACT_REFLECTION, 2e-5), i -> 1, false);
        Network device = line(1e-3);
        UncertainNetwork estimated = budget(station, device).total();
        UncertainNetwork stated = budget(InputUncertainty.NONE.with(UncertaintySource.CONTACT, farads), device)
                .total();
        Budget both = budget(station.with(UncertaintySource.CONTACT, farads), device);
        for (int part = 0; part < UncertainNetwork.PARTS; part++) {
            double one = estimated.standard(3, part);
            double other = stated.standard(3, part);
            assertThat(both.total().standard(3, part))
                    .isGreaterThanOrEqualTo(Math.max(one, other))
                    .isLessThan(Math.hypot(one, other));
        }
        assertThat(both.notes()).noneMatch(note -> note.contains("applies to nothing"));
    }

    /** Zc = γ/(jωC) is off by the share of the length, and a load reflects half of that. */
    @Test
    void aStatedLengthAddsOnlyWhatExceedsThePlacementOfTwoProbes() {
        InputUncertainty station = station(Map.of(PLACEMENT, 2e-6), i -> 1, false);
        assertThat(budget(station.with(LINE_LENGTH, 3e-6), LOADS)
                        .bySource()
                        .get(LINE_LENGTH)
                        .standard(0, 0))
                .isCloseTo(1e-6 / LENGTH / 2, CLOSELY);
        Budget covered = budget(station.with(LINE_LENGTH, 2e-6), LOADS);
        assertThat(covered.bySource()).containsOnlyKeys(PLACEMENT);
        assertThat(covered.notes())
                .anyMatch(note -> note.contains("lineLength adds only"))
                .noneMatch(note -> note.contains("applies to nothing"));
    }

    @Test
    void anEstimateFromMeansHoldsTheirRepeatsAndASingleDeviceHasMoreNoise() {
        raw.forEach((id, mean) -> repeats.put(id, around(mean, 1e-4)));
        InputUncertainty own = station(Map.of(NOISE, 1e-4), i -> 1, false);
        Budget budget = budget(own, LOADS);
        assertThat(budget.bySource()).containsOnlyKeys(NOISE);
        assertThat(budget.total().standard(0, S21)).isCloseTo(2e-4, CLOSELY);
        assertThat(budget(own, around(LOADS, 0.5e-4)).total().standard(0, S21)).isCloseTo(1e-4, CLOSELY);
    }

    @Test
    void repeatsAddOnlyWhatExceedsAProfilesNoise() {
        InputUncertainty profile = station(Map.of(NOISE, 2e-4), i -> 1, true);
        assertThat(budget(profile, around(LOADS, 0.5e-4)).total().standard(0, S21))
                .isCloseTo(1e-4, CLOSELY);
        Budget restless = budget(profile, around(LOADS, 5e-4));
        assertThat(restless.total().standard(0, S21)).isCloseTo(5e-4, CLOSELY);
        assertThat(restless.bySource()).containsOnlyKeys(NOISE, REPEATS);
    }

    @Test
    void theNotesNameExamplesAndWhereAProfileIsExtrapolated() {
        StationProfile narrow = new StationProfile(
                Map.of(NOISE, 1e-4),
                Curve.of(FrequencyGrid.of(1e9, 15e9), i -> Complex.ONE),
                12,
                List.of("thru"),
                Optional.of(new StationProfile.Origin(LocalDate.EPOCH, "", false, List.of())));
        Budget budget = budget(
                new InputUncertainty(Map.of(DRIFT, 1e-3), Map.of(), false, Optional.of(narrow), Set.of(DRIFT)), LOADS);
        assertThat(budget.origin(DRIFT)).isEqualTo(Budget.Origin.EXAMPLE);
        assertThat(budget.notes())
                .anyMatch(note -> note.contains("At 18 GHz to 21 GHz it is extrapolated"))
                .anyMatch(note -> note.contains("example values") && note.endsWith("Drift."));
    }

    @Test
    void whatAReflectTransmitsBeyondItsNoiseIsCrosstalk() {
        raw.put("short", symmetric(-1, 1e-3));
        InputUncertainty noise = InputUncertainty.NONE.with(NOISE, 1e-4);
        UncertainNetwork share = budget(noise, LOADS).bySource().get(CROSSTALK);
        for (int parameter : new int[] {1, 2}) {
            assertThat(share.combined(0, parameter)).isCloseTo(Math.sqrt(1e-6 - 2e-8), CLOSELY);
        }
        assertThat(share.combined(0, 0)).isCloseTo(0, within(1e-12));
        assertThat(budget(noise.with(NOISE, 1e-3), LOADS).bySource()).containsOnlyKeys(NOISE);

        Problem leaking = problem(noise);
        Problem isolated =
                new Problem(KIT, leaking.readings().withIsolation(symmetric(0, 0.9e-3)), leaking.settings(), Map.of());
        assertThat(new LinearUncertainty(isolated).budget(RawDevice.of(LOADS)).bySource())
                .containsOnlyKeys(NOISE);
    }

    /** Behind a matched pad of transmission k, a load's reflection is off by the pad's own over k². */
    @Test
    void aDeembeddedTwoPortBringsItsCovarianceFromItsOwnGrid() {
        FrequencyGrid ends = FrequencyGrid.of(3e9, 21e9);
        Complex k = Complex.real(0.5);
        Network pad = Network.twoPort(ends, i -> new Matrix2(Complex.ZERO, k, k, Complex.ZERO));
        UncertainNetwork known = new UncertainNetwork(pad, i -> new double[] {i == 0 ? 1e-6 : 7e-6});
        Problem plain = problem(InputUncertainty.NONE);
        Readings readings = plain.readings().withDeembedded(2, pad);
        LinearUncertainty linear = new LinearUncertainty(
                new Problem(KIT, readings, plain.settings(), Map.of(), List.of(), List.of(), Map.of(2, known)));
        Budget budget = linear.budget(RawDevice.of(LOADS));
        assertThat(budget.bySource()).containsOnlyKeys(DEEMBEDDING);
        for (int i = 0; i < GRID.size(); i++) {
            assertThat(budget.total().standard(i, 6)).isCloseTo(4e-3 * Math.sqrt(1 + i), CLOSELY);
            assertThat(budget.total().combined(i, 0)).isCloseTo(0, within(1e-9));
        }
        assertThat(MonteCarlo.run(linear, RawDevice.of(LOADS), 400, 1, MonteCarlo.Progress.NONE)
                        .verdict(budget.total()))
                .startsWith("Monte Carlo agrees");
        assertThat(new LinearUncertainty(new Problem(KIT, readings, plain.settings(), Map.of()))
                        .budget(RawDevice.of(LOADS))
                        .notes())
                .anyMatch(note -> note.contains("de-embedded on port 2 has no covariance"));
    }

    @Test
    void progressReachesOneAndThrowingOrAnInterruptCancels() {
        Problem problem = problem(InputUncertainty.NONE.with(NOISE, 1e-4));
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        new LinearUncertainty(problem, shares::add).budget(RawDevice.of(LOADS));
        assertThat(shares).startsWith(0.0).endsWith(1.0).contains(0.5);
        assertThatThrownBy(() -> new LinearUncertainty(problem, share -> {
                    if (share > 0.5) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new LinearUncertainty(problem)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static InputUncertainty station(
            Map<UncertaintySource, Double> sizes, IntToDoubleFunction scale, boolean saved) {
        return InputUncertainty.NONE.withProfile(Optional.of(new StationProfile(
                sizes,
                Curve.of(GRID, i -> Complex.real(scale.applyAsDouble(i))),
                12,
                List.of("thru", "line", "short"),
                Optional.of(new StationProfile.Origin(LocalDate.EPOCH, "", true, List.of()))
                        .filter(origin -> saved))));
    }

    /** Four repeats, whose mean has this standard error in each part of S21. */
    private static List<Network> around(Network mean, double error) {
        return IntStream.range(0, 4)
                .mapToObj(n -> Complex.polar(error * Math.sqrt(6), n * Math.PI / 2))
                .map(d -> Network.twoPort(
                        GRID, i -> mean.s(i).plus(new Matrix2(Complex.ZERO, Complex.ZERO, d, Complex.ZERO))))
                .toList();
    }

    private Budget budget(InputUncertainty stated, Network device) {
        return budget(stated, List.of(device));
    }

    private Budget budget(InputUncertainty stated, List<Network> device) {
        return new LinearUncertainty(problem(stated)).budget(new RawDevice(device, OptionalInt.empty()));
    }

    private Problem problem(InputUncertainty stated) {
        return new Problem(KIT, Readings.of(raw), Settings.of(Method.TRL).withUncertainty(stated), repeats);
    }

    private static Network line(double length) {
        return Network.twoPort(GRID, i -> {
            Complex k = Complex.polar(1, -2 * GRID.omega(i) * length / Propagation.SPEED_OF_LIGHT);
            return new Matrix2(Complex.ZERO, k, k, Complex.ZERO);
        });
    }

    private static Network symmetric(double reflection, double transmission) {
        Complex own = Complex.real(reflection);
        Complex through = Complex.real(transmission);
        return Network.twoPort(GRID, i -> new Matrix2(own, through, through, own));
    }
}
