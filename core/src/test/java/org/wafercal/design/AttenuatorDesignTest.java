package org.wafercal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.Checks;
import org.wafercal.design.AttenuatorDesign.Topology;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.Parameters;

class AttenuatorDesignTest {
    private static final Complex FIFTY = Complex.real(50);

    @Test
    void theFiguresAtTenAndTwentyDecibels() {
        assertThat(tee(10).series()).isCloseTo(25.975, within(5e-4));
        assertThat(tee(10).shunt()).isCloseTo(35.136, within(5e-4));
        AttenuatorDesign pi = new AttenuatorDesign(Topology.PI, 10, 50);
        assertThat(pi.shunt()).isCloseTo(96.248, within(5e-4));
        assertThat(pi.series()).isCloseTo(71.151, within(5e-4));
        assertThat(new AttenuatorDesign(Topology.PI, 20, 50).series()).isCloseTo(247.5, within(1e-9));
    }

    /** The thesis cuts its digits off and does not round them. */
    @ParameterizedTest
    @CsvSource({
        "3, 8.54, 141.92",
        "6, 16.61, 66.93",
        "10, 25.97, 35.13",
        "20, 40.90, 10.10",
        "30, 46.93, 3.16",
        "40, 49.009, 1.00"
    })
    void tableIii5(double decibels, String series, String shunt) {
        assertPrinted(tee(decibels).series(), series);
        assertPrinted(tee(decibels).shunt(), shunt);
    }

    /** The thesis sizes its films from resistances in whole ohms. */
    @ParameterizedTest
    @CsvSource({
        "3, 9, 11.52, 141, 7.44, 42",
        "6, 17, 21.76, 67, 15.67, 42",
        "10, 26, 33.28, 35, 30.00, 42",
        "20, 41, 52.48, 10, 105.00, 42",
        "30, 47, 60.16, 3, 41.66, 5",
        "40, 49, 62.72, 1, 125.00, 5"
    })
    void tableIii6(double decibels, double r1, String seriesLength, double r3, String shuntWidth, double shuntLength) {
        assertPrinted(FilmResistor.ofWidth(r1, 50, 64).length(), seriesLength);
        assertPrinted(FilmResistor.ofLength(2 * r3, 50, shuntLength).width(), shuntWidth);

        AttenuatorDesign design = tee(decibels);
        assertThat(Math.rint(design.series())).isEqualTo(r1);
        // The table's 141 Ω is a slip: 141.93 Ω rounds to 142 Ω.
        assertThat(Math.rint(design.shunt())).isEqualTo(decibels == 3 ? r3 + 1 : r3);
        AttenuatorDesign.Film film = design.film(50, 64, shuntLength);
        assertThat(film.series().length() * r1 / design.series())
                .isCloseTo(Double.parseDouble(seriesLength), within(0.01));
        assertThat(film.shunt().width() * design.shunt() / r3).isCloseTo(Double.parseDouble(shuntWidth), within(0.01));
    }

    @Test
    void theWholeOhmsOfTableIii6MissThirtyDecibels() {
        Matrix2 s = Parameters.abcdToS(series(47).times(shunt(3)).times(series(47)), FIFTY);
        assertThat(-20 * Math.log10(s.m21().abs())).isCloseTo(30.45, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 50", "3, 75", "10, 50", "60, 25"})
    void bothTopologiesAreMatchedAndGiveTheSameStandard(double decibels, double ohms) {
        AttenuatorDesign pi = new AttenuatorDesign(Topology.PI, decibels, ohms);
        AttenuatorDesign tee = pi.equivalentTee();
        Complex n = Complex.real(Math.pow(10, -decibels / 20));
        Matrix2 ideal = new Matrix2(Complex.ZERO, n, n, Complex.ZERO);
        Matrix2 piChain = shunt(pi.shunt()).times(series(pi.series())).times(shunt(pi.shunt()));
        Checks.assertClose(Parameters.abcdToS(piChain, Complex.real(ohms)), ideal, 1e-12);
        Checks.assertClose(series(tee.series()).times(shunt(tee.shunt())).times(series(tee.series())), piChain, 1e-9);

        CoplanarLine line = new CoplanarLine(64e-6, 42e-6, 12.9, OptionalDouble.empty(), OptionalDouble.empty());
        Standard.Attenuator made = (Standard.Attenuator) new KitDesign("", line, 0, List.of(), List.of(pi))
                .toKit()
                .standard("attenuator-" + Quantity.NUMBER.format(decibels) + "db");
        Checks.assertClose(
                Parameters.abcdToS(made.dcResistance().orElseThrow().abcd(0), Complex.real(ohms)), ideal, 1e-5);
        assertThat(made.model()).isEmpty();
    }

    private static void assertPrinted(double value, String printed) {
        BigDecimal expected = new BigDecimal(printed);
        assertThat(new BigDecimal(value, new MathContext(12)).setScale(expected.scale(), RoundingMode.DOWN))
                .isEqualTo(expected);
    }

    private static AttenuatorDesign tee(double decibels) {
        return new AttenuatorDesign(Topology.TEE, decibels, 50);
    }

    private static Matrix2 series(double ohms) {
        return Matrix2.unitDiagonal(Complex.real(ohms), Complex.ZERO);
    }

    private static Matrix2 shunt(double ohms) {
        return Matrix2.unitDiagonal(Complex.ZERO, Complex.real(1 / ohms));
    }
}
