package org.wafercal.ui.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.control.TabPane;
import org.junit.jupiter.api.Test;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.analysis.ResultText;

class SampleProjectTest extends PanelTest {
    @Test
    void eachStepOfASavedSampleOpensThePageThatShowsItsFigure() {
        click("#start-sample");
        assertThat(tabs()).containsExactly(GuidePage.TITLE);
        assertThat(rows()).contains("Day 1 multiline TRL", "Plain LAR", "All six attenuators", GuidePage.TITLE);
        saveAndReopen();

        assertThat(show(2)).contains(rounded(cells("#comparison-table").get(0).get(3)));
        assertThat(cells("#comparison-table")).extracting(row -> row.get(7)).containsExactly("Fail", "Repeat");
        assertThat(show(3)).contains(figure("#zref-rms"));
        String onDayTwo = figure("#zref-trial");
        String corrections = show(4);
        List<List<String>> rows = cells("#comparison-table");
        rows.subList(1, 5).forEach(row -> assertThat(corrections).contains(rounded(row.get(3))));
        assertThat(rows)
                .extracting(row -> row.get(7))
                .containsExactly("Fail", "Pass", "Pass", "Pass", "Pass", "Repeat");
        assertThat(onDayTwo).isEqualTo(rows.get(3).get(3) + " / " + rows.get(3).get(4));
        assertThat(show(5)).contains(rounded(cells("#comparison-table").get(0).get(3)));
        show(6);
        assertThat(cells("#comparison-stages"))
                .hasSize(6)
                .allSatisfy(row -> assertThat(row).noneMatch(cell -> cell.contains("—")));
        assertThat(show(7)).contains(rounded(figure("#substrate-after").split(" ", -1)[0]));
        assertThat(show(8)).contains(figure("#capacitance-value"));
        assertThat(show(9)).contains(rounded(cells("#comparison-table").get(1).get(3)));
        assertThat(show(10))
                .contains(
                        "draws a caution",
                        "off by " + cells("#comparison-table").get(0).get(3).substring(0, 4));
        assertThat(cells("#comparison-table")).extracting(row -> row.get(7)).containsExactly("Fail");
        String withoutLines = show(12);
        assertThat(cells("#comparison-table"))
                .hasSize(3)
                .allSatisfy(row -> assertThat(withoutLines).contains(rounded(row.get(3))));
        assertThat(show(11)).contains(figure("#line-zc"));
        assertThat(show(13)).contains("gives " + figure("#device-peak-ft").split(" ", -1)[0]);
        show(1);
        click("#step-solve");
        assertThat(text("#findings")).contains("173 of 173 points are good");
        assertThat(dialogs.told).isEmpty();
    }

    /** Leaves the guide and that step's page open, and returns what the step says. */
    private String show(int step) {
        while (tabs().size() > 1) {
            interact(() ->
                    lookup("#pages").queryAs(TabPane.class).getSelectionModel().selectLast());
            dialogs.replies.add("OK");
            menu("Close tab");
            dialogs.replies.clear();
        }
        dialogs.told.removeIf(question -> question.endsWith("?"));
        interact(() -> lookup("#guide-open-" + step).queryButton().fire());
        awaitIdle();
        return text("#guide-step-" + step);
    }

    private static String rounded(String bound) {
        return ResultText.format("%.3f", Double.parseDouble(bound));
    }
}
