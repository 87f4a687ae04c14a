package org.wafercal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.CoupledKit;

/** The second tier leaves the crosstalk of the thru in the error terms, and the budget must say so. */
class CoupledThruTest {
    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"MULTILINE_TRL", "LAR", "LRM", "SOLT"})
    void theErrorOfASeriesResistorIsWithinItsUncertainty(Method method) {
        CoupledKit bench = new CoupledKit(1, CoupledKit.ALIKE);
        Settings settings = Settings.of(method)
                .withPlane(ReferencePlane.THRU_CENTRE)
                .withCrosstalk(CoupledKit.EQUAL_PAIRS)
                .withUncertainty(InputUncertainty.NONE.with(UncertaintySource.NOISE, 1e-5));
        Readings readings =
                Readings.of(bench.standards(method, CoupledKit.EQUAL_PAIRS)).withSwitchTerms(bench.switchTerms());
        UncertainNetwork found = new LinearUncertainty(new Problem(bench.kit(), readings, settings, Map.of()))
                .budget(RawDevice.of(bench.raw(bench::resistor)))
                .total();
        double[] ratios = IntStream.range(0, found.network().grid().size())
                .mapToDouble(i -> found.network()
                                .s(i)
                                .m21()
                                .minus(bench.atFiftyOhms(bench.resistor(i), i).m21())
                                .abs()
                        / found.combined(i, 1))
                .toArray();
        assertThat(Median.of(ratios)).isBetween(0.5, 2.0);
    }
}
