package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.ProjectFile;
import org.wafercal.report.Printed;

class VerifyJourneyTest extends WindowTest {
    private Path project;
    private Path pdf;

    @BeforeEach
    void simulate() {
        Run.succeeding("simulate", "--from", "2GHz", "--to", "42GHz", "--points", "21", "-o", folder);
        Run.succeeding("solve", folder.resolve("multiline-trl.recipe.json"), "-o", folder.resolve("cal.wcal"));
        project = folder.resolve("day.wcproj");
        pdf = folder.resolve("report.pdf");
    }

    @Test
    void aDeviceThatFailsInTheWizardFailsTheProjectsReport() throws IOException {
        open(folder.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        click("#next");
        assertThat(text("#verdicts"))
                .contains("INCOMPLETE: the standards show nothing wrong, but the ticked checks need a device");
        assertThat(text("#standards-proofs")).contains("line-3, left out", "attenuator-10db, a spare standard");
        interact(() -> lookup("#device").queryComboBox().show());
        assertThat(onFxThread(() -> lookup("#device").queryComboBox().getItems().toString()))
                .contains("amplifier.s2p")
                .doesNotContain("switch-terms");
        interact(() -> lookup("#device").queryComboBox().hide());
        choose("#device", "amplifier.s2p");
        retype("#reciprocity-limit", "50");
        assertThat(text("#verdicts")).contains("FAIL: 1 of 3", "no reference");
        menu("Save project as…", project);
        assertThat(ProjectFile.read(project).pages().get(0).values().get("results"))
                .contains("FAIL: 1 of 3", "Not passive");
        assertThat(reportOfProject())
                .contains("Verdict: FAIL", "Failed: 1", "Incomplete: 1", "The limit is 50")
                .doesNotContain("When the project was saved");
    }

    @Test
    void aReopenedWizardHasItsNameItsStepAndItsChecks() throws IOException {
        open(folder.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        click("#next");
        click("#browse-device", folder.resolve("raw/series-resistor.s2p"));
        click("#browse-reference", folder.resolve("truth/series-capacitor.s2p"));
        menu("Save project as…", project);
        String results = ProjectFile.read(project).pages().get(0).values().get("results");
        assertThat(results).contains("FAIL: 2 of 3", "attenuator-10db, a spare standard");

        for (String opening : List.of("beside-the-files", "without-the-files")) {
            restart();
            open(project);
            assertThat(tabs()).containsExactly("multiline-trl.recipe.json");
            assertThat(text("#verdicts")).as(opening).contains("FAIL: 2 of 3");
            project = folder.resolve(opening + ".wcproj");
            menu("Save project as…", project);
            assertThat(ProjectFile.read(project).pages().get(0).values()).containsEntry("results", results);
            assertThat(reportOfProject()).contains("Verdict: FAIL", "Failed: 1.");
            if (Files.exists(folder.resolve("raw"))) {
                Files.move(folder.resolve("raw"), folder.resolve("moved"));
            }
        }
    }

    @Test
    void theChecksOfAWizardThatReopensAtItsFirstStepStillReachTheReport() throws IOException {
        open(folder.resolve("multiline-trl.recipe.json"));
        click("#step-verify");
        click("#browse-device", folder.resolve("raw/amplifier.s2p"));
        click("#step-kit");
        menu("Save project as…", project);
        restart();
        open(project);
        project = folder.resolve("again.wcproj");
        menu("Save project as…", project);
        assertThat(reportOfProject()).contains("Verdict: FAIL", "Not passive");
    }

    @Test
    void eachTabIsDrawnWhenItComesToTheFront() {
        open(folder.resolve("cal.wcal"));
        click("Correct a device");
        click("#browse-device", folder.resolve("raw/series-resistor.s2p"));
        menu("Save project as…", project);
        restart();
        open(project);
        click("Checks over frequency");
        assertThat(text("#verify-plots")).contains("Gain above 1");
        click("What the standards prove");
        assertThat(text("#verify-plots")).contains("line-3, left out");
    }

    @Test
    void checksThatAreKeptOutlastTheirTabAndReachTheWindowsReport() throws IOException {
        open(folder.resolve("cal.wcal"));
        click("Correct a device");
        click("#browse-device", folder.resolve("raw/series-resistor.s2p"));
        click("#browse-reference", folder.resolve("truth/series-capacitor.s2p"));
        dialogs.replies.add("Wrong device");
        interact(() -> lookup("#keep-checks").queryButton().fire());
        dialogs.forms.add(form -> {});
        menu("Write a report…", pdf);
        assertThat(Printed.text(pdf)).contains("Failed: 1.", "Does not agree with the reference");

        menu("Close tab");
        menu("Save project as…", project);
        Files.delete(folder.resolve("raw/series-resistor.s2p"));
        assertThat(reportOfProject()).contains("Failed: 1.", "Checks of series-resistor.s2p with cal.wcal");
        open(onFxThread(() -> services().project().now().comparisons().get(0).state()));
        assertThat(text("#verdicts")).contains("FAIL: 2 of 3");
    }

    @Test
    void aCampaignIsExportedSavedAndReported() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        for (String name : List.of("attenuator-3db.s2p", "attenuator-6db.s2p", "attenuator-20db.s2p", "thru.s2p")) {
            Files.copy(folder.resolve("raw").resolve(name), in.resolve(name));
        }
        click("#toolbar-batch");
        click("#browse-batch-calibration", folder.resolve("cal.wcal"));
        click("#batch-folder", in);
        click("#batch-output", folder.resolve("out"));
        click("#batch-correct");
        click("#batch-campaign");
        retype("#batch-frequency", "99 GHz");
        click("#campaign-add");
        assertThat(text("#campaign-problem")).contains("outside the sweep");
        retype("#batch-frequency", "10 GHz");
        retype("#batch-lower", "-10");
        click("#campaign-add");
        assertThat(text("#campaign-verdict")).isEqualTo("FAIL");
        assertThat(text("#campaign-summary")).isEqualTo("4 devices: 3 PASS, 1 FAIL.");
        click("#campaign-export", folder.resolve("window.csv"));
        Run.succeeding(
                "report",
                folder.resolve("cal.wcal"),
                "-o",
                pdf,
                "--campaign",
                in,
                "--value",
                "S21:dB:10GHz:-10:",
                "--table",
                folder.resolve("cli.csv"));
        assertThat(folder.resolve("window.csv")).hasSameBinaryContentAs(folder.resolve("cli.csv"));

        interact(() ->
                lookup("#campaign-table").queryTableView().getSelectionModel().selectLast());
        click("#campaign-leave-out");
        menu("Save project as…", project);
        Files.move(folder.resolve("out"), folder.resolve("moved"));
        String summary = "3 devices: 2 PASS, 1 FAIL. Left out: 1.";
        assertThat(reportOfProject()).contains(summary);
        restart();
        open(project);
        assertThat(text("#campaign-summary")).endsWith(summary);
        assertThat(dialogs.told).isEmpty();
    }

    private String reportOfProject() throws IOException {
        Run.succeeding("report", project, "-o", pdf);
        return Printed.text(pdf);
    }
}
