package org.wafercal.math.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.wafercal.Checks;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

class SweepArithmeticTest {
    private final Random random = new Random(12);

    @Test
    void theMedianIsThatOfTheSortedValues() {
        for (int trial = 0; trial < 2000; trial++) {
            // Few different values give many ties.
            int kinds = 1 + random.nextInt(60);
            double[] values = random.ints(1 + random.nextInt(40), 0, kinds)
                    .asDoubleStream()
                    .toArray();
            double[] sorted = DoubleStream.of(values).sorted().toArray();
            int count = sorted.length;
            double[] withGaps = DoubleStream.concat(DoubleStream.of(Double.NaN), DoubleStream.of(values))
                    .toArray();

            assertThat(Median.of(withGaps)).isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
            assertThat(Median.upper(DoubleStream.of(withGaps))).isEqualTo(sorted[count / 2]);
            assertThat(Median.quantile(withGaps, 0.25)).isCloseTo(new Percentile().evaluate(values, 25), within(1e-12));
        }
    }

    @Test
    void nothingKnownHasNoMedianAndInfinityCounts() {
        assertThat(Median.of(new double[] {Double.NaN})).isNaN();
        assertThat(Median.of(
                        new double[] {Double.POSITIVE_INFINITY, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY}))
                .isInfinite();
    }

    @Test
    void theRunningMedianIsThatOfTheLastFive() {
        double[] values = random.doubles(500).toArray();
        Median.Running running = new Median.Running(values[0]);
        for (int n = 1; n < values.length; n++) {
            running.add(values[n]);
            assertThat(running.median())
                    .isCloseTo(
                            new Percentile().evaluate(Arrays.copyOfRange(values, Math.max(0, n - 4), n + 1), 50),
                            within(1e-15));
        }
    }

    @Test
    void aPhaseIsThatOfTheLibraryEverywhere() {
        double[] edges = {0, -0.0, 1, -1, 1e-300, -1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        Stream<Complex> onEdges = DoubleStream.of(edges)
                .boxed()
                .flatMap(re -> DoubleStream.of(edges).mapToObj(im -> new Complex(re, im)));
        Stream<Complex> anywhere = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
                .limit(200_000);

        double worst = Stream.concat(onEdges, anywhere)
                .mapToDouble(z -> Math.abs(Phase.of(z) - Math.atan2(z.im(), z.re())))
                .max()
                .orElseThrow();

        assertThat(worst).isLessThan(1e-15);
        assertThat(Phase.of(new Complex(1, Double.NaN))).isNaN();
    }

    @Test
    void aFlatMatrixCalculatesAsTheOrdinaryOne() {
        for (int trial = 0; trial < 100; trial++) {
            Matrix2 a = Checks.randomTwoPort(random);
            Matrix2 b = Checks.randomTwoPort(random);
            FlatMatrix flat = FlatMatrix.of(a);
            Matrix2 quotient = a.times(b.inverse()).times(b.determinant());

            assertThat(flat.times(FlatMatrix.of(b)).toMatrix()).isEqualTo(a.times(b));
            assertThat(flat.inverse().toMatrix()).isEqualTo(a.inverse());
            assertClose(
                    flat.traceWithAdjugateOf(FlatMatrix.of(b)), quotient.m11().plus(quotient.m22()), 1e-12);
        }
    }
}
