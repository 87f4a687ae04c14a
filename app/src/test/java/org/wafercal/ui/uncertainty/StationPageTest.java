package org.wafercal.ui.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.analysis.PanelTest;

class StationPageTest extends WindowTest {
    @Test
    void anEstimateIsSavedServesLarAndComesBackWithTheProject() throws IOException {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "19", "-o", folder);
        Path lines = PanelTest.solve(folder, "multiline-trl");
        Path device = folder.resolve("raw/amplifier.s2p");
        menu("Uncertainty");
        click("#browse-uncertainty-calibration", lines);
        click("#uncertainty-files", device);
        click("#u-from-data");
        assertThat(Run.succeeding("station", lines).out())
                .contains(" " + text("#u-found-noise") + System.lineSeparator());
        assertThat(text("#uncertainty-notes")).contains("common to all standards");
        click("#tab-budget");
        assertThat(origin("Receiver noise")).isEqualTo("estimated");

        Path profile = folder.resolve("station.json");
        click("#u-save-profile", profile);
        click("#browse-uncertainty-calibration", PanelTest.solve(folder, "lar"));
        assertThat(text("#uncertainty-obstacle"))
                .contains("two or more lines", "Use a profile")
                .doesNotContain("recipe");
        assertThat(isDisabled("#u-save-profile")).isTrue();
        click("#u-use-profile", profile);
        click("#u-use-profile", folder.resolve("kit.json"));
        assertThat(dialogs.told).singleElement().asString().contains("kit.json", "wafercal-station/1");
        assertThat(text("#u-profile")).startsWith("SIMULATED profile of");
        assertThat(isDisabled("#u-from-data")).isTrue();
        assertThat(text("#finding-station-profile-doubtful")).contains("SIMULATED");
        click("#u-examples");
        assertThat(origin("Receiver noise")).isEqualTo("profile");
        assertThat(origin("Reflect asymmetry")).isEqualTo("EXAMPLE");
        List<BudgetRows.Row> table = table();

        click("#toolbar-save", folder.resolve("saved.wcproj"));
        Files.delete(profile);
        restart();
        open(folder.resolve("saved.wcproj"));
        assertThat(table()).isEqualTo(table);
        assertThat(text("#uncertainty-notes")).startsWith("EXAMPLE");

        click("#u-drop-profile");
        assertThat(table()).noneMatch(row -> row.origin().equals("profile"));
        assertThat(text("#u-too-few")).contains("two or more lines");
    }

    private String origin(String source) {
        return table().stream()
                .filter(row -> row.name().equals(source))
                .findFirst()
                .orElseThrow()
                .origin();
    }

    private List<BudgetRows.Row> table() {
        return onFxThread(() -> List.copyOf(
                lookup("#budget-table").<BudgetRows.Row>queryTableView().getItems()));
    }
}
