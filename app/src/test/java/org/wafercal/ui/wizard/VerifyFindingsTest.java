package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.TabPane;
import org.junit.jupiter.api.Test;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.SolveJob;

/** What Verify does with a mistake. */
class VerifyFindingsTest extends WindowTest {
    @Test
    void aFindingInVerifyLeadsToItsEvidence() throws IOException {
        solveWithSwappedTerms();
        click("#step-verify");
        click("#verify-findings #finding-switch-terms-swapped");
        assertThat(tabInFront()).isEqualTo("The lowest curve fits best");

        click("#save-calibration", folder.resolve("wrong.wcal"));
        menu("Close tab");
        open(folder.resolve("wrong.wcal"));
        click("Correct a device");
        click("#verify-findings #finding-switch-terms-swapped");
        assertThat(tabInFront()).isEqualTo("The lowest curve fits best");
        assertThat(onFxThread(() -> lookup(CalibrationPage.class::isInstance)
                        .queryAs(TabPane.class)
                        .getSelectionModel()
                        .getSelectedItem()
                        .getText()))
                .isEqualTo("Evidence");
    }

    @Test
    void switchTermsAreNoDeviceOnceSwappedOrLeftOut() throws IOException {
        Path terms = solveWithSwappedTerms();
        click("#swap-switch-terms");
        click("#step-verify");
        assertThat(devices()).contains("amplifier.s2p").doesNotContain("switch-terms");
        click("#browse-device", Files.copy(terms, folder.resolve("renamed.s2p")));
        assertThat(text("#verdicts")).contains("renamed.s2p holds the switch terms");

        click("#step-acquire");
        choose("#file-switch-terms", "None: already removed");
        click("#step-verify");
        assertThat(devices()).contains("amplifier.s2p").doesNotContain("switch-terms");
    }

    @Test
    void anExerciseShowsItsFiguresButNoAdviceUntilItIsHandedIn() {
        // Its line-1 has a bad contact.
        open(PageState.of("exercise").with("seed", "1"));
        click("#start-exercise");
        click("#step-verify");
        click("What the standards prove");
        assertThat(text("#standards-proofs"))
                .containsSubsequence("line-1, left out", "median", "line-2", "line-3", "line-4", "none is named")
                .doesNotContain("fits worst", "measure it again");

        interact(() ->
                lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectFirst());
        click("#fault-drift");
        click("#hand-in");
        interact(() ->
                lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectLast());
        click("What the standards prove");
        assertThat(text("#standards-proofs")).contains("fits worst", "measure it again");
    }

    /** Returns the file of the switch terms. */
    private Path solveWithSwappedTerms() throws IOException {
        SampleStudy.simulation().writeTo(folder);
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        Path file = folder.resolve(SolveJob.read(recipe)
                .recipe()
                .switchTerms()
                .orElseThrow()
                .paths()
                .get(0));
        Network terms = TouchstoneFile.read(file).network();
        Network swapped = Network.twoPort(terms.grid(), i -> {
            Matrix2 s = terms.s(i);
            return new Matrix2(s.m11(), s.m21(), s.m12(), s.m22());
        });
        Files.write(file, new TouchstoneFile(swapped, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
        open(recipe);
        click("#step-solve");
        return file;
    }

    private String devices() {
        interact(() -> lookup("#device").queryComboBox().show());
        String offered =
                onFxThread(() -> lookup("#device").queryComboBox().getItems().toString());
        interact(() -> lookup("#device").queryComboBox().hide());
        return offered;
    }

    private String tabInFront() {
        return onFxThread(() -> lookup("#evidence")
                .queryAs(TabPane.class)
                .getSelectionModel()
                .getSelectedItem()
                .getText());
    }
}
