package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;

/** Nothing that has failed looks as if it had passed. */
class VerdictMarksTest extends WindowTest {
    @BeforeEach
    void simulate() {
        Run.succeeding("simulate", "--from", "2GHz", "--to", "42GHz", "--points", "21", "-o", folder);
        Run.succeeding("solve", folder.resolve("multiline-trl.recipe.json"), "-o", folder.resolve("cal.wcal"));
    }

    @Test
    void theTreeMarksFailedChecksAndGivesNoPassToAMeasurement() {
        Path raw = folder.resolve("raw/series-resistor.s2p");
        Run.succeeding("apply", folder.resolve("cal.wcal"), raw, "-o", folder.resolve("device.s2p"));
        open(folder.resolve("device.s2p"));
        open(folder.resolve("cal.wcal"));
        assertThat(marks()).containsExactly("PASS");

        click("Correct a device");
        click("#browse-device", raw);
        click("#browse-reference", folder.resolve("truth/series-capacitor.s2p"));
        dialogs.replies.add("Wrong device");
        interact(() -> lookup("#keep-checks").queryButton().fire());
        awaitIdle();
        assertThat(marks()).containsExactlyInAnyOrder("PASS", "FAIL");
    }

    @Test
    void aCampaignShowsItsFailureFirstAndNamesEachDevice() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.copy(folder.resolve("raw/attenuator-3db.s2p"), in.resolve("a.s2p"));
        Files.copy(folder.resolve("raw/attenuator-6db.s2p"), in.resolve("b.s2p"));
        Files.copy(folder.resolve("raw/attenuator-20db.s2p"), in.resolve("c.s2p"));
        click("#toolbar-batch");
        click("#browse-batch-calibration", folder.resolve("cal.wcal"));
        click("#batch-folder", in);
        click("#batch-output", folder.resolve("out"));
        click("#batch-correct");
        assertThat(text("#batch-outcomes")).contains("Findings").doesNotContain("Verdict");
        assertThat(column("#batch-outcomes", 2)).containsOnly("no fault");

        click("#batch-campaign");
        retype("#batch-frequency", "10 GHz");
        retype("#batch-lower", "-10");
        click("#campaign-add");
        assertThat(text("#campaign-verdict.verdict-badge.fail")).isEqualTo("FAIL");
        assertThat(column("#campaign-table", 0)).endsWith("c.s2p", "a.s2p", "b.s2p");

        click("#campaign-plot #plot-menu");
        click("Export as CSV…", folder.resolve("plot.csv"));
        assertThat(Files.readAllLines(folder.resolve("plot.csv")).get(0))
                .contains("a.s2p S21 (dB)", "b.s2p S21 (dB)", "c.s2p S21 (dB)", "Lower limit at 10 GHz");

        dialogs.replies.add("Lot 1");
        click("#campaign-keep");
        assertThat(marks()).containsOnlyOnce("FAIL");
    }

    private List<String> marks() {
        return onFxThread(() -> lookup("#project-tree .verdict-mark").queryAllAs(Labeled.class).stream()
                .filter(mark -> mark.getParent().getParent().isVisible())
                .map(Labeled::getText)
                .toList());
    }

    private List<String> column(String id, int index) {
        return onFxThread(() -> {
            TableView<Object> table = lookup(id).queryTableView();
            return IntStream.range(0, table.getItems().size())
                    .mapToObj(
                            row -> String.valueOf(table.getColumns().get(index).getCellData(row)))
                    .toList();
        });
    }
}
