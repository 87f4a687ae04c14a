package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.Problem;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** What a model gets wrong is known on the bench, so the budget's share can be compared with the true error. */
class ModelBudgetTest {
    private static final double NOISE = 1e-5;
    private static final InputUncertainty STATED = InputUncertainty.NONE.with(UncertaintySource.NOISE, NOISE);

    private final FullKit full = new FullKit(5);
    private final FrequencyGrid grid = full.bench.grid;
    private final Network device = full.device(i -> Bench.DEVICE);

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"LAR_L", "LARR", "LRRM"})
    void aSoundModelHasNoMisfitInNoise(Method method) {
        Map<String, Network> exact = Map.copyOf(full.raw);
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            exact.keySet().stream()
                    .sorted()
                    .forEach(id -> full.raw.put(id, FullKit.noisy(exact.get(id), 1e-3, random)));
            Settings settings =
                    FullKit.atCentre(method).withUncertainty(InputUncertainty.NONE.with(UncertaintySource.NOISE, 1e-3));
            assertThat(budget(settings).bySource())
                    .doesNotContainKeys(UncertaintySource.MODEL_MISFIT, UncertaintySource.CROSSTALK);
        }
    }

    /** The resistors ripple by 0.5 Ω over the sweep, which no inductance or low polynomial follows. */
    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"LAR_L", "LARR", "LRRM"})
    void aFitsMisfitIsOfTheSizeOfItsTrueError(Method method) {
        full.raw.put("pad", ripplingPad());
        full.raw.put(
                "match", full.load(omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE).plus(ripple(omega, 0))));
        Budget budget = budget(FullKit.atCentre(method).withUncertainty(STATED));
        assertThat(budget.notes()).anyMatch(note -> note.contains("counted as its misfit"));
        assertThat(errorOverUncertainty(budget, UncertaintySource.MODEL_MISFIT)).isBetween(0.5, 1.5);
    }

    @Test
    void aStoredResidualIsOfTheSizeOfTheTrueError() {
        full.raw.put("pad", ripplingPad());
        Calibration reference = full.solve(Method.MULTILINE_TRL);
        AttenuatorFit fit = AttenuatorFit.of(
                MeasuredAttenuator.of(reference, full.raw.get("pad")),
                new FitOptions(AttenuatorModel.Kind.POLYNOMIAL, OptionalInt.of(2), Band.ALL, List.of()));
        store(fit.model(), fit.residual(), Optional.empty());
        Settings lar = FullKit.atCentre(Method.LAR).withUncertainty(STATED);
        assertThat(errorOverUncertainty(budget(lar), UncertaintySource.MODEL_MISFIT))
                .isBetween(0.8, 1.25);
        assertThat(budget(lar.withImpedance(ReferenceImpedance.NATIVE)).bySource())
                .doesNotContainKey(UncertaintySource.MODEL_MISFIT);
        assertThat(budget(lar.withUncertainty(InputUncertainty.NONE)).bySource())
                .isEmpty();
    }

    @Test
    void theNoiseOfAStoredGammaCountsWhereThePlaneMovesAlongIt() {
        Settings atTips =
                Settings.of(Method.LAR).withPlane(ReferencePlane.PROBE_TIPS).withUncertainty(STATED);
        store(FullKit.PAD, 0, Optional.of(Curve.of(grid, full.bench::gamma)));
        Network exact = full.solve(atTips).correct(device);
        Random random = new Random(1);
        double squares = 0;
        double variances = 0;
        for (int round = 0; round < 10; round++) {
            List<Complex> noisy = Lists.of(
                    grid.size(),
                    i -> full.bench.gamma(i).plus(new Complex(random.nextGaussian(), random.nextGaussian())));
            store(FullKit.PAD, 0, Optional.of(new Curve(grid, noisy)));
            UncertainNetwork share = budget(atTips).bySource().get(UncertaintySource.STORED_GAMMA);
            for (int i = 0; i < grid.size(); i++) {
                squares += share.network().s(i).m21().minus(exact.s(i).m21()).absSquared();
                variances += Math.pow(share.combined(i, 1), 2);
            }
        }
        assertThat(Math.sqrt(squares / variances)).isBetween(0.9, 1.1);
        assertThat(budget(atTips.withPlane(ReferencePlane.THRU_CENTRE)).bySource())
                .doesNotContainKey(UncertaintySource.STORED_GAMMA);
    }

    private void store(AttenuatorModel fit, double residual, Optional<Curve> gamma) {
        MeasuredModel model = new MeasuredModel(
                fit,
                Band.of(grid),
                false,
                gamma.map(curve -> new MeasuredModel.MeasuredLine(curve, OptionalDouble.of(Bench.CAPACITANCE))),
                new MeasuredModel.Origin(LocalDate.EPOCH, "", "", residual, List.of(), true));
        full.kit = full.kit.with("pad", new Standard.Attenuator(10, Optional.empty(), Optional.of(model)));
    }

    private Network ripplingPad() {
        return full.bench.rawAtCentre(i -> {
            double omega = grid.omega(i);
            return Bench.tee(
                    new Complex(27, omega * 2.2e-12).plus(ripple(omega, 0)),
                    new Complex(24.5, omega * 2.2e-12).plus(ripple(1.3 * omega, 1)),
                    new Complex(36, omega * 16e-12).plus(ripple(1.7 * omega, 2)),
                    full.bench.zc(i));
        });
    }

    private static Complex ripple(double omega, double phase) {
        return Complex.polar(0.5, omega * 0.15e-9 + phase);
    }

    private Budget budget(Settings settings) {
        return new LinearUncertainty(
                        new Problem(full.kit, full.readings(FullKit.ids(settings.method())), settings, Map.of()))
                .budget(RawDevice.of(device));
    }

    /** Of the reflections, as the ratio of their root mean squares. */
    private static double errorOverUncertainty(Budget budget, UncertaintySource source) {
        UncertainNetwork share = budget.bySource().get(source);
        double squares = 0;
        double variances = 0;
        for (int i = 0; i < share.network().grid().size(); i++) {
            Matrix2 error = share.network().s(i).minus(Bench.DEVICE);
            squares += error.m11().absSquared() + error.m22().absSquared();
            variances += Math.pow(share.combined(i, 0), 2) + Math.pow(share.combined(i, 3), 2);
        }
        return Math.sqrt(squares / variances);
    }
}
