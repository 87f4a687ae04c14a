package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Table;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.SwitchTerms;
import org.wafercal.simulation.Imperfections;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/** The wizard as a page: what it makes of awkward folders, and what a project keeps of it. */
class WizardPageTest extends WindowTest {
    @Test
    void aGuessMustBeConfirmedBeforeItIsSolved() throws IOException {
        simulate();
        Files.move(folder.resolve("raw/line-2.s2p"), folder.resolve("raw/swap"));
        Files.move(folder.resolve("raw/line-3.s2p"), folder.resolve("raw/line-2.s2p"));
        Files.move(folder.resolve("raw/swap"), folder.resolve("raw/line-3.s2p"));
        wizard(model -> model.useFolder(folder));
        click("#next");
        assertThat(text("#obstacle")).contains("line-2 is only a guess");
        click("#confirm-line-2");
        assertThat(text("#row-line-2")).contains("Its phase gives about 3.7");
        assertThat(text("#preview-title")).contains("line-2: line-3.s2p");
        click("#confirm-line-3");
        click("#next");
        assertThat(text("#findings")).contains("101 of 101 points are good", "does not stand out");
    }

    @Test
    void correctedFilesDoNotHaveTheSwitchTermsRemovedAgain() {
        simulate();
        SolveJob first = SolveJob.read(folder.resolve("multiline-trl.recipe.json"));
        first.save(first.solve(), folder.resolve("first.wcal"));
        Corrections.apply(
                folder.resolve("first.wcal"),
                List.of(folder.resolve("raw")),
                folder.resolve("corrected"),
                OptionalInt.empty());
        WizardModel model = wizard(fill -> fill.useFolder(folder.resolve("corrected")));
        click("#next");
        interact(() -> model.choose(
                model.assignments.switchTerms,
                Optional.of(new Reading.Single(
                        folder.resolve("raw/switch-terms.s2p").toString()))));
        awaitIdle();
        assertThat(text("#corrected-note")).contains("Switch terms are not applied again");
        click("#next");
        assertThat(text("#findings")).contains("switch terms are not applied");
        // A second tier on the same standards finds no error left, which it would if they were removed twice.
        assertThat(solved(model).calibration().points())
                .allMatch(point -> point.terms().port1().sourceMatch().abs() < 1e-4
                        && point.terms().switchTerms().equals(SwitchTerms.NONE));
        interact(() -> model.assign(
                "short",
                Optional.of(new Reading.Single(folder.resolve("raw/short.s2p").toString()))));
        awaitIdle();
        assertThat(text("#solve-problem")).contains("but not short");
    }

    @Test
    void anUnfinishedWizardOpensAgainWithoutItsFolder() throws IOException {
        simulate();
        WizardModel model = onFxThread(() -> new WizardModel(services()));
        WizardView view = show(services -> new WizardView("Mine", model));
        interact(() -> model.useFolder(folder));
        awaitIdle();
        click("#next");
        click("#next");
        click("#solve-with-line-4");
        choose("#plane", "Probe tips or connectors");
        retype("#estimate", "7.1");
        byte[] terms = Table.ERROR_TERMS.toCsv(solved(model));
        retype("#band-to", "2");
        PageState state = onFxThread(view::state);
        assertThat(onFxThread(view::state)).isEqualTo(state);
        state.files().values().forEach(EmbeddedFile::bytes);
        Files.move(folder.resolve("raw"), folder.resolve("gone"));

        Consumer<WizardModel> fill = WizardState.read(state, services().project());
        WizardModel restored = wizard(fill);
        assertThat(onFxThread(restored.solve.problem::get)).contains("Band", "\"2\"");
        interact(() -> restored.settings.form.type(SettingsDraft.TO, ""));
        awaitIdle();
        assertThat(Table.ERROR_TERMS.toCsv(solved(restored))).isEqualTo(terms);
    }

    @Test
    void aSolvedCalibrationJoinsTheProject() {
        simulate();
        SolveJob job = SolveJob.read(folder.resolve("lar.recipe.json"));
        WizardModel model = wizard(fill -> fill.useRecipe(job, folder));
        click("#step-solve");
        assertThat(onFxThread(model.solve::isUnsaved)).isTrue();
        dialogs.replies.add("Monday");
        click("#add-to-project");
        assertThat(services().project().calibrations())
                .singleElement()
                .matches(item -> item.name().equals("Monday"));
        assertThat(onFxThread(model.solve::isUnsaved)).isFalse();
    }

    @Test
    void theStandardsCanBeMeasuredOnTheVirtualAnalyser() {
        WizardModel model = wizard(fill -> fill.method.set(Method.LAR));
        for (String control : List.of(
                "#next",
                "#show-analyser",
                "#start-virtual",
                "#measure-thru",
                "#measure-short",
                "#measure-attenuator-10db")) {
            click(control);
        }
        assertThat(text("#row-attenuator-10db")).contains("Attenuates by 9.");
        click("#next");
        assertThat(solved(model).recipe().switchTerms()).isPresent();
        assertThat(text(".plane-summary")).contains("SIMULATED");
        interact(model::dispose);
    }

    @Test
    void aFileIsJudgedAsItArrives() throws IOException, TimeoutException {
        simulate();
        Path station = Files.createDirectory(folder.resolve("station"));
        WizardModel model = wizard(fill -> {
            fill.useKit("gaas", Kits.bundled("gaas"));
            fill.useFolder(station);
        });
        click("#next");
        assertThat(text("#folder-notes")).contains("as they arrive");
        Files.copy(folder.resolve("raw/thru.s2p"), station.resolve("thru.s2p"));
        WaitForAsyncUtils.waitFor(1, TimeUnit.MINUTES, () -> text("#row-thru").contains("Transmits"));
        interact(model::dispose);
    }

    private void simulate() {
        new Simulation("gaas", FrequencyGrid.linear(2e9, 40e9, 101), Imperfections.TYPICAL, 1).writeTo(folder);
    }

    private WizardModel wizard(Consumer<WizardModel> fill) {
        WizardModel model = onFxThread(() -> new WizardModel(services()));
        interact(() -> fill.accept(model));
        show(services -> new WizardView(model));
        return model;
    }

    private static CalibrationFile solved(WizardModel model) {
        return onFxThread(() -> Objects.requireNonNull(model.solve.result.get(), model.solve.problem.get()));
    }
}
