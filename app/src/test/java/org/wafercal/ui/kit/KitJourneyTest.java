package org.wafercal.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.wafercal.io.KitData;
import org.wafercal.io.KitFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.Item;
import org.wafercal.workflow.Kits;

class KitJourneyTest extends WindowTest {
    @Test
    void aDesignIsTriedAndBecomesAKit() {
        menu("Design a kit");
        assertThat(text("#line-results")).contains("49.44", "1.7786 pF/cm");
        choose("#design-given", "The gap, from Zc");
        assertThat(text("#line-results")).contains("50 Ω");
        retype("#design-permittivity", "0");
        assertThat(isDisabled("#design-make")).isTrue();
        retype("#design-permittivity", "9.9");
        click("#design-tab-lengths");
        click("#design-propose");
        assertThat(text("#plan-results")).contains("at worst").doesNotContain("2.685 mm");

        click("#design-make");
        assertThat(services()
                        .project()
                        .kits()
                        .get(0)
                        .value()
                        .line()
                        .orElseThrow()
                        .effectivePermittivity())
                .isEqualTo(5.45);
        assertThat(text("#kit-cautions")).contains("calculated");
        click("#kit-try");
        assertThat(text(".simulated")).isEqualTo("SIMULATED");
        assertThat(lookup("#trial-results").queryTableView().getItems()).hasSizeGreaterThanOrEqualTo(4);
        click("#trial-open");
        assertThat(services().project().calibrations()).singleElement().matches(Item::isSimulated);
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void aKitIsEditedUndoneRecoveredAndExported() throws IOException {
        Kit kit = KitEditorModelTest.everything(folder);
        Path original = Files.write(folder.resolve("everything.json"), KitFormat.toBytes(kit));
        open(original);
        for (int n = 0; n < kit.standards().size(); n++) {
            selectStandard(n);
        }
        assertThat(text("#measured-model")).contains("2026-03-04", "c0ffee", "R3 = 10.000 Ω", "SIMULATED");
        assertThat(isDisabled("#standard-form-choice")).isTrue();
        click("#kit-export", folder.resolve("same.json"));
        assertThat(folder.resolve("same.json")).hasSameBinaryContentAs(original);

        selectStandard(0);
        retype("#standard-length", "500");
        assertThat(text("#standard-length-problem")).contains("with its unit");
        assertThat(isDisabled("#kit-export")).isTrue();
        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(lookup("#standard-length").queryTextInputControl().getText()).isEqualTo("550 µm");
        retype("#standard-length", "0,5 mm");
        click("#kit-export", original);
        assertThat(dialogs.told).singleElement().asString().contains("would be overwritten");

        selectStandard(2);
        choose("#standard-form-choice", DefinitionKind.DATA.title);
        click("#standard-data", folder.resolve("load.s1p"));
        click("#toolbar-save", folder.resolve("kit.wcproj"));
        restart();
        open(folder.resolve("kit.wcproj"));
        click("#kit-export", folder.resolve("edited.json"));
        assertThat(Kits.load("edited.json", folder))
                .isEqualTo(kit.with("thru", new Standard.Line(Standard.Type.THRU, 500e-6))
                        .with("short", KitData.read(new Standard.Tabulated(Standard.Type.SHORT, "load.s1p"), folder)));
        click("#kit-calibrate");
        assertThat(tabs()).hasSize(2);
        assertThat(services().project().kits().get(0).value()).isEqualTo(Kits.load("edited.json", folder));
    }

    private void selectStandard(int index) {
        interact(() ->
                lookup("#kit-standards").queryListView().getSelectionModel().select(index));
    }
}
