package org.wafercal.ui.impedance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class CapacitancePageTest extends PanelTest {
    @Test
    void bothWaysGiveTheCommandLinesValueAndItIsSavedToTheKit() {
        open(PageState.of(CapacitancePage.KIND));
        assertThat(text("#capacitance-missing")).contains("Choose a multiline TRL");

        Path day = simulate("day");
        Path lines = solve(day, "multiline-trl");
        Path load = day.resolve("raw/match.s2p");
        add(ItemType.CALIBRATION, lines);
        add(ItemType.MEASUREMENT, load);
        awaitIdle();
        assertThat(text("#capacitance-missing")).contains("ohmmeter");
        retype("#capacitance-resistance", "50 ohm");
        String fromLoad = figure("#capacitance-value");
        assertThat(Run.succeeding("capacitance", lines, "--load", load, "--resistance", "50ohm")
                        .out())
                .contains(fromLoad);
        // The simulator's lines have the kit's capacitance.
        assertThat(Quantity.CAPACITANCE_PER_LENGTH.parse(fromLoad))
                .isCloseTo(1.7882e-10, Percentage.withPercentage(0.5));

        click("#capacitance-save");
        assertThat(Quantity.CAPACITANCE_PER_LENGTH.format(services()
                        .project()
                        .kits()
                        .get(0)
                        .value()
                        .line()
                        .orElseThrow()
                        .capacitance()
                        .orElseThrow()))
                .isEqualTo(fromLoad);

        choose("#capacitance-way", "The line's DC resistance");
        retype("#capacitance-line-resistance", "8.5 ohm/cm");
        String fromLine = figure("#capacitance-value");
        assertThat(Run.succeeding("capacitance", lines, "--resistance", "8.5ohm/cm")
                        .out())
                .contains(fromLine);
        saveAndReopen();
        assertThat(figure("#capacitance-value")).isEqualTo(fromLine).isNotEqualTo(fromLoad);
    }
}
