package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.workflow.Kits;

class DesignCommandTest {
    private static final String KIT = "kit --width 64um --permittivity 12.9 --band 2GHz:45GHz --thru 550um ";

    @TempDir
    private Path folder;

    @Test
    void theLineBothWays() {
        assertThat(design("line --width 64um --gap 42um --permittivity 12.9").out())
                .contains("49.44", "6.95", "1.7786 pF/cm");
        assertThat(design("line --width 64um --impedance 49.4416ohm --permittivity 12.9")
                        .out())
                .containsPattern("Gap: +(42|41.99|42.00)");
        assertThat(design("line --width 64um --permittivity 12.9 --height 50um --ground-width 100um")
                        .err())
                .contains("thinner");
        design("line --width 64um --gap 42um --impedance 50 --permittivity 12.9")
                .assertFailed(2, "not both");
        design("line --width 64um --gap 0um --permittivity 12.9").assertFailed(1, "The gap must be above zero");
        Run.of("design").assertFailed(2, "line, attenuator");
    }

    @Test
    void attenuators() {
        assertThat(design("attenuator --attenuation 10dB --sheet-resistance 50ohm --width 64um --shunt-length 42um")
                        .out())
                .contains("25.975 Ω", "35.136 Ω", "33.248 µm long", "29.884 µm wide");
        assertThat(design("attenuator --attenuation 10dB --topology pi").out())
                .contains("96.248 Ω", "71.151 Ω", "series 25.975 Ω");
        design("attenuator --attenuation 10dB --width 64um").assertFailed(2, "--sheet-resistance");
    }

    @Test
    void lengths() throws IOException {
        String lengths = "lengths --effective-permittivity 6.95 --band 2GHz:45GHz --thru 550um";
        Path table = folder.resolve("plan.csv");
        Run run = design(lengths + " --lines 1,5mm,2mm 3mm --table", table);
        assertThat(run.out()).contains("1.5 mm, 2 mm, 3 mm", "at worst (2 GHz)");
        assertThat(run.err()).contains("No pair of lines differs by 20°");
        assertThat(Files.readAllLines(table))
                .hasSize(202)
                .startsWith("frequency_hz,effective_phase_deg,normalised_deviation,flagged");
        design(lengths).assertFailed(2, "--count");
        design(lengths + " --count 3").assertFailed(2, "--longest");
        design(lengths + " --lines 2 3mm").assertFailed(2, "unit");
    }

    @Test
    void aDesignBecomesAKitThatCanBeTried() {
        Path file = folder.resolve("kit.json");
        Run run = design(
                KIT + "--count 2 --longest 5mm --attenuators 10dB 40dB --topology pi --sheet-resistance 50ohm --try -o",
                file);
        assertThat(run.out()).contains("SIMULATED", "Multiline TRL", "LAR-L", "plane thru-centre", "impedance 50 ohm");
        assertThat(run.err()).contains("calculated", "The resistors of 40 dB take");
        assertThat(Kits.load(file.toString(), folder).standards())
                .containsKeys("thru", "line-2", "short", "open", "match", "attenuator-40db");
        assertThat(run.out()).endsWith(design("try --band 2GHz:45GHz", file).out());
    }

    @Test
    void aFailedDesignWritesNothing() {
        design(KIT + "--attenuators 10dB 10dB -o", folder.resolve("kit.json")).assertFailed(1, "same attenuation");
        design(KIT + "--attenuators 10dB --sheet-resistance 0 -o", folder.resolve("kit.json"))
                .assertFailed(1, "sheet resistance");
        assertThat(folder).isEmptyDirectory();
    }

    private static Run design(String words, Path... files) {
        return Run.of(Stream.concat(Stream.of(("design " + words).split(" ")), Stream.of(files))
                .toArray());
    }
}
