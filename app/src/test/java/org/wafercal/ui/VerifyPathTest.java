package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.CheckBox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.Printed;

/** From a device in Verify, one click shows its uncertainty and one more writes its report. */
class VerifyPathTest extends WindowTest {
    private Path pdf;

    @BeforeEach
    void simulate() {
        Run.succeeding("simulate", "--from", "2GHz", "--to", "42GHz", "--points", "21", "-o", folder);
        pdf = folder.resolve("report.pdf");
    }

    @Test
    void theWizardNeedsNoProjectAndNothingTyped() throws IOException {
        open(folder.resolve("multiline-trl.recipe.json"));
        click("#step-verify");
        click("#browse-device", folder.resolve("raw/series-resistor.s2p"));
        click("#browse-reference", folder.resolve("truth/series-resistor.s2p"));
        assertThat(text("#verdicts")).contains("PASS: 3 of 3", "Reciprocal within the uncertainty");
        List<String> tree = rows();

        click("#tab-verify-uncertainty");
        assertThat(text("#verify-uncertainty"))
                .contains(
                        "Band: 95 %",
                        "Combined", "Receiver noise", "estimated", "degrees of freedom", "common to all standards");

        click("#verify-report", pdf);
        assertThat(Printed.text(pdf))
                .contains(
                        "Verdict: PASS",
                        "Device series-resistor.s2p",
                        "Checks of series-resistor.s2p",
                        "Reciprocal within the uncertainty",
                        "Estimated from this calibration's standards",
                        "open, a spare standard",
                        "Chain of traceability",
                        "Decision rules")
                .doesNotContain("When the project was saved", "No device was supplied");
        assertThat(rows()).isEqualTo(tree);
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void aCalibrationsPageEstimatesWhatItsRecipeDoesNotState() throws IOException {
        Path file = openOn("multiline-trl", "series-resistor");
        retype("#passivity-limit", "0.5");
        click("#tab-verify-uncertainty");
        assertThat(text("#verify-uncertainty")).contains("The recipe states nothing about the station");
        click("#verify-report", pdf);
        assertThat(Printed.text(pdf))
                .contains(
                        CalibrationFile.read(file).sha256(),
                        "Calibration cal.wcal",
                        "The typed limit 0.5",
                        "The limit is k·u")
                .contains("The recipe states nothing about the station");

        fire("#uncertainty-more");
        assertThat(tabs()).containsExactly("cal.wcal", "Uncertainty");
        assertThat(text("#uncertainty-obstacle")).doesNotContain("Choose");
        assertThat(onFxThread(
                        () -> lookup("#u-from-data").queryAs(CheckBox.class).isSelected()))
                .isTrue();
    }

    @Test
    void withoutRedundancyItSaysWhatToMeasureAndCallsTheLimitsFixed() throws IOException {
        openOn("lar", "series-resistor");
        assertThat(text("#verdicts")).contains("The fixed limit is 0.01", "The default limits are fixed ones");
        click("#tab-verify-uncertainty");
        assertThat(text("#verify-no-uncertainty")).contains("no uncertainty").containsIgnoringCase("measure");
        click("#verify-report", pdf);
        assertThat(Printed.text(pdf))
                .contains("The fixed limit 0.01, by simple acceptance", "They have no uncertainty");
    }

    @Test
    void theReportReplacesNoInput() throws IOException {
        openOn("lar", "series-resistor");
        Path device = folder.resolve("raw/series-resistor.s2p");
        byte[] before = Files.readAllBytes(device);
        click("#verify-report", device);
        assertThat(device).hasBinaryContent(before);
        assertThat(dialogs.told).singleElement().asString().contains("overwritten");
    }

    private void fire(String button) {
        interact(() -> lookup(button).queryButton().fire());
        awaitIdle();
    }

    private Path openOn(String method, String device) {
        Path file = folder.resolve("cal.wcal");
        Run.succeeding("solve", folder.resolve(method + ".recipe.json"), "-o", file);
        open(file);
        click("Correct a device");
        click("#browse-device", folder.resolve("raw/" + device + ".s2p"));
        return file;
    }
}
