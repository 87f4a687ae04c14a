package org.wafercal.ui.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.wafercal.cli.Run;
import org.wafercal.kit.Kit;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Kits;

class LinePageTest extends PanelTest {
    @Test
    void itSuggestsBothCalibrationsAndOneClickStoresTheCommandsTableInTheKit() {
        open(PageState.of(LinePage.KIND));
        assertThat(text("#line-missing")).contains("Choose a multiline TRL");
        Path day = simulate("day", "--silicon");
        Path tips = solve(day, "tips");
        Path lines = solve(day, "lines");
        add(ItemType.CALIBRATION, lines);
        add(ItemType.CALIBRATION, tips);
        awaitIdle();

        Path kit = folder.resolve("kit.json");
        Run run = Run.succeeding("line", tips, lines, "-o", folder.resolve("line.csv"), "--new-kit", kit);
        String zc = figure("#line-zc");
        assertThat(run.out()).contains(zc, figure("#line-second"));

        click("#line-save");
        assertThat(services().project().kits().get(0).value().impedance())
                .isPresent()
                .isEqualTo(Kits.load(kit.toString(), folder).impedance());

        saveAndReopen();
        assertThat(figure("#line-zc")).isEqualTo(zc);

        Kit first = services().project().kits().get(0).value();
        Path again = simulate("again", "--silicon", "--noise", "0.001");
        click("#browse-line-tips", solve(again, "tips"));
        click("#line-save");
        assertThat(dialogs.told).singleElement().asString().contains("has a Zc table");
        assertThat(services().project().kits()).extracting(Item::value).containsExactly(first);

        click("#browse-line-lines", solve(simulate("alumina"), "multiline-trl"));
        assertThat(text("#line-kit")).doesNotContain("characterised");
    }

    @Test
    void theWizardSaysThatTheTableIsUsed() {
        Path day = simulate("day", "--silicon");
        open(LinePage.of(
                add(ItemType.CALIBRATION, solve(day, "tips")), add(ItemType.CALIBRATION, solve(day, "lines"))));
        click("#line-calibrate");
        assertThat(lookup("#kit-table").query().isVisible()).isTrue();
    }
}
