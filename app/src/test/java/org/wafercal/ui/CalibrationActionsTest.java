package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import javafx.scene.control.TabPane;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.io.InputFiles;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.ItemType;

class CalibrationActionsTest extends PanelTest {
    private Path day;

    @BeforeEach
    void simulateADay() {
        day = simulate("day");
    }

    @Test
    void selectedCalibrationsAreComparedAgainstTheMultilineOne() {
        Stream.of("lar", "multiline-trl", "lar-l").forEach(method -> add(ItemType.CALIBRATION, solve(day, method)));
        select("lar.wcal", "multiline-trl.wcal", "lar-l.wcal");
        menu("Compare");

        assertThat(text("#comparison-headline")).contains("Against multiline-trl.wcal");
        assertThat(cells("#comparison-table")).extracting(row -> row.get(0)).containsExactly("lar.wcal", "lar-l.wcal");
        assertThat(exported("#comparison-bounds")).contains("Plane: thru-centre", "Impedance: 50 Ω", "SIMULATED");
    }

    @Test
    void theExportsOfACalibrationStateItsPlaneAndImpedance() {
        open(solve(day, "multiline-trl"));
        assertThat(exported("#evidence .plot-pane")).contains("Plane: thru-centre", "Impedance: 50 Ω", "SIMULATED");
        click("Correct a device");
        click("#browse-device", day.resolve("raw/amplifier.s2p"));
        assertThat(exported("#verify-plots .plot-pane")).contains("thru-centre", "50 ohm", "SIMULATED");
    }

    @Test
    void aRemovedSubstrateCapacitanceIsInSightBesideTheResult() {
        open(day.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        retype("#substrate-capacitance", "5 fF");
        click("#next");
        click("#browse-device", day.resolve("raw/amplifier.s2p"));
        assertThat(text(".plane-summary")).contains("ΔCp of 5 fF removed");
    }

    @Test
    void aPageBehindComesBackAfterAChangeOfTheme() {
        open(solve(day, "lrrm"));
        menu("New calibration");
        click("#toolbar-theme");
        menu("Previous tab");
        assertThat(text("#findings")).contains("Match inductance", "Residual of the open");
    }

    @Test
    void theKeysLeaveAPageThatHasTabsOfItsOwn() {
        menu("Notes");
        open(solve(day, "lar"));
        click("Correct a device");
        push(KeyCode.SHORTCUT, KeyCode.PAGE_UP);
        assertThat(onFxThread(() -> lookup("#pages")
                        .queryAs(TabPane.class)
                        .getSelectionModel()
                        .getSelectedItem()
                        .getText()))
                .isEqualTo("Notes");
    }

    private String exported(String plot) {
        Path svg = folder.resolve("plot.svg");
        interact(() -> lookup(plot)
                .query()
                .fireEvent(new ContextMenuEvent(ContextMenuEvent.CONTEXT_MENU_REQUESTED, 0, 0, 400, 300, true, null)));
        click("Export as SVG…", svg);
        return new String(InputFiles.read(svg), StandardCharsets.UTF_8);
    }
}
