package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.WindowTest;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StoredReadings;

/** From an operator's mistake to its evidence, its remedy, and the last file. */
class FindingsJourneyTest extends WindowTest {
    private Path recipe;

    @BeforeEach
    void simulate() {
        SampleStudy.simulation().writeTo(folder);
        recipe = folder.resolve("multiline-trl.recipe.json");
    }

    @Test
    void swappedSwitchTermsAreShownAndSwappedBack() throws IOException {
        swapSwitchTerms();
        solve();
        assertThat(text("#findings-verdict")).isEqualTo("FAIL");
        assertThat(text("#worst-standard")).isEmpty();

        click("#finding-switch-terms-swapped");
        assertThat(tabInFront()).isEqualTo("The lowest curve fits best");
        assertThat(text("#evidence")).contains("faulty").doesNotContain("flagged");
        clickOn(onFxThread(() -> inFront().getContent().lookup("#plot-menu")));
        click("Export as SVG…", folder.resolve("plot.svg"));
        assertThat(Files.readString(folder.resolve("plot.svg"))).contains("Finding: fault switch-terms-swapped");

        click("#swap-switch-terms");
        assertThat(text("#findings-verdict")).isEqualTo("PASS");
        assertThat(tabInFront()).isEqualTo("Lines");
    }

    @Test
    void missingSwitchTermsAreAskedFor() throws IOException {
        CalibrationFile sound = SolveJob.read(recipe).solve();
        SwitchTerms large = new SwitchTerms(new Complex(0.3, 0), new Complex(0, 0.3));
        for (Map.Entry<String, Network> each : StoredReadings.of(sound).entrySet()) {
            Network raw = each.getValue();
            write(sound.recipe().measurements().get(each.getKey()), Network.twoPort(raw.grid(), i -> {
                EightTerms terms = sound.calibration().points().get(i).terms();
                return EightTerms.ofBoxes(terms.box1(), terms.box2(), large, terms.isolation())
                        .measure(terms.correct(raw.s(i)));
            }));
        }
        open(recipe);
        click("#step-acquire");
        choose("#file-switch-terms", "None: already removed");
        click("#step-solve");
        click("#add-switch-terms");
        assertThat(onFxThread(() -> stage().getScene().getFocusOwner().getId())).isEqualTo("file-switch-terms");
    }

    @Test
    void switchTermsThatWereRemovedAlreadyAreLeftOut() throws IOException {
        SolveJob job = SolveJob.read(recipe);
        Readings readings = StoredReadings.readings(job.solve());
        for (String id : readings.standards().keySet()) {
            write(job.recipe().measurements().get(id), readings.throughBoxes(id));
        }
        solve();
        click("#leave-out-switch-terms");
        assertThat(text("#findings")).doesNotContain("Fault");
    }

    @Test
    void aLineWithABadContactIsMeasuredAgainOrLeftOut() throws IOException {
        spoilContact("line-2");
        solve();
        assertThat(text("#finding-bad-contact-on-line")).contains("line-2");
        assertThat(text("#worst-standard")).startsWith("line-2 fits the others worst");

        click("#finding-bad-contact-on-line #measure-again");
        assertThat(text("#preview-title")).startsWith("line-2");
        click("#step-solve");
        click("#leave-out-line");
        assertThat(text("#findings")).doesNotContain("Fault");
        assertThat(lookup("#solve-with-line-2").queryAs(CheckBox.class).isSelected())
                .isFalse();
    }

    @Test
    void anAccusedLineIsMarkedUntilItsMeasurementChanges() throws IOException {
        Path line = folder.resolve("raw/line-2.s2p");
        byte[] sound = Files.readAllBytes(line);
        spoilContact("line-2");
        solve();
        click("#finding-bad-contact-on-line #measure-again");
        assertThat(text("#row-line-2"))
                .contains("✗", "bad contact", "over this file")
                .doesNotContain("✓");
        assertThat(text("#row-line-1")).contains("✓");
        click("#use-line-1");
        assertThat(text("#row-line-2")).contains("bad contact");

        Files.write(line, sound);
        await("the new measurement", () -> text("#row-line-2").contains("✓"));
    }

    @Test
    void aTemporaryCopyIsNotToBeSavedOver() throws IOException {
        spoilContact("line-2");
        SolveJob job = SolveJob.read(recipe);
        job.save(job.solve(), folder.resolve("wrong.wcal"));
        open(folder.resolve("wrong.wcal"));
        click("#finding-bad-contact-on-line #mend-in-wizard");
        click("#measure-again");
        assertThat(text("#row-line-2"))
                .contains("bad contact", "temporary copy")
                .doesNotContain("over this file");
    }

    @Test
    void aPreviewClaimsNoSimulationBeforeItHasReadAFile() {
        assertThat(onFxThread(() -> {
                    WizardModel model = new WizardModel(services());
                    boolean claimed = new ReadingPreview(model)
                            .getTop()
                            .lookup(".simulated")
                            .isVisible();
                    model.dispose();
                    return claimed;
                }))
                .isFalse();
    }

    @Test
    void aCapacitanceInTheWrongUnitLeadsToTheKit() {
        open(recipe);
        retype("#capacitance", "1.8 pF/mm");
        click("#step-solve");
        click("#finding-capacitance-implausible");
        assertThat(tabInFront()).isEqualTo("Impedance");
        click("#finding-capacitance-implausible #edit-kit");
        retype("#capacitance", "1.8 pF/cm");
        click("#step-solve");
        assertThat(text("#findings-verdict")).isEqualTo("PASS");
    }

    @Test
    void aStoredCalibrationHasItsVerdictInTheTreeAndIsMendedInTheWizard() throws IOException {
        swapSwitchTerms();
        SolveJob job = SolveJob.read(recipe);
        job.save(job.solve(), folder.resolve("wrong.wcal"));
        open(folder.resolve("wrong.wcal"));
        assertThat(text("#project-tree")).contains("FAIL");
        assertThat(text("#pages")).contains("FAIL\n1 fault. 0 of 173 points are good.");

        click("#finding-switch-terms-swapped #mend-in-wizard");
        assertThat(tabs()).containsExactly("wrong.wcal", "wrong");
        click("#swap-switch-terms");
        assertThat(text(".wizard #findings-verdict")).isEqualTo("PASS");
    }

    @Test
    void aCorrectedFileShowsItsFindingsAndItsExportStillLoads() throws IOException {
        swapSwitchTerms();
        TouchstoneFile corrected = Corrections.correct(
                SolveJob.read(recipe).solve(), folder.resolve("raw/series-capacitor.s2p"), OptionalInt.empty());
        Files.write(folder.resolve("device.s2p"), corrected.toBytes(TouchstoneFile.Version.ONE));
        open(folder.resolve("device.s2p"));
        assertThat(text("#project-tree")).contains("FAIL");
        assertThat(text("#finding-switch-terms-swapped")).contains("Fault", "swapped");
        assertThat(text(".network-viewer")).contains("faulty");

        click("#plot-export");
        click("Export as CSV…", folder.resolve("plot.csv"));
        List<CSVRecord> rows = CSVParser.parse(Files.readString(folder.resolve("plot.csv")), CSVFormat.RFC4180)
                .getRecords();
        assertThat(rows)
                .hasSize(corrected.network().grid().size() + 1)
                .allMatch(row -> row.size() == rows.get(0).size());
        assertThat(rows.get(1).toList()).last().asString().contains("Finding: fault switch-terms-swapped");
    }

    private void solve() {
        open(recipe);
        click("#step-solve");
    }

    private String tabInFront() {
        return onFxThread(() -> inFront().getText());
    }

    private Tab inFront() {
        return lookup("#evidence").queryAs(TabPane.class).getSelectionModel().getSelectedItem();
    }

    private void swapSwitchTerms() throws IOException {
        Reading reading = SolveJob.read(recipe).recipe().switchTerms().orElseThrow();
        Network terms =
                TouchstoneFile.read(folder.resolve(reading.paths().get(0))).network();
        write(reading, Network.twoPort(terms.grid(), i -> {
            Matrix2 s = terms.s(i);
            return new Matrix2(s.m11(), s.m21(), s.m12(), s.m22());
        }));
    }

    /** 10 Ω in series at port 2. */
    private void spoilContact(String id) throws IOException {
        CalibrationFile sound = SolveJob.read(recipe).solve();
        Network raw = StoredReadings.of(sound).get(id);
        Matrix2 contact = Parameters.sToT(
                Parameters.abcdToS(Matrix2.unitDiagonal(Complex.real(10), Complex.ZERO), Complex.real(50)));
        write(sound.recipe().measurements().get(id), Network.twoPort(raw.grid(), i -> {
            EightTerms terms = sound.calibration().points().get(i).terms();
            return terms.measure(
                    Parameters.tToS(Parameters.sToT(terms.correct(raw.s(i))).times(contact)));
        }));
    }

    private void write(Reading reading, Network network) throws IOException {
        Files.write(
                folder.resolve(reading.paths().get(0)),
                new TouchstoneFile(network, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
    }
}
