package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.calibration.Finding.Severity.CAUTION;
import static org.wafercal.calibration.Finding.Severity.FAULT;
import static org.wafercal.method.LossySubstrateTest.between;
import static org.wafercal.method.ResistorKit.assertTold;
import static org.wafercal.method.ResistorKit.warnings;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** One capacitance is used, or passes its check, only where the resistor bears it out over the whole sweep. */
class ResistorOnLossyLinesTest {
    private static final double C = 1.6e-10;
    private static final double[][] BANDS = {{0.1, 10}, {1, 20}, {0.1, 40}, {0.2, 110}, {1, 110}, {2, 50}};

    @Test
    void noStraysOnLowLossLinesAreTold() {
        for (int seed = 0; seed < 24; seed++) {
            Wafer wafer = Wafer.random(seed);
            Calibration solved = wafer.solve(OptionalDouble.empty());
            assertThat(ResistorKit.fitted(solved, "Line capacitance")).isCloseTo(C, withinPercentage(0.3));
            assertThat(warnings(solved)).noneMatch(FindingKind.SERIES_RESISTOR_DOUBTFUL::is);
            assertThat(warnings(wafer.solve(OptionalDouble.of(C)))).noneMatch(FindingKind.SERIES_RESISTOR_DOUBTFUL::is);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void siliconThatRelaxesWithinTheSweepHasNoOneCapacitance(boolean logarithmic) {
        Wafer wafer = new Wafer(1, 0.1e9, 10e9, logarithmic);
        wafer.series = hertz -> new Complex(12000, 2 * Math.PI * hertz * 1e-6);
        wafer.shunt = underOxide(5 * C, 1.25 * C, 24);
        assertThat(wafer.error(wafer.solve(OptionalDouble.empty()))).isLessThan(0.01);
        assertTold(wafer.solve(OptionalDouble.of(5 * C)), FAULT, "lossy substrate", "to 10 GHz");
        assertThat(wafer.capacitance().warnings()).anyMatch(text -> text.contains("lossy substrate"));
    }

    @Test
    void aLossTangentOfFourHundredthsIsUsed() {
        Wafer wafer = new Wafer(1, 0.1e9, 40e9, false);
        wafer.shunt = withLossTangent(0.04);
        assertThat(wafer.error(wafer.solve(OptionalDouble.empty()))).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.012, 0.02, 0.04, 0.06})
    void aLossTangentThatIsLeftOutIsToldWithItsSize(double tangent) {
        Wafer wafer = new Wafer(1, 1e9, 20e9, false);
        wafer.inductance = 20e-12;
        wafer.shunt = withLossTangent(tangent);
        Calibration solved = wafer.solve(tangent < 0.03 ? OptionalDouble.empty() : OptionalDouble.of(C));
        assertTold(solved, CAUTION, "lossy substrate", "to 20 GHz");
        assertThat(solved.findings()).anySatisfy(finding -> {
            Matcher size = Pattern.compile("off by about (0\\.\\d+)").matcher(finding.text());
            assertThat(size.find()).isTrue();
            assertThat(Double.parseDouble(size.group(1))).isCloseTo(tangent / 2, withinPercentage(25));
        });
        assertThat(wafer.capacitance().warnings()).anyMatch(text -> text.contains("lossy substrate"));
    }

    static DoubleFunction<Complex> withLossTangent(double tangent) {
        return hertz -> new Complex(tangent, 1).times(2 * Math.PI * hertz * C);
    }

    static DoubleFunction<Complex> underOxide(double oxide, double silicon, double conductance) {
        return hertz -> Complex.imaginary(-1 / (2 * Math.PI * hertz * oxide))
                .plus(new Complex(conductance, 2 * Math.PI * hertz * silicon).reciprocal())
                .reciprocal();
    }

    /** Lines from closed forms and a resistor from circuit theory, measured with noise. */
    static final class Wafer {
        final SiliconBench bench = new SiliconBench();
        DoubleFunction<Complex> series = hertz -> new Complex(1500, 2 * Math.PI * hertz * 4e-7);
        DoubleFunction<Complex> shunt = withLossTangent(0);
        double ohms = 100;
        double inductance;
        double gap;
        double contacts;

        Wafer(int seed, double from, double to, boolean logarithmic) {
            bench.grid = logarithmic
                    ? FrequencyGrid.of(IntStream.range(0, 61)
                            .mapToDouble(i -> from * Math.pow(to / from, i / 60.0))
                            .toArray())
                    : FrequencyGrid.linear(from, to, 101);
            bench.noise = 3e-4;
            bench.random = new Random(new SplittableRandom(seed).nextLong());
        }

        static Wafer random(int seed) {
            double[] band = BANDS[seed / 2 % BANDS.length];
            Wafer wafer = new Wafer(seed, band[0] * 1e9, band[1] * 1e9, seed % 2 == 0);
            Random random = wafer.bench.random;
            wafer.series = LossySubstrateTest.series(false, random);
            wafer.shunt = withLossTangent(between(random, 1e-4, 2e-3));
            wafer.ohms = between(random, 50, 150);
            wafer.inductance = 40e-12 * random.nextDouble();
            wafer.gap = 8e-15 * random.nextDouble();
            return wafer;
        }

        Complex zc(int i) {
            return series.apply(bench.grid.hertz(i))
                    .dividedBy(shunt.apply(bench.grid.hertz(i)))
                    .sqrt();
        }

        Complex gamma(int i) {
            return zc(i).times(shunt.apply(bench.grid.hertz(i)));
        }

        /** The largest relative error of Zc at a good point. */
        double error(Calibration solved) {
            return IntStream.range(0, bench.grid.size())
                    .filter(i -> solved.status(i) == Quality.Status.GOOD)
                    .mapToDouble(i -> solved.points()
                            .get(i)
                            .standards()
                            .nativeImpedance1()
                            .dividedBy(zc(i))
                            .minus(Complex.ONE)
                            .abs())
                    .max()
                    .orElseThrow();
        }

        Calibration solve(OptionalDouble capacitance) {
            return solve(capacitance, Settings.of(Method.MULTILINE_TRL));
        }

        LineCapacitance capacitance() {
            Calibration lines = solve(
                    OptionalDouble.empty(), Settings.of(Method.MULTILINE_TRL).withImpedance(ReferenceImpedance.NATIVE));
            return LineCapacitance.fromSeriesResistor(lines, longest(), resistor(), ohms, OptionalDouble.empty());
        }

        private double longest() {
            return Math.min(7e-3, 3 / gamma(bench.grid.size() - 1).re());
        }

        private Network resistor() {
            return bench.raw(i -> SiliconBench.inSeries(new Complex(ohms, bench.grid.omega(i) * inductance)
                    .reciprocal()
                    .plus(Complex.imaginary(bench.grid.omega(i) * gap))
                    .reciprocal()));
        }

        private Calibration solve(OptionalDouble capacitance, Settings settings) {
            Map<String, Standard> standards = new LinkedHashMap<>();
            Map<String, Network> raw = new LinkedHashMap<>();
            for (double share : new double[] {0, 0.06, 0.19, 0.46, 1}) {
                double length = share * longest();
                Matrix2 contact = SiliconBench.inSeries(Complex.real(contacts * bench.random.nextDouble()));
                standards.put(
                        "line-" + share,
                        new Standard.Line(share == 0 ? Standard.Type.THRU : Standard.Type.LINE, length));
                raw.put(
                        "line-" + share,
                        bench.raw(
                                i -> Checks.connect(contact, LossySubstrateTest.line(zc(i), gamma(i).times(length)))));
            }
            standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
            raw.put("short", bench.raw(i -> Matrix2.IDENTITY.times(Complex.real(-1))));
            standards.put("resistor", new Standard.SeriesResistor(ohms, 0));
            raw.put("resistor", resistor());
            int middle = bench.grid.size() * 2 / 3;
            double permittivity = Math.pow(gamma(middle).im() * 3e8 / bench.grid.omega(middle), 2);
            Kit kit = new Kit("Lines", Optional.of(new LineMedium(permittivity, capacitance)), standards);
            return Solver.solve(kit, Readings.of(raw).withSwitchTerms(bench.switchTerms()), settings);
        }
    }
}
