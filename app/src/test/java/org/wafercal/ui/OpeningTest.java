package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.fair_acc.chartfx.XYChart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;

class OpeningTest extends WindowTest {
    @BeforeEach
    void runTheDemo() {
        Run.succeeding("demo", "-o", folder);
    }

    @Test
    void aSavedCalibrationCorrectsADeviceButNeverOverItsRawFile() {
        Path raw = folder.resolve("raw/series-resistor.s2p");
        click("#start-open", folder.resolve("results/trl.wcal"));
        click("Correct a device");
        click("#browse-device", raw);
        assertThat(text("#verify-findings")).contains("Cropped from 173 points");
        click("#save-corrected", raw);
        assertThat(dialogs.told).singleElement().asString().contains("one of the inputs");
        click("#save-corrected", folder.resolve("again.s2p"));
        assertThat(folder.resolve("again.s2p"))
                .hasSameBinaryContentAs(folder.resolve("results/trl/series-resistor.s2p"));
    }

    @Test
    void aRecipeFillsTheWizardAndAnUnsavedResultIsGuarded() {
        open(folder.resolve("trl.recipe.json"));
        click("#step-solve");
        assertThat(text(".plane-summary")).contains("TRL, 80 points from 3.25 GHz to 23 GHz");
        Runnable close = () -> stage().fireEvent(new WindowEvent(stage(), WindowEvent.WINDOW_CLOSE_REQUEST));
        interact(close);
        assertThat(dialogs.told).singleElement().asString().contains("not saved");
        assertThat(stage().isShowing()).isTrue();
        assertThat(stage().getTitle()).contains("WaferCal");
    }

    @Test
    void aRecipeWithAMisspeltStandardIsRefusedAsOnTheCommandLine() throws IOException {
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        open(Files.writeString(recipe, Files.readString(recipe).replace("\"line-2\":", "\"lien-2\":")));
        assertThat(dialogs.told).singleElement().asString().contains("no standard \"lien-2\"");
    }

    @Test
    void aTouchstoneFileIsPlottedAndABrokenOneExplained() throws IOException {
        open(folder.resolve("raw/amplifier.s2p"));
        assertThat(lookup(".plot").queryAllAs(XYChart.class))
                .extracting(chart -> chart.getAllDatasets().size())
                .containsExactlyInAnyOrder(2, 4, 4);
        assertThat(text(".simulated")).isEqualTo("SIMULATED");
        open(Files.writeString(folder.resolve("bad.s2p"), "# GHx\n"));
        assertThat(dialogs.told).singleElement().asString().contains("bad.s2p: line 1");
    }
}
