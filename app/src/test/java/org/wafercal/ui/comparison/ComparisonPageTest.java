package org.wafercal.ui.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;

class ComparisonPageTest extends PanelTest {
    private Path day;
    private Item<CalibrationFile> reference;
    private Item<CalibrationFile> plain;

    @BeforeEach
    void solveTwo() {
        day = simulate("day");
        reference = add(ItemType.CALIBRATION, solve(day, "multiline-trl"));
        plain = add(ItemType.CALIBRATION, solve(day, "lar"));
    }

    @Test
    void boundsAndLimitsDecideTheVerdictAndAnAmplifierIsNotCovered() {
        Run run = Run.succeeding(
                "compare", day.resolve("lar.wcal"), day.resolve("multiline-trl.wcal"), "-o", folder.resolve("cli.csv"));
        open(ComparisonPage.withDevices(
                ComparisonPage.of("Plain", reference, List.of(plain)),
                List.of(device("amplifier"), device("series-resistor"))));
        assertThat(bound()).isEqualTo(bounds(run, "First order"));
        assertThat(verdict()).isEqualTo("—");
        assertThat(text("#comparison-remarks"))
                .contains("amplifier is not passive", "reference impedances differ")
                .doesNotContain("series-resistor");

        retype("#comparison-limit", "0.06");
        assertThat(verdict()).isEqualTo("Fail");
        retype("#comparison-limit", "0.2");
        assertThat(verdict()).isEqualTo("Pass");
        retype("#comparison-mean-limit", "0.03");
        assertThat(verdict()).isEqualTo("Fail");
        retype("#comparison-mean-limit", "low");
        assertThat(verdict()).isEqualTo("—");

        choose("#comparison-bound", "Guaranteed");
        assertThat(bound()).isEqualTo(bounds(run, "Guaranteed"));
        click("#comparison-test-remove");
        assertThat(text("#comparison-missing")).contains("Add at least one");
        click("#comparison-test-add");
        clickOn(lookup(".menu-item .label")
                .match(node -> "lar.wcal".equals(((Labeled) node).getText()))
                .<Node>query());
        awaitIdle();
        assertThat(bound()).isEqualTo(bounds(run, "Guaranteed"));
    }

    @Test
    void errorTermsAndTheIdentityCanBeSides() throws IOException {
        Path terms = Files.write(
                folder.resolve("other.cti"),
                ErrorTermsFile.of(reference.value()).toCiti());
        open(ComparisonPage.of("Sides", reference, List.of(plain)));
        String expected = bound();
        choose("#comparison-against", "Another tool's error terms");
        click("#comparison-reference-terms", day.resolve("raw/thru.s2p"));
        assertThat(dialogs.told).singleElement().asString().contains("thru.s2p");
        click("#comparison-reference-terms", terms);
        assertThat(bound()).isEqualTo(expected);
        saveAndReopen();
        assertThat(bound()).isEqualTo(expected);

        choose("#comparison-against", "The identity (second tier)");
        assertThat(bound())
                .isEqualTo(bounds(
                        Run.succeeding("compare", day.resolve("lar.wcal"), "-o", folder.resolve("cli.csv")),
                        "First order"));
    }

    @Test
    void theTableTakesACorrectedLarApartAndIsExportedWithInertNames() throws IOException {
        Item<CalibrationFile> corrected =
                ItemType.CALIBRATION.read(solve(day, "lar-l")).named("=LAR-L");
        Item<CalibrationFile> elsewhere = ItemType.CALIBRATION
                .read(solve(simulate("other", "--from", "2.1GHz", "--to", "45.1GHz"), "lar"))
                .named("Other sweep");
        open(ComparisonPage.of("Table", reference, List.of(plain, corrected, elsewhere)));
        assertThat(text("#comparison-remarks")).contains("Other sweep is not compared");
        assertThat(cells("#comparison-stages"))
                .singleElement()
                .satisfies(row -> assertThat(row).startsWith("=LAR-L", bound()));

        click("#comparison-export", folder.resolve("table.csv"));
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(folder.resolve("table.csv"))))
                .getRecords();
        assertThat(rows)
                .allMatch(CSVRecord::isConsistent)
                .extracting(row -> row.get("calibration"))
                .containsExactly("lar.wcal", "'=LAR-L");
        CSVRecord lar = rows.get(1);
        assertThat(lar.get("plain_max")).isEqualTo(rows.get(0).get("max"));
        assertThat(Double.parseDouble(lar.get("measured_zref_max")))
                .isLessThan(Double.parseDouble(lar.get("plain_max")) / 4);
        assertThat(Double.parseDouble(lar.get("zref_measured_im")))
                .isGreaterThan(1)
                .isCloseTo(Double.parseDouble(lar.get("zref_modelled_im")), within(0.2));
    }

    private Item<TouchstoneFile> device(String id) {
        return ItemType.MEASUREMENT.read(day.resolve("raw/" + id + ".s2p"));
    }

    private String bound() {
        return String.join(" / ", cells("#comparison-table").get(0).subList(3, 5));
    }

    private String verdict() {
        return cells("#comparison-table").get(0).get(7);
    }
}
