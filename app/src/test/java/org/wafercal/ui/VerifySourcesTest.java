package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;

/** The way between Verify and the sources of uncertainty that it uses. */
class VerifySourcesTest extends WindowTest {
    private static final String OMITTED = "The estimate from the standards is not in this uncertainty";

    @BeforeEach
    void simulate() {
        Run.succeeding("simulate", "--from", "2GHz", "--to", "42GHz", "--points", "21", "-o", folder);
    }

    @Test
    void aSilentRecipeGetsTheEstimateAndAStatedSourceKeepsIt() {
        open(folder.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        unfold();
        retype("#u-placement", "1 um");
        verifyADevice();
        assertThat(text("#verify-uncertainty"))
                .contains("Receiver noise", "estimated", "Probe placement", "the largest k")
                .doesNotContain(OMITTED);
        Path saved = folder.resolve("saved.wcal");
        click("#save-calibration", saved);
        assertThat(CalibrationFile.read(saved).recipe().settings().uncertainty().fromData())
                .isTrue();
    }

    @Test
    void aRecipeThatSwitchesTheEstimateOffKeepsItOff() throws IOException {
        open(recipeWith("{\"fromData\": false}"));
        click("#step-solve");
        unfold();
        assertThat(estimates()).isFalse();
    }

    @Test
    void statedSourcesAloneAreSaidToLackTheEstimateAndTheButtonLeadsToIt() throws IOException {
        openSolved(recipeWith("{\"placement\": \"1 um\"}"));
        assertThat(text("#verify-omission")).contains(OMITTED, "tick \"Estimate from the redundant standards\"");
        assertThat(text("#verdicts")).contains(OMITTED).doesNotContain("fromData");

        click("#uncertainty-add-estimate");
        assertThat(estimates()).isFalse();
        click("#u-from-data");
        click("#step-verify");
        assertThat(text("#verdicts"))
                .contains("Reciprocal within the uncertainty")
                .doesNotContain(OMITTED);
    }

    @Test
    void theWizardsButtonUnfoldsItsOwnSources() {
        open(folder.resolve("lar.recipe.json"));
        verifyADevice();
        assertThat(text("#verify-no-uncertainty"))
                .contains("Save as a profile…", "Use a profile…")
                .doesNotContain("wafercal station", "recipe");
        click("#uncertainty-state");
        assertThat(tabs()).containsExactly("lar.recipe.json");
        assertInSight("#u-use-profile");
        retype("#u-noise", "0.001");
        click("#step-verify");
        assertThat(text("#verify-budget")).contains("Receiver noise", "stated");
    }

    @Test
    void examplesAndTheirMarksFitThePanelAndAreNamedAsInTheForm() {
        open(folder.resolve("lar.recipe.json"));
        verifyADevice();
        click("#uncertainty-state");
        click("#u-examples");
        assertInSight(".example-mark");
        assertThat(text("#findings"))
                .contains("\"Receiver noise\"", "Estimate from the redundant standards")
                .doesNotContain("contactCapacitance", "fromData");
    }

    private void assertInSight(String query) {
        interact(() -> {
            Node node = lookup(query).query();
            Node viewport = panelOf(node).lookup(".viewport");
            Bounds seen = viewport.localToScene(viewport.getLayoutBounds());
            assertThat(seen.contains(node.localToScene(node.getLayoutBounds()))).isTrue();
        });
    }

    private void unfold() {
        interact(() -> lookup("#uncertainty").queryAs(TitledPane.class).setExpanded(true));
        awaitIdle();
        interact(() -> panelOf(lookup("#uncertainty").query()).setVvalue(1));
    }

    private static ScrollPane panelOf(Node node) {
        return node instanceof ScrollPane panel ? panel : panelOf(node.getParent());
    }

    private boolean estimates() {
        return onFxThread(() -> lookup("#u-from-data").queryAs(CheckBox.class).isSelected());
    }

    private Path recipeWith(String uncertainty) throws IOException {
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        return Files.writeString(
                recipe, Files.readString(recipe).replace("\"kit\":", "\"uncertainty\": " + uncertainty + ", \"kit\":"));
    }

    private void openSolved(Path recipe) {
        Path file = folder.resolve("cal.wcal");
        Run.succeeding("solve", recipe, "-o", file);
        open(file);
        click("Correct a device");
        showUncertainty();
    }

    private void verifyADevice() {
        click("#step-verify");
        showUncertainty();
    }

    private void showUncertainty() {
        click("#browse-device", folder.resolve("raw/series-resistor.s2p"));
        click("#tab-verify-uncertainty");
    }
}
