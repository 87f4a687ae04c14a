package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

class FindingsTest {
    private final Bench bench = new Bench();

    @Test
    void aFlaggedBandIsTheBandOfItsFinding() {
        Calibration trl = bench.solve(Method.TRL);

        Finding finding = only(trl, "ill-conditioned");

        assertThat(finding.severity()).isEqualTo(Finding.Severity.CAUTION);
        assertThat(finding.standard()).isEmpty();
        assertThat(finding.bands())
                .isNotEmpty()
                .isEqualTo(trl.grid().runs(i -> trl.status(i) == Quality.Status.ILL_CONDITIONED));
        assertThat(trl.warnings()).contains(finding.text());
    }

    @Test
    void aFindingNamesItsStandard() {
        Map<String, Network> standards = bench.standards(Method.LAR);
        Complex sixDecibels = Complex.real(0.5);
        standards.put("pad", bench.rawAtCentre(i -> new Matrix2(Complex.ZERO, sixDecibels, sixDecibels, Complex.ZERO)));
        standards.put("line-1", bench.raw(i -> bench.line(i, 1e-3)));

        Calibration lar = bench.solve(Method.LAR, standards);

        assertThat(only(lar, "attenuation-not-nominal").standard()).contains("pad");
        assertThat(only(lar, "attenuation-not-nominal").text())
                .contains("the attenuator \"pad\" attenuates by 6.02 dB, but the kit says 10 dB");
        assertThat(only(lar, "standard-unused").standard()).contains("line-1");
        assertThat(only(lar, "standard-unused").severity()).isEqualTo(Finding.Severity.NOTE);
    }

    @Test
    void bareWarningsBecomeCautions() {
        Calibration solved = bench.solve(Method.LAR);

        Calibration made = new Calibration(
                solved.method(),
                solved.plane(),
                solved.impedance(),
                solved.thruLength(),
                solved.grid(),
                solved.points(),
                List.of("100 % sure"));

        assertThat(made.findings())
                .containsExactly(new Finding(
                        Finding.Severity.CAUTION, "stored-warning", "100 % sure", List.of(), Optional.empty()));
        assertThat(made.warnings()).containsExactly("100 % sure");
    }

    /** The list holds the codes that have been released. */
    @Test
    void everyCodeStays() throws IOException {
        assertThat(Stream.of(FindingKind.values()).map(FindingKind::code))
                .containsAll(Files.readAllLines(Path.of("src/test/resources/finding-codes.txt")));
    }

    private static Finding only(Calibration calibration, String code) {
        List<Finding> found = calibration.findings().stream()
                .filter(finding -> finding.code().equals(code))
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }
}
