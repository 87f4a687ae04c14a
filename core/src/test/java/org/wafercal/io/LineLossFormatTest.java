package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;

class LineLossFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "0.1 dB/mm"                                     | 100      | 10e9
            "2 dB/cm at 40 GHz"                             | 200      | 40e9
            "0,5dB/cm@1GHz"                                 | 50       | 1e9
            "10 Np/m at 5 GHz"                              | 86.85890 | 5e9
            85                                              | 85       | 10e9
            0                                               | 0        | 10e9
            {"value": "0.3 dB/mm", "frequency": "110 GHz"}  | 300      | 110e9
            {"value": 30, "frequency": 2e9}                 | 30       | 2e9
            {"value": "30 dB/m"}                            | 30       | 10e9
            """)
    void aLossIsReadAsPeopleWriteIt(String written, double decibelsPerMetre, double hertz) {
        Kit kit = withLine("\"loss\": " + written);
        LineLoss loss = kit.line().orElseThrow().loss().orElseThrow();
        assertThat(loss.skin()).isCloseTo(decibelsPerMetre, within(1e-5));
        assertThat(loss.frequency()).isEqualTo(hertz);
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "loss": "0.1 dB"                                | like "0.1 dB/mm"
            "loss": "3 Np/furlong"                          | 3 Np/furlong
            "loss": "-0.1 dB/mm"                            | zero or more
            "loss": "0.1 dB/mm at 10"                       | not a frequency
            "loss": "0.1 dB/mm at 0 GHz"                    | above zero
            "loss": "100 dB/mm"                             | Check both units
            "loss": {"value": 100, "frequency": 10}         | Check both units
            "loss": {"frequency": "1 GHz"}                  | "value" is missing
            "loss": {"value": 100, "freq": "1 GHz"}         | Did you mean "frequency"
            "loss": [1]                                     | not a loss per length
            "uncertainty": {"loss": "-1 dB/m"}              | zero or more
            "uncertainty": {"permittivity": 0.1}            | Did you mean "effectivePermittivity"
            "uncertainty": {"effectivePermittivity": 5}     | smaller than ε_eff
            """)
    void aWrongOneIsRefusedWithItsPlace(String member, String words) {
        assertRefused(() -> withLine(member), "kit.json", "line 1", words);
    }

    @Test
    void theStoredFormOpensAndOutlivesANewCapacitance() {
        Kit kit = KitFormat.parse(InputFiles.read(Path.of("src/test/resources/formats/kit-1-loss.json")), "kit");
        LineMedium line = kit.withCapacitance(1.8e-10).line().orElseThrow();
        assertThat(line.loss()).contains(LineLoss.of(200, 40e9));
        assertThat(line.uncertainty()).isEqualTo(new LineUncertainty(OptionalDouble.of(10), OptionalDouble.of(0.05)));
        assertThat(KitFormat.parse(KitFormat.toBytes(kit), "again")).isEqualTo(kit);
    }

    private static Kit withLine(String member) {
        String json =
                "{\"format\": \"wafercal-kit/1\", \"line\": {\"effectivePermittivity\": 5, %s}, \"standards\": {}}";
        return KitFormat.parse(json.formatted(member).getBytes(StandardCharsets.UTF_8), "kit.json");
    }
}
