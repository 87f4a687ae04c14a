package org.wafercal.ui.impedance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class SeriesCapacitanceTest extends PanelTest {
    @Test
    void thePageAndTheCommandGiveTheSimulatorsCapacitanceAndStoreIt() {
        Path day = simulate("day");
        Path lines = solve(day, "multiline-trl");
        Path resistor = day.resolve("raw/series-resistor.s2p");
        Path kit = day.resolve("measured.json");
        Run run = Run.succeeding(
                "capacitance", lines, "--series-resistor", resistor, "--resistance", "100ohm", "-o", kit);
        double stored = KitFormat.parse(InputFiles.read(kit), "kit")
                .line()
                .orElseThrow()
                .capacitance()
                .orElseThrow();
        assertThat(stored).isCloseTo(1.7882e-10, withinPercentage(0.3)).isNotEqualTo(1.7882e-10);

        open(PageState.of(CapacitancePage.KIND));
        add(ItemType.CALIBRATION, lines);
        add(ItemType.MEASUREMENT, resistor);
        awaitIdle();
        choose("#capacitance-way", "A series resistor");
        assertThat(text("#capacitance-missing")).contains("ohmmeter");
        retype("#capacitance-series-resistance", "100ohm");
        String shown = figure("#capacitance-value");
        assertThat(run.out()).contains(shown);
        saveAndReopen();
        assertThat(figure("#capacitance-value")).isEqualTo(shown);

        Run wrongFile = Run.of(
                "capacitance",
                lines,
                "--series-resistor",
                day.resolve("raw/attenuator-6db.s2p"),
                "--resistance",
                "100ohm");
        assertThat(wrongFile.status()).isEqualTo(1);
        assertThat(wrongFile.err()).contains("attenuator-6db.s2p", "as an attenuator has");
        assertThat(Run.of(
                                "capacitance",
                                lines,
                                "--series-resistor",
                                resistor,
                                "--resistance",
                                "100ohm",
                                "--degree",
                                "1")
                        .status())
                .isEqualTo(2);
        assertThat(Run.succeeding("capacitance", lines, "--series-resistor", resistor, "--resistance", "100kohm")
                        .out())
                .contains("FAIL");
    }
}
