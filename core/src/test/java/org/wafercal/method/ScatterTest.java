package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Noise-free data is solved exactly by any weights, so the weights are tested here, with noise. */
class ScatterTest {
    private static final int TRIALS = 600;
    private static final double SIGMA = 1e-3;

    /** 600 trials give an rms to 2 %, and this is four times that. */
    private static final double SAMPLING_PERCENT = 8;

    private final Bench bench = new Bench();
    private final Random random = new Random(1991);

    ScatterTest() {
        bench.grid = FrequencyGrid.linear(3e9, 48e9, 16);
        bench.identityBoxes = true;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 8, 40})
    void imperfectContactsScatterTheTermsAsPredicted(double loss) {
        bench.loss = loss;
        assertScatter(line -> Checks.connect(Checks.connect(contact(), line), contact()));
    }

    @Test
    void receiverNoiseScattersThemAsPredictedOnLinesOfLowLoss() {
        bench.loss = 0.5;
        // A line sees two contacts from each side, so that the same scatter takes √2 times the noise.
        assertScatter(
                line -> line.plus(new Matrix2(noise(), noise(), noise(), noise()).times(Complex.real(Math.sqrt(2)))));
    }

    @Test
    void oneLosslessLinePredictsTheCosecantOfItsPhase() {
        bench.loss = 0;
        Calibration calibration = bench.solve(Method.TRL);
        for (int i = 0; i < bench.grid.size(); i++) {
            double phase = bench.gamma(i).im() * (bench.lines.get(0) - Bench.THRU);
            assertThat(calibration.points().get(i).quality().normalisedDeviation())
                    .isCloseTo(1 / Math.abs(Math.sin(phase)), within(1e-9));
        }
    }

    @Test
    void theCommonLineIsTheOneWhoseWorstPairIsBest() {
        bench.loss = 0;
        List<Double> lengths =
                Stream.concat(Stream.of(Bench.THRU), bench.lines.stream()).toList();
        List<String> ids = List.of("thru", "line-1", "line-2", "line-3", "line-4");
        Calibration calibration = bench.solve(Method.MULTILINE_TRL);
        for (int i = 0; i < bench.grid.size(); i++) {
            double beta = bench.gamma(i).im();
            ToDoubleFunction<Double> worstPair = common -> lengths.stream()
                    .filter(other -> !other.equals(common))
                    .mapToDouble(other -> Math.abs(Math.sin(beta * (other - common))))
                    .min()
                    .orElseThrow();
            double chosen = worstPair.applyAsDouble(lengths.get(
                    ids.indexOf(calibration.points().get(i).quality().commonLine())));
            assertThat(chosen)
                    .isCloseTo(lengths.stream().mapToDouble(worstPair).max().orElseThrow(), within(1e-9));
        }
    }

    private void assertScatter(UnaryOperator<Matrix2> disturb) {
        Map<String, Network> clean = bench.standards(Method.MULTILINE_TRL);
        List<Map<String, Network>> trials = Stream.generate(() -> {
                    Map<String, Network> noisy = new LinkedHashMap<>(clean);
                    noisy.replaceAll((id, raw) ->
                            id.equals("reflect") ? raw : Network.twoPort(bench.grid, i -> disturb.apply(raw.s(i))));
                    return noisy;
                })
                .limit(TRIALS)
                .toList();
        double[] multiline = scatter(trials, Method.MULTILINE_TRL, id -> true);
        List<double[]> singles = clean.keySet().stream()
                .filter(id -> id.startsWith("line"))
                .map(line -> scatter(trials, Method.TRL, id -> id.equals(line) || !id.startsWith("line")))
                .toList();
        Calibration predicted = bench.solve(Method.MULTILINE_TRL);
        for (int i = 0; i < bench.grid.size(); i++) {
            int point = i;
            assertThat(multiline[i])
                    .isCloseTo(
                            predicted.points().get(i).quality().normalisedDeviation(),
                            withinPercentage(SAMPLING_PERCENT));
            assertThat(multiline[i])
                    .isLessThan(singles.stream()
                            .mapToDouble(single -> single[point])
                            .min()
                            .orElseThrow());
        }
    }

    /** The mean of the rms directivity and the rms source match at the tips, whose true values are zero, over σ. */
    private double[] scatter(List<Map<String, Network>> trials, Method method, Predicate<String> used) {
        List<Calibration> solved = trials.stream()
                .map(trial -> {
                    Map<String, Network> chosen = new LinkedHashMap<>(trial);
                    chosen.keySet().removeIf(used.negate());
                    return Solver.solve(
                            bench.kit(),
                            Readings.of(chosen),
                            Settings.of(method).withPlane(ReferencePlane.PROBE_TIPS));
                })
                .toList();
        return IntStream.range(0, bench.grid.size())
                .mapToDouble(i ->
                        (rms(solved, i, PortTerms::directivity) + rms(solved, i, PortTerms::sourceMatch)) / (2 * SIGMA))
                .toArray();
    }

    private static double rms(List<Calibration> solved, int point, Function<PortTerms, Complex> term) {
        return Math.sqrt(solved.stream()
                .map(calibration -> calibration.points().get(point).terms())
                .flatMap(terms -> Stream.of(terms.port1(), terms.port2()))
                .mapToDouble(port -> term.apply(port).absSquared())
                .average()
                .orElseThrow());
    }

    private Matrix2 contact() {
        return new Matrix2(noise(), Complex.ONE, Complex.ONE, noise());
    }

    private Complex noise() {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(SIGMA / Math.sqrt(2));
    }
}
