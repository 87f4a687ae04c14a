package org.wafercal.analysis.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wafercal.analysis.device.Extrapolation.Outcome;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;

class TransistorGainsTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(0.5e9, 50e9, 100);
    private static final ModelTransistor BIPOLAR = ModelTransistor.hybridPi(0.15);
    private static final ModelTransistor FET = ModelTransistor.fet(0.08);

    @Test
    void meetsTheClosedForms() {
        for (ModelTransistor model :
                List.of(BIPOLAR, FET, ModelTransistor.hybridPi(0.02), ModelTransistor.fet(0.008))) {
            TransistorGains gains = gains(model.on(GRID));
            Extrapolation ft = gains.extrapolate(GainLimit.FT, Optional.empty());
            assertEquals(model.ft(), ft.hertz(), 2 * ft.uncertainty());
            assertTrue(ft.uncertainty() < 0.011 * model.ft());
            assertEquals(
                    model.fmax(),
                    gains.extrapolate(GainLimit.FMAX, Optional.empty()).hertz(),
                    1e-9 * model.fmax());
            assertTrue(IntStream.range(0, GRID.size()).noneMatch(gains::isNoise));
        }
    }

    @Test
    void theIntervalCoversTheClosedFormsUnderNoise() {
        Random random = new Random(1);
        for (ModelTransistor model :
                List.of(BIPOLAR, FET, ModelTransistor.hybridPi(0.02), ModelTransistor.fet(0.008))) {
            Network clean = model.on(GRID);
            List<TransistorGains> trials = IntStream.range(0, 200)
                    .mapToObj(n -> gains(ModelTransistor.noisy(clean, 1e-3, random)))
                    .toList();
            for (GainLimit limit : GainLimit.values()) {
                List<Extrapolation> found = trials.stream()
                        .map(gains -> gains.extrapolate(limit, Optional.empty()))
                        .toList();
                long covered = found.stream()
                        .filter(each -> Math.abs(each.hertz() - model.limit(limit)) <= 2 * each.uncertainty())
                        .count();
                assertTrue(covered >= 190, limit + " is covered " + covered + " times in 200");
                // The trend's own error makes the interval up to four times wider than noise alone would.
                double errors = found.stream()
                        .mapToDouble(each -> Math.pow(each.hertz() - model.limit(limit), 2))
                        .sum();
                double stated = found.stream()
                        .mapToDouble(each -> Math.pow(each.uncertainty(), 2))
                        .sum();
                assertTrue(Math.sqrt(stated / errors) < 5, limit + " is too wide by " + Math.sqrt(stated / errors));
            }
        }
    }

    @Test
    void theTrendCoversABandThatIsTooLowOrTooHigh() {
        Extrapolation low = gains(BIPOLAR.on(GRID)).extrapolate(GainLimit.FT, Optional.of(new Band(3e9, 6e9)));
        Extrapolation high = gains(FET.behindLead(60e-12, 20e-15).on(GRID))
                .extrapolate(GainLimit.FT, Optional.of(new Band(25e9, 50e9)));
        assertTrue(low.hertz() < 0.97 * BIPOLAR.ft());
        assertEquals(BIPOLAR.ft(), low.hertz(), 2 * low.uncertainty());
        assertEquals(FET.ft() * 75 / 95, high.hertz(), 2 * high.uncertainty());
    }

    @Test
    void theDefaultBandStaysBelowAParasiticsBendAndDoubtfulPoints() {
        Extrapolation bent =
                gains(FET.behindLead(300e-12, 20e-15).on(GRID)).extrapolate(GainLimit.FT, Optional.empty());
        assertTrue(bent.band().to() < 20e9);
        assertEquals(FET.ft() * 75 / 95, bent.hertz(), 2 * bent.uncertainty());
        TransistorGains limited = TransistorGains.of(FET.on(GRID), Optional.empty(), i -> GRID.hertz(i) > 30e9);
        assertEquals(
                30e9,
                limited.extrapolate(GainLimit.FMAX, Optional.empty()).band().to(),
                1);
    }

    @Test
    void givesNoValueOnTheBetaPlateauOrWithoutGain() {
        assertEquals(Outcome.WRONG_SLOPE, outcome(BIPOLAR.on(GRID), new Band(0.5e9, 2e9)));
        // The feedback capacitance holds |h21| at 0.2 there, so the spot values rise with frequency.
        assertEquals(Outcome.NO_GAIN, outcome(ModelTransistor.fet(0.001).on(GRID), new Band(20e9, 40e9)));
        assertEquals(Outcome.NO_POINTS, outcome(FET.on(GRID), new Band(60e9, 70e9)));
    }

    @Test
    void noiseNeverGivesALimitToATransistorThatIsOff() {
        Random random = new Random(2);
        Network off = ModelTransistor.fet(0).on(FrequencyGrid.linear(0, 20e9, 201));
        for (int n = 0; n < 100; n++) {
            TransistorGains gains = gains(ModelTransistor.noisy(off, 3e-3, random));
            for (GainLimit limit : GainLimit.values()) {
                assertEquals(
                        Outcome.NO_GAIN,
                        gains.extrapolate(limit, Optional.empty()).outcome());
            }
        }
    }

    @Test
    void seesExchangedPortsEvenNearCutOff() {
        for (double gm : new double[] {0.08, 0.003}) {
            Network sound = ModelTransistor.fet(gm).on(GRID);
            Network turned = Network.twoPort(
                    GRID,
                    i -> new Matrix2(
                            sound.s(i).m22(),
                            sound.s(i).m21(),
                            sound.s(i).m12(),
                            sound.s(i).m11()));
            assertEquals(
                    Outcome.PORTS_EXCHANGED,
                    gains(turned).extrapolate(GainLimit.FMAX, Optional.empty()).outcome());
        }
    }

    @Test
    void flagsUWhereItIsNoiseAndLeavesNoWildFmaxUnflagged() {
        FrequencyGrid grid = FrequencyGrid.linear(0.1e9, 50e9, 500);
        TransistorGains gains = gains(ModelTransistor.noisy(BIPOLAR.on(grid), 1e-3, new Random(3)));
        for (int i = 0; i < grid.size(); i++) {
            if (!gains.isNoise(i)) {
                assertEquals(0, Math.log(gains.spot(GainLimit.FMAX, i) / BIPOLAR.fmax()), Math.log(2));
            }
            assertFalse(gains.isNoise(i) && grid.hertz(i) > 20e9);
        }
        assertTrue(gains.isNoise(0));
    }

    @Test
    void takesTheCalibrationsShareAndItsNoiseFloor() {
        Network device = FET.on(GRID);
        // One error, common to the sweep: S21 is too large by a part in 10⁴.
        DeviceUncertainties scale = terms -> Math.abs(terms.stream()
                .mapToDouble(term -> term.value().applyAsDouble(scaled(device.s(term.point()), 1.0001))
                        - term.value().applyAsDouble(device.s(term.point())))
                .sum());
        Optional<Band> band = Optional.of(new Band(20e9, 40e9));
        Extrapolation found = TransistorGains.of(device, Optional.of(scale)).extrapolate(GainLimit.FT, band);
        double moved = gains(Network.twoPort(GRID, i -> scaled(device.s(i), 1.0001)))
                .extrapolate(GainLimit.FT, band)
                .hertz();
        assertEquals(Math.abs(moved - found.hertz()), found.calibration(), 0.01 * found.calibration());

        // U is 1000 at 15.3 GHz.
        TransistorGains floored = TransistorGains.of(device, Optional.of(terms -> 0.5e-3));
        assertEquals("500 MHz to 15 GHz", GRID.describe(floored::isNoise));
    }

    @Test
    void theMaximumGainIsThatOfAConjugateMatchOrElseTheStableGain() {
        // An attenuator of 6 dB, a unilateral amplifier, and a device with K above 1 that is still unstable.
        TransistorGains attenuator = point(0, 0.5, 0.5, 0);
        assertEquals(20 * Math.log10(0.5), attenuator.maxGainDb(0), 1e-12);
        assertEquals(2.125, attenuator.stabilityK(0), 1e-12);
        assertEquals(10 * Math.log10(9 / (0.75 * 0.64)), point(0.5, 0, 3, 0.6).maxGainDb(0), 1e-12);
        TransistorGains unstable = point(2, 0.1, 1, 2);
        assertTrue(unstable.stabilityK(0) > 1);
        assertFalse(unstable.isStable(0));
        assertEquals(10, unstable.maxGainDb(0), 1e-12);
    }

    @Test
    void noFigureDependsOnTheReferenceImpedances() {
        Network usual = FET.on(GRID);
        Complex fifty = Complex.real(50);
        Network other = Network.twoPort(
                        GRID,
                        i -> PseudoWaves.renormalise(
                                usual.s(i),
                                PseudoWaves.reflection(fifty, Complex.real(25)),
                                PseudoWaves.reflection(fifty, Complex.real(75))))
                .labelled(25, 75);
        for (SpotQuantity quantity : SpotQuantity.values()) {
            double expected = gains(usual).value(quantity, 40);
            assertEquals(expected, gains(other).value(quantity, 40), 1e-9 * Math.abs(expected), quantity.name());
        }
    }

    @Test
    void aSlowTransistorOnACoarseGridIsNotOff() {
        // fT is 4.2 GHz and fmax 12.1 GHz.
        ModelTransistor slow = ModelTransistor.fet(0.002);
        for (int points : new int[] {6, 8, 12, 20}) {
            Network clean = slow.on(FrequencyGrid.linear(1e9, 45e9, points));
            assertTrue(IntStream.range(0, points).noneMatch(gains(clean)::isNoise));
            for (double noise : new double[] {0, 1e-5}) {
                TransistorGains gains = gains(ModelTransistor.noisy(clean, noise, new Random(4)));
                assertEquals(
                        slow.fmax(),
                        gains.extrapolate(GainLimit.FMAX, Optional.empty()).hertz(),
                        0.02 * slow.fmax());
                assertEquals(
                        Outcome.FEW_WITH_GAIN,
                        gains.extrapolate(GainLimit.FT, Optional.empty()).outcome());
            }
            assertEquals(Outcome.FEW_WITH_GAIN, outcome(clean, new Band(1e9, 1e9)));
        }
        Extrapolation three =
                gains(slow.on(FrequencyGrid.linear(1.2e9, 24e9, 20))).extrapolate(GainLimit.FT, Optional.empty());
        assertEquals(slow.ft(), three.hertz(), 2 * three.uncertainty());
        assertEquals(Outcome.BELOW_SWEEP, outcome(slow.on(FrequencyGrid.linear(6e9, 45e9, 40)), Band.ALL));
    }

    @Test
    void statesTheBandThatItUsed() {
        TransistorGains gains = gains(FET.on(GRID));
        assertEquals(
                "30 GHz to 50 GHz",
                gains.extrapolate(GainLimit.FT, Optional.of(new Band(29.8e9, 90e9)))
                        .band()
                        .toString());
        Extrapolation nearest = gains.extrapolate(GainLimit.FMAX, Optional.of(new Band(20.2e9, 20.2e9)));
        assertEquals("20 GHz", nearest.band().toString());
        assertEquals(FET.fmax(), nearest.hertz(), 1e-9 * FET.fmax());
    }

    private static Matrix2 scaled(Matrix2 s, double factor) {
        return new Matrix2(s.m11(), s.m12(), s.m21().times(factor), s.m22());
    }

    private static TransistorGains point(double s11, double s12, double s21, double s22) {
        return gains(Network.twoPort(
                FrequencyGrid.of(1e9),
                i -> new Matrix2(Complex.real(s11), Complex.real(s12), Complex.real(s21), Complex.real(s22))));
    }

    private static Outcome outcome(Network device, Band band) {
        Extrapolation found = gains(device).extrapolate(GainLimit.FT, Optional.of(band));
        assertTrue(Double.isNaN(found.hertz()));
        return found.outcome();
    }

    private static TransistorGains gains(Network device) {
        return TransistorGains.of(device, Optional.empty());
    }
}
