package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.control.TabPane;
import org.junit.jupiter.api.Test;
import org.wafercal.io.CalibrationFile;
import org.wafercal.support.Numbers;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;

class TrainingJourneyTest extends WindowTest {
    @Test
    void everyLessonRejectsAWrongAnswerAndIsThenCompleted() {
        menu("Lessons");
        complete(
                1,
                () -> {
                    pick("a", "Directivity e00");
                    pick("b", "Tracking e10·e01");
                },
                () -> pick("c", "Source match e11"));
        complete(
                2,
                () -> {
                    pick("step", "2  Eigenvalues");
                    pick("root", "a negative phase");
                    pick("sign", "a negative real part");
                    retype("#knob-permittivity", "6.95");
                },
                () -> {
                    double degrees = Double.parseDouble(text("#readout").replaceAll(".*phase −([\\d.]+)°.*", "$1"));
                    retype(
                            "#knob-permittivity",
                            Numbers.fixed(Math.pow(degrees / 360 * 299_792_458 / 20e9 / 1.2e-3, 2), 2));
                });
        complete(3, () -> slide("first", 3.4), () -> slide("second", 0.8));
        complete(4, () -> slide("impedance", 72), () -> slide("plane", 340));
        complete(5, () -> slide("impedance", 57), () -> slide("attenuation", 3));
        complete(
                6,
                () -> {
                    pick("source", "One line: LAR-L");
                    slide("degree", 1);
                },
                () -> pick("correction", "Per port"));
        complete(7, () -> slide("plane", -45), () -> slide("capacitance", 1.79));
        complete(8, () -> slide("removed", -8), () -> slide("removed", 8));

        slide("removed", 3);
        assertThat(text("#verdict")).as("a stale verdict").isEmpty();
        autosave();
        dialogs.replies.add("Recover");
        restart();
        assertThat(text("#lessons-done")).isEqualTo("8 of 8 done");
    }

    @Test
    void theMatricesFollowThePlotsMarker() {
        open(PageState.of(LessonsPage.KIND).with("lesson", "trl"));
        String before = text(".matrix");
        slide("marker", 30);
        awaitIdle();
        Markers markers =
                onFxThread(() -> lookup(".plot-pane").queryAs(Plot.class).markers());
        assertThat(markers.getValue()).containsExactly(30e9);
        interact(() -> {
            markers.clear();
            markers.add(10e9);
        });
        awaitIdle();
        assertThat(text("#readout")).startsWith("At 10.0 GHz");
        assertThat(text(".matrix")).isNotEqualTo(before);
    }

    @Test
    void landingsBecomeACalibrationThatMeetsTheTruth() {
        menu("Virtual probe station");
        click("#overlay-truth");
        click("#correct");
        assertThat(text("#caption")).contains("in the air", "still the raw reading");
        for (String id : List.of("thru", "short", "line-1", "line-4", "series-capacitor")) {
            click("#site-" + id);
            click("#land");
        }
        assertThat(text("#caption")).contains("Capacitor", "Plane: probe-tips", "50 Ω");
        assertThat(distanceFromTruth()).isBetween(1e-4, 0.02);
        click("#correct");
        assertThat(distanceFromTruth()).isGreaterThan(0.5);

        click("#keep-readings");
        assertThat(services().project().measurements()).hasSize(6).allMatch(Item::isSimulated);
    }

    @Test
    void aFaultIsFoundInTheWizardExportedAndCollected() throws IOException {
        menu("Find the fault");
        retype("#seed", "two");
        click("#start-exercise");
        assertThat(text("#exercise-problem")).contains("whole number");
        retype("#seed", "4");
        click("#start-exercise");
        assertThat(tabs()).containsExactly("Find the fault", "Exercise 4 (simulated)");
        assertThat(rows()).contains("Exercise kit", "line-1, seed 4", "thru-again, seed 4");
        click("#step-solve");
        assertThat(text("#pages"))
                .contains(
                        "\"line-1\" is 1.45 mm in the kit but reads as",
                        "\"line-2\" is 2.685 mm in the kit but reads as");

        interact(() ->
                lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectFirst());
        click("#fault-swapped-lines");
        assertThat(isDisabled("#hand-in")).as("without a line").isTrue();
        choose("#blamed-line", "line-2");
        assertThat(text("#explanation")).doesNotContain("swapped");
        click("#hand-in");
        assertThat(text("#explanation")).contains("Right.", "line-1 and line-2 were swapped");
        assertThat(isDisabled("#fault-drift")).isTrue();
        retype("#student", "=A1");
        click("#export-result", folder.resolve("first.csv"));

        Files.write(folder.resolve("second.csv"), ResultFiles.toBytes(new Diagnosis("B", 4, Fault.DRIFT, "", "")));
        menu("Exercise results");
        click("#choose-results", folder);
        assertThat(text("#results-summary")).isEqualTo("1 of 2 right.");
        click("#save-results", folder.resolve("first.csv"));
        assertThat(dialogs.told).singleElement().asString().contains("one of the inputs");
        click("#save-results", folder.resolve("table.csv"));
        assertThat(Files.readString(folder.resolve("table.csv")))
                .contains("\"'=A1\",4,\"swapped-lines\",\"line-2\"", "\"right\"", "\"wrong\"");
    }

    @Test
    void theWizardVerifiesTheCheckDeviceAndAWrongDiagnosisIsExplained() {
        open(PageState.of(ExercisePage.KIND).with("seed", "2"));
        click("#start-exercise");
        click("#step-solve");
        click("#step-verify");
        assertThat(text("#verdicts")).contains("FAIL");

        interact(() ->
                lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectFirst());
        click("#fault-drift");
        click("#hand-in");
        assertThat(text("#explanation")).contains("something else", "held a short");
    }

    @Test
    void aLinesMeasuredLengthIsShownButNoFaultIsNamedInItsRow() {
        open(PageState.of(ExercisePage.KIND).with("seed", "5"));
        click("#start-exercise");
        click("#step-solve");
        click("#step-acquire");
        assertThat(text("#row-line-3"))
                .contains("Its phase gives about 3.95 mm")
                .doesNotContain("fault");
    }

    @Test
    void theFindingThatNamesTheCauseIsWithheldUntilTheDiagnosisIsHandedIn() throws IOException {
        open(PageState.of(ExercisePage.KIND).with("seed", "3"));
        click("#start-exercise");
        click("#step-solve");
        assertThat(text(".wizard #findings"))
                .contains("FAIL", "the cause is not named")
                .doesNotContain("swapped");
        assertThat(lookup("#swap-switch-terms").tryQuery()).isEmpty();
        click("#save-calibration", folder.resolve("before.wcal"));
        assertThat(CalibrationFile.read(folder.resolve("before.wcal"))
                        .calibration()
                        .findings())
                .noneMatch(finding -> finding.code().contains("switch"));
        click("#step-verify");
        assertThat(text(".wizard")).doesNotContain("are swapped");
        click("#step-solve");

        interact(() ->
                lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectFirst());
        click("#fault-drift");
        click("#hand-in");
        assertThat(text("#explanation #finding-switch-terms-swapped")).contains("are swapped");
        assertThat(text(".wizard #findings")).contains("are swapped").doesNotContain("the cause is not named");

        autosave();
        dialogs.replies.add("Recover");
        restart();
        assertThat(text(".wizard #findings")).contains("are swapped");
    }

    private void complete(int lesson, Runnable wrong, Runnable right) {
        click("#lesson-" + lesson);
        wrong.run();
        click("#check");
        assertThat(text("#verdict")).startsWith("Not yet.");
        assertThat(text("#lessons-done")).startsWith((lesson - 1) + " of");
        right.run();
        click("#check");
        assertThat(text("#verdict")).startsWith("Right.");
        assertThat(text("#lessons-done")).startsWith(lesson + " of");
    }

    private void slide(String knob, double value) {
        interact(() -> lookup("#knob-" + knob).queryAs(Slider.class).setValue(value));
    }

    /** Without the popup, which is slow to drive. */
    private void pick(String knob, String option) {
        interact(() -> {
            ComboBox<Object> box = lookup("#knob-" + knob).queryComboBox();
            box.setValue(box.getItems().stream()
                    .filter(item -> box.getConverter().toString(item).equals(option))
                    .findFirst()
                    .orElseThrow());
        });
    }

    private double distanceFromTruth() {
        return Double.parseDouble(text("#caption").replaceAll(".* is ([\\d.]+)\\.$", "$1"));
    }
}
