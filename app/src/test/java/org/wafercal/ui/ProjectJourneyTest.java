package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.Table;
import org.wafercal.io.ZipArchive;
import org.wafercal.ui.plot.Format;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.SolveJob;

class ProjectJourneyTest extends WindowTest {
    private Path study;
    private Path project;

    @BeforeEach
    void solveAStudy() {
        study = folder.resolve("study");
        project = folder.resolve("wafer 7.wcproj");
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "19", "-o", study);
        Run.succeeding("solve", study.resolve("multiline-trl.recipe.json"), "-o", study.resolve("monday.wcal"));
    }

    @Test
    void aSavedProjectGivesTheSameNumbersElsewhereWithoutItsFiles() throws IOException {
        byte[] raw = InputFiles.read(study.resolve("raw/amplifier.s2p"));
        String terms = errorTerms(study.resolve("monday.wcal"));
        open(study.resolve("kit.json"));
        menu("Close tab");
        open(study.resolve("monday.wcal"));
        open(study.resolve("raw/amplifier.s2p"));
        menu("Notes");
        retype("#notes", "23 degrees");
        click("#toolbar-save", project);
        assertThat(stage().getTitle()).isEqualTo("wafer 7 – WaferCal");
        quit();

        Files.move(study, folder.resolve("gone"));
        Path moved = Files.move(
                project, Files.createDirectory(folder.resolve("other")).resolve("moved.wcproj"));
        restart();
        open(moved);
        assertThat(tabs()).containsExactly("monday.wcal", "amplifier.s2p", "Notes");
        assertThat(lookup("#notes").queryTextInputControl().getText()).isEqualTo("23 degrees");
        assertThat(services().project().kits().get(0).value().standards())
                .isEqualTo(Kits.load("gone/kit.json", folder).standards());
        assertThat(services().project().measurements().get(0).file().bytes()).isEqualTo(raw);

        select("monday.wcal");
        menu("Save a copy…", folder.resolve("copy.wcal"));
        assertThat(folder.resolve("copy.wcal")).hasSameBinaryContentAs(folder.resolve("gone/monday.wcal"));
        menu("Export its recipe…", folder.resolve("again.json"));
        Run.succeeding("solve", folder.resolve("again.json"), "-o", folder.resolve("again.wcal"));
        assertThat(errorTerms(folder.resolve("again.wcal"))).isEqualTo(terms);
        assertThat(stage().getTitle()).isEqualTo("moved – WaferCal");

        menu("Reopen in the wizard");
        click("#step-solve");
        click("#save-calibration", folder.resolve("reopened.wcal"));
        assertThat(errorTerms(folder.resolve("reopened.wcal"))).isEqualTo(terms);
        assertThat(rows()).contains("reopened.wcal");
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void anOpenWizardAndAPlotComeBackAsTheyWereAfterTheRawFilesHaveGone() throws IOException {
        String terms = errorTerms(study.resolve("monday.wcal"));
        open(study.resolve("raw/amplifier.s2p"));
        choose("#plot-format", "Group delay");
        open(study.resolve("multiline-trl.recipe.json"));
        click("#step-solve");
        click("#toolbar-save", project);
        quit();
        restart();
        open(project);
        Files.move(study, folder.resolve("gone"));
        menu("Save project");
        quit();

        restart();
        open(project);
        click("#save-calibration", folder.resolve("again.wcal"));
        assertThat(errorTerms(folder.resolve("again.wcal"))).isEqualTo(terms);
        menu("Previous tab");
        assertThat(lookup("#plot-format").queryComboBox().getValue()).isEqualTo(Format.GROUP_DELAY);
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void aDuplicateDiffersInOneThingAndPlotsAreOverlaid() throws IOException {
        Path recipe = study.resolve("multiline-trl.recipe.json");
        Recipe original = SolveJob.read(recipe).recipe();
        Files.write(
                recipe,
                RecipeFormat.toBytes(
                        original.withSettings(original.settings().withImpedance(new ReferenceImpedance.Real(75)))));
        Run.succeeding("solve", recipe, "-o", folder.resolve("75.wcal"));
        open(study.resolve("monday.wcal"));
        select("monday.wcal");
        dialogs.forms.add(form -> {
            ComboBox<Object> change = from(form).lookup("#duplicate-change").queryComboBox();
            change.setValue(change.getItems().stream()
                    .filter(item -> change.getConverter().toString(item).startsWith("Reference impedance"))
                    .findFirst()
                    .orElseThrow());
            ((TextField) form.lookup("#duplicate-value")).setText("75 ohm");
        });
        menu("Duplicate with a change…");
        select("monday: Reference impedance of 75 Ω");
        menu("Save a copy…", folder.resolve("copy.wcal"));
        assertThat(errorTerms(folder.resolve("copy.wcal")))
                .isEqualTo(errorTerms(folder.resolve("75.wcal")))
                .isNotEqualTo(errorTerms(study.resolve("monday.wcal")));

        open(study.resolve("raw/thru.s2p"));
        open(study.resolve("raw/short.s2p"));
        select("thru.s2p", "short.s2p");
        menu("Plot together");
        assertThat(tabs()).last().isEqualTo("thru.s2p + 1");
    }

    @Test
    void workIsRecoveredAfterACrashButNotTakenFromALivingWindow() {
        open(study.resolve("monday.wcal"));
        click("#toolbar-save", project);
        menu("Notes");
        retype("#notes", "unsaved");
        autosave();

        MainWindow second = onFxThread(() -> new MainWindow(new Stage(), userFolder(), preferences -> dialogs));
        interact(() -> second.begin(List.of(), false));
        second.dispose();
        awaitIdle();
        assertThat(dialogs.told).isEmpty();

        restart();
        assertThat(dialogs.told).singleElement().asString().contains("Recover the project \"wafer 7\"");
        assertThat(tabs()).isEmpty();

        dialogs.replies.add("Recover");
        restart();
        assertThat(tabs()).containsExactly("monday.wcal", "Notes");
        assertThat(stage().getTitle()).startsWith("wafer 7*");
        assertThat(ProjectFile.read(project).notes()).isEmpty();
        dialogs.replies.add("Save");
        quit();
        assertThat(ProjectFile.read(project).notes()).isEqualTo("unsaved");

        dialogs.told.clear();
        restart();
        assertThat(dialogs.told).isEmpty();
        assertThat(userFolder().resolve("autosave")).isEmptyDirectory();
        assertThat(text("#recent-projects")).contains(folder.toString());
        click("wafer 7.wcproj");
        assertThat(tabs()).containsExactly("monday.wcal", "Notes");
    }

    @Test
    void aBadProjectIsRefusedAndLeftAloneAndTheOpenOneStays() throws IOException {
        open(study.resolve("monday.wcal"));
        click("#toolbar-save", project);
        byte[] whole = Files.readAllBytes(project);
        Map<String, byte[]> reasons = Map.of(
                "cut short", Arrays.copyOf(whole, whole.length / 2),
                "not a WaferCal project", "text".getBytes(StandardCharsets.UTF_8),
                "newer release",
                        ZipArchive.write(Map.of(
                                "project.json",
                                "{\"format\": \"wafercal-project/2\"}".getBytes(StandardCharsets.UTF_8))),
                "leads outside", ZipArchive.write(Map.of("../outside", whole)));
        for (Map.Entry<String, byte[]> bad : reasons.entrySet()) {
            dialogs.told.clear();
            Path file = Files.write(folder.resolve("bad.wcproj"), bad.getValue());
            open(file);
            assertThat(dialogs.told).singleElement().asString().contains("bad.wcproj", bad.getKey());
            assertThat(file).hasBinaryContent(bad.getValue());
        }
        assertThat(tabs()).containsExactly("monday.wcal");
        assertThat(stage().getTitle()).startsWith("wafer 7 ");
    }

    @Test
    void aPageOfAnUnknownKindSurvivesASave() throws IOException {
        Files.copy(Path.of("../core/src/test/resources/formats/project-1.wcproj"), project);
        ProjectFile before = ProjectFile.read(project);
        open(project);
        assertThat(text("#pages")).contains("no page of the kind \"a-later-tool\"");
        menu("Save project");
        assertThat(ProjectFile.read(project)).usingRecursiveComparison().isEqualTo(before);
    }

    @Test
    void changesAreUndoneAndRedoneAndNotLostUnasked() throws IOException {
        open(study.resolve("monday.wcal"));
        open(study.resolve("monday.wcal"));
        assertThat(tabs()).hasSize(1);
        select("monday.wcal");
        dialogs.replies.add("Best");
        push(KeyCode.F2);
        select("Best");
        push(KeyCode.DELETE);
        assertThat(rows()).doesNotContain("Best", "monday.wcal");
        push(KeyCode.CONTROL, KeyCode.Z);
        assertThat(rows()).contains("Best");
        click("#toolbar-undo");
        assertThat(rows()).containsOnlyOnce("monday.wcal");
        click("#toolbar-redo");
        assertThat(rows()).contains("Best");

        menu("New project");
        assertThat(dialogs.told).singleElement().asString().contains("not saved");
        assertThat(rows()).contains("Best");

        click("#toolbar-save", project);
        Files.setLastModifiedTime(project, FileTime.fromMillis(1_000_000));
        click("#toolbar-save");
        assertThat(dialogs.told).last().asString().contains("changed by something else");

        menu("New project");
        assertThat(rows()).doesNotContain("Best");
        assertThat(tabs()).isEmpty();
        assertThat(isDisabled("#toolbar-undo")).isTrue();
    }

    @Test
    void aNameThatIsTakenIsRefused() {
        open(study.resolve("raw/thru.s2p"));
        open(study.resolve("raw/short.s2p"));
        select("thru.s2p");
        dialogs.replies.add("short.s2p");
        menu("Rename…");
        assertThat(dialogs.told).singleElement().asString().contains("is taken");
        assertThat(rows()).containsOnlyOnce("thru.s2p", "short.s2p");
    }

    @Test
    void theThemeAndTheWindowAreRemembered() {
        click("#toolbar-theme");
        // The window takes its place a second time, shortly after it is shown.
        PauseTransition placed = new PauseTransition(Appearance.SETTLING_TIME);
        interact(placed::play);
        await("the window to settle", () -> placed.getStatus() == Animation.Status.STOPPED);
        interact(() -> stage().setWidth(1234));
        quit();
        interact(() -> Application.setUserAgentStylesheet(null));
        restart();
        assertThat(Application.getUserAgentStylesheet()).contains("dark");
        assertThat(stage().getWidth()).isEqualTo(1234);
        assertThat(Appearance.fitted(new Rectangle2D(3000, 50, 1500, 700), new Rectangle2D(0, 0, 1366, 768)))
                .isEqualTo(new Rectangle2D(0, 50, 1366, 700));
    }

    private void quit() {
        menu("Quit");
        assertThat(stage().isShowing()).isFalse();
    }

    private static String errorTerms(Path calibration) {
        return InputFiles.sha256(Table.ERROR_TERMS.toCsv(CalibrationFile.read(calibration)));
    }
}
