package org.wafercal.ui.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.ItemType;

class TraceableLarJourneyTest extends PanelTest {
    @Test
    void characteriseThenLarThenCompareGivesTheCommandLinesNumbers() throws IOException {
        Path first = simulate("first");
        Path second = simulate("second", "--seed", "7");
        Path characterising = solve(first, "multiline-trl");
        Path reference = solve(second, "multiline-trl");
        Path raw = first.resolve("raw/attenuator-10db.s2p");
        Path kit = folder.resolve("cli-kit.json");
        Run characterised = Run.succeeding(
                "characterize",
                characterising,
                raw,
                "--kit",
                "gaas",
                "--standard",
                "attenuator-10db",
                "--model",
                "polynomial",
                "-o",
                kit,
                "--table",
                folder.resolve("cli-zref.csv"));
        Files.copy(kit, second.resolve("kit.json"), StandardCopyOption.REPLACE_EXISTING);
        Run compared = Run.succeeding("compare", solve(second, "lar"), reference, "-o", folder.resolve("cli.csv"));

        menu("Characterise an attenuator (Zref)");
        assertThat(text("#zref-missing")).contains("Choose the reference calibration");
        click("#browse-zref-reference", characterising);
        assertThat(text("#zref-missing")).contains("raw reading of attenuator-10db");
        click("#browse-zref-reading", raw);
        choose("#zref-model", "Table, as measured");
        assertThat(Quantity.RESISTANCE.parse(figure("#zref-rms"))).isLessThan(1e-9);
        choose("#zref-model", "Polynomials");
        assertThat(figure("#zref-misfit")).isEqualTo(bounds(characterised, "Misfit"));
        assertThat(characterised.out()).contains(figure("#zref-mean"), figure("#zref-rms"));
        click("#zref-export", folder.resolve("zref.csv"));
        assertThat(folder.resolve("zref.csv")).hasSameTextualContentAs(folder.resolve("cli-zref.csv"));
        click("#zref-write", folder.resolve("kit.json"));
        assertThat(folder.resolve("kit.json")).hasSameTextualContentAs(kit);

        click("#zref-calibrate");
        click("#next");
        click("#choose-folder", second.resolve("raw"));
        click("#next");
        dialogs.replies.add("Traceable LAR");
        click("#add-to-project");

        add(ItemType.CALIBRATION, reference);
        menu("Compare calibrations");
        retype("#comparison-limit", "0.06");
        List<String> row = cells("#comparison-table").get(0);
        assertThat(row).startsWith("Traceable LAR", "LAR, per-port", "10 dB").endsWith("Pass");
        assertThat(row.get(3) + " / " + row.get(4)).isEqualTo(bounds(compared, "First order"));
        assertThat(compared.out()).contains(text("#comparison-sentence").replace("Traceable LAR: ", ""));
        click("#comparison-curves", folder.resolve("window.csv"));
        assertThat(folder.resolve("window.csv")).hasSameTextualContentAs(folder.resolve("cli.csv"));

        dialogs.replies.add("Second day");
        click("#comparison-store");
        saveAndReopen();
        assertThat(rows()).contains("Second day", "gaas (characterised)");
        assertThat(cells("#comparison-table")).containsExactly(row);
        assertThat(figure("#zref-misfit")).isEqualTo(bounds(characterised, "Misfit"));
        assertThat(dialogs.told).isEmpty();
    }
}
