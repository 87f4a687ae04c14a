package org.wafercal.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.ComplexReadings;
import org.wafercal.chart.ComplexSeries;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Reference;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.Series;
import org.wafercal.chart.Trace;
import org.wafercal.chart.TraceMaths;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;
import org.wafercal.support.Numbers;
import org.wafercal.ui.form.Attempt;

class QuantitiesTest {
    private static final FrequencyGrid UNEVEN = FrequencyGrid.of(
            IntStream.rangeClosed(1, 60).mapToDouble(k -> 1e9 + 1e7 * k * k).toArray());

    @Test
    void unwrappedPhaseAndGroupDelayFollowADispersiveLineOnAnUnevenGrid() {
        double delay = 100e-12;
        double dispersion = 2e-22;
        IntToDoubleFunction phase = i -> -delay * UNEVEN.omega(i) - dispersion * Math.pow(UNEVEN.omega(i), 2);
        ComplexTrace trace =
                new ComplexTrace("S21", 1, false, i -> Complex.polar(0.3, phase.applyAsDouble(i))).on(UNEVEN);
        for (int i = 1; i < UNEVEN.size() - 1; i++) {
            assertThat(value(Scalar.UNWRAPPED_PHASE, trace, i))
                    .isCloseTo(Math.toDegrees(phase.applyAsDouble(i)), within(1e-9));
            assertThat(value(Scalar.GROUP_DELAY, trace, i))
                    .isCloseTo(1e12 * (delay + 2 * dispersion * UNEVEN.omega(i)), within(1e-8));
        }
    }

    @Test
    void aPointWithoutPhaseLeavesAGapAndDoesNotSpoilTheRest() {
        ComplexTrace trace = new ComplexTrace(
                        "S21", 1, false, i -> i == 7 ? Complex.ZERO : Complex.polar(1, -Samples.GRID.omega(i) * 1e-10))
                .on(Samples.GRID);
        assertThat(value(Scalar.GROUP_DELAY, trace, 7)).isNaN();
        IntStream.of(0, 6, 8, 40)
                .forEach(i -> assertThat(value(Scalar.GROUP_DELAY, trace, i)).isCloseTo(100, within(1e-9)));
        assertThat(value(Scalar.UNWRAPPED_PHASE, trace, 40)).isCloseTo(-36 * 41, within(1e-9));
    }

    @Test
    void readingsGiveTheCircuitBackInEachPortsOwnImpedance() {

        NamedNetwork oneAt75 = new NamedNetwork(
                "",
                Network.onePort(
                                Samples.GRID,
                                i -> Samples.device(Samples.GRID, 0).s(i).m11())
                        .renormalised(75));
        assertThat(reading(oneAt75, SParameter.S11, ComplexPlane.IMPEDANCE)).endsWith("30 + j12.566 Ω (200 pH)");
        NamedNetwork mixed =
                new NamedNetwork("", Samples.device(Samples.GRID, 0).labelled(75, 100));
        assertThat(reading(mixed, SParameter.S22, ComplexPlane.IMPEDANCE)).endsWith("100 − j318.31 Ω (50 fF)");
        assertThat(value(Scalar.RESISTANCE, mixed.trace(SParameter.S11, "", 0), 9))
                .isCloseTo(45, within(1e-9));
        assertThat(reading(mixed.withBasis(Reference.Basis.NATIVE), SParameter.S11, ComplexPlane.IMPEDANCE))
                .endsWith("nominal");
    }

    @Test
    void anAdmittanceReadsItsParallelElementAndAnUnknownReferenceNoOhms() {
        Complex shunt = PseudoWaves.reflection(new Complex(0.01, 1e10 * 250e-15).reciprocal(), Complex.real(50));
        Reference fifty = new Reference(50, Reference.Basis.STATED);
        assertThat(new ComplexReadings(ComplexPlane.ADMITTANCE, fifty).describe(shunt, 1e10))
                .endsWith("10 + j2.5 mS (250 fF)");
        assertThat(new ComplexReadings(ComplexPlane.IMPEDANCE, null).describe(Complex.real(0.5), 1e10))
                .endsWith("Z/Zref = 3 + j0");
        assertThat(new ComplexReadings(ComplexPlane.IMPEDANCE, fifty).describe(Complex.ONE, 1e10))
                .endsWith("open");
        assertThat(new ComplexReadings(ComplexPlane.IMPEDANCE, fifty).describe(new Complex(0, 1e-17), 1e10))
                .endsWith("50 + j0 Ω");
    }

    @Test
    void bandsAndEllipsesAgreeWithSampledNoise() {
        Random random = new Random(4);
        Complex centre = new Complex(0.3, -0.5);
        // re = 3a and im = 2a + b, for independent a and b of deviation 0.001.
        Covariance covariance = new Covariance(9e-6, 5e-6, 6e-6, Samples.FACTORS);
        FrequencyGrid draws = FrequencyGrid.linear(1, 2, 20_000);
        List<Complex> noise = Stream.generate(() -> 1e-3 * random.nextGaussian())
                .limit(draws.size())
                .map(a -> new Complex(3 * a, 2 * a + 1e-3 * random.nextGaussian()))
                .toList();
        Reference fifty = new Reference(50, Reference.Basis.STATED);
        ComplexTrace noisy = new ComplexTrace("", 0, true, i -> centre.plus(noise.get(i)))
                .on(draws)
                .referredTo(fifty);
        ComplexTrace stated = new ComplexTrace("", 0, true, i -> centre)
                .on(draws)
                .referredTo(fifty)
                .with(new ComplexTrace.Uncertainty(i -> covariance, Samples.COVERAGE));
        for (Scalar scalar : EnumSet.complementOf(EnumSet.of(Scalar.GROUP_DELAY))) {
            double[] values = IntStream.range(0, draws.size())
                    .mapToDouble(scalar.of(noisy).value())
                    .toArray();
            Trace.Bounds band = Objects.requireNonNull(scalar.of(stated).bounds());
            double deviation = Math.sqrt(StatUtils.variance(values));
            assertThat((band.upper().applyAsDouble(0) - band.lower().applyAsDouble(0)) / deviation)
                    .as("%s", scalar)
                    .isCloseTo(4, within(0.08));
        }
        Complex major = covariance.onEllipse(0);
        Complex minor = covariance.onEllipse(Math.PI / 2);
        long inside = noise.stream()
                .filter(z ->
                        Math.hypot(z.dividedBy(major).re(), z.dividedBy(minor).re()) < 1)
                .count();
        assertThat((double) inside / draws.size()).isCloseTo(0.95, within(0.006));
    }

    @Test
    void aComparisonUsesOnlyTheCommonPointsAndSaysSo() {
        NamedNetwork fine = new NamedNetwork("fine", Samples.device(Samples.GRID, 30e-12));
        NamedNetwork coarse = new NamedNetwork("coarse", Samples.device(FrequencyGrid.linear(1e9, 16e9, 11), 20e-12));
        Arrangement ratio = new Arrangement(List.of(fine, coarse), Format.GROUP_DELAY, Layout.S21, TraceMaths.RATIO, 1);
        ComplexTrace trace = ratio.cells.get(0).traces().get(0);
        assertThat(trace.ownGrid()).isEqualTo(FrequencyGrid.linear(1e9, 16e9, 6));
        assertThat(value(Scalar.GROUP_DELAY, trace, 2)).isCloseTo(10, within(1e-9));
        assertThat(ratio.notes)
                .singleElement()
                .asString()
                .contains("fine / coarse", "6 points", "Nothing is interpolated");

        Arrangement difference =
                new Arrangement(List.of(fine, coarse), Format.SMITH, Layout.GRID, TraceMaths.DIFFERENCE, 1);
        assertThat(difference.cells).extracting(Arrangement.Cell::panel).containsOnly(ComplexPlane.POLAR);
        assertThat(value(Scalar.LINEAR, difference.cells.get(2).traces().get(0), 1))
                .isCloseTo(Math.sin(Math.PI * 4e9 * 10e-12), within(1e-12));
    }

    @Test
    void aComparisonNamesWhatMakesItDoubtfulOrImpossible() {
        NamedNetwork first = new NamedNetwork("a", Samples.device(Samples.GRID, 0));
        NamedNetwork apart = new NamedNetwork("b", Samples.device(FrequencyGrid.of(1.5e9), 0));
        Arrangement arrangement = new Arrangement(
                List.of(first, apart, first.named("c").withBasis(Reference.Basis.NATIVE)),
                Format.DECIBELS,
                Layout.S11,
                TraceMaths.DIFFERENCE,
                0);
        assertThat(arrangement.cells.get(0).traces())
                .extracting(ComplexTrace::name)
                .containsExactly("c − a");
        assertThat(String.join("\n", arrangement.notes)).contains("no frequency in common", "reference impedances");
    }

    @Test
    void markersReadOnlyMeasuredPoints() {
        Figure figure = Samples.sweep(
                        new Trace("a", 0, i -> -Math.abs(i - 20)),
                        new Trace("b", 1, i -> i - 60).on(FrequencyGrid.of(2.4e9, 3.2e9)))
                .figure();
        Series own = figure.series().get(1);
        assertThat(figure.snap(2.3e9)).hasValue(2.4e9);
        assertThat(own.readingAt(3e9)).isEqualTo("−59 dB at 3.2 GHz");
        assertThat(own.readingAt(4e9)).isEqualTo(Numbers.NONE);
        MarkerMoves moves = new MarkerMoves(figure, new Markers());
        moves.markers().add(2e9);
        moves.step(3);
        assertThat(moves.markers().getValue()).containsExactly(3.2e9);
        moves.toExtreme(1, new FrequencyBand(0, 50e9));
        assertThat(moves.markers().getValue()).containsExactly(21e9);
    }

    @Test
    void ticksAreRoundOnBothKindsOfAxis() {
        assertThat(labels(Scale.ofValues("", false), -0.31, 0.31))
                .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1", "0.2", "0.3");
        assertThat(labels(Scale.ofValues("", true), -6.2, -1.9))
                .containsExactly("1e−6", "1e−5", "0.0001", "0.001", "0.01");
        assertThat(labels(Scale.ofValues("", true), 0, 1.4)).containsExactly("1", "2", "5", "10", "20");
    }

    @Test
    void typedAxesTakeUnitsAndRefuseWhatCannotBeDrawn() {
        AxesForm axes = new AxesForm(Abscissa.FREQUENCY, Scale.ofValues("Deviation", true), new Extent(-1, 40, -6, 0));
        assertThat(axes.extent()).isEqualTo(new Extent(-1, 40, -6, 0));
        axes.form.type(AxesForm.START, "500 MHz");
        axes.form.type(AxesForm.TOP, "0,1");
        assertThat(axes.extent()).isEqualTo(new Extent(0.5, 40, -6, -1));
        axes.form.type(AxesForm.BOTTOM, "0");
        assertThat(Attempt.of(axes::extent).problem()).contains("above 0");
        axes.form.type(AxesForm.STOP, "40");
        assertThat(Attempt.of(axes::extent).problem()).contains("with its unit");
    }

    private static List<String> labels(Scale scale, double from, double to) {
        return Arrays.stream(scale.ticks(from, to, 190)).mapToObj(scale::label).toList();
    }

    private static String reading(NamedNetwork named, SParameter parameter, ComplexPlane grid) {
        return new ComplexSeries(named.trace(parameter, "", 0), grid).readingAt(10e9);
    }

    private static double value(Scalar scalar, ComplexTrace trace, int point) {
        return scalar.of(trace).value().applyAsDouble(point);
    }
}
