package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Method;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.Kits;

class WizardJourneyTest extends WindowTest {
    @ParameterizedTest
    @EnumSource(names = {"TRL", "MULTILINE_TRL", "LAR", "LAR_L"})
    void aFolderBecomesTheSameNumbersAsOnTheCommandLine(Method method) {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "37", "-o", folder);
        Path device = folder.resolve("raw/amplifier.s2p");
        Run.succeeding("solve", folder.resolve(method.id() + ".recipe.json"), "-o", folder.resolve("cli.wcal"));
        Run.succeeding("apply", folder.resolve("cli.wcal"), device, "-o", folder.resolve("cli"));

        click("#start-new");
        click("#method-" + method.id());
        click("#next");
        assertThat(isDisabled("#next")).isTrue();
        assertThat(text("#obstacle")).contains("Choose a file for a thru");
        click("#choose-folder", folder.resolve("raw"));
        assertThat(text("#preview-title")).contains("thru.s2p", "37 points");
        click("#next");
        assertThat(text("#findings")).contains("37 of 37 points are good");
        click("#save-calibration", folder.resolve("window.wcal"));
        click("#next");
        choose("#device", "amplifier.s2p");
        assertThat(text(".plane-summary")).contains(method.title(), "thru-centre", "SIMULATED");
        click("#browse-reference", folder.resolve("cli.wcal"));
        assertThat(text("#verdicts")).contains("FAIL", "Agrees", "0.0000", "Not reciprocal");
        click("#check-passivity");
        click("#check-reciprocity");
        assertThat(text("#verdicts")).contains("1 of 1 check passed");
        click("#save-corrected", folder.resolve("window.s2p"));

        assertThat(dialogs.told).isEmpty();
        assertSameNumbers(folder.resolve("window.s2p"), folder.resolve("cli/amplifier.s2p"));
        assertThat(Table.ERROR_TERMS.toCsv(CalibrationFile.read(folder.resolve("window.wcal"))))
                .isEqualTo(Table.ERROR_TERMS.toCsv(CalibrationFile.read(folder.resolve("cli.wcal"))));
        assertThat(TouchstoneFile.read(folder.resolve("window.s2p")).comments())
                .contains("Calibration SHA-256: " + InputFiles.sha256(InputFiles.read(folder.resolve("window.wcal"))));
    }

    @Test
    void aKitCanBeTypedAndThePlaneAndImpedanceChosen() throws IOException {
        Run.succeeding("simulate", "--points", "44", "-o", folder);
        Path recipe = Files.writeString(folder.resolve("mine.json"), """
                {"format": "wafercal-recipe/1", "method": "multiline-trl", "kit": "gaas",
                 "measurements": {"thru": "raw/thru.s2p", "line-1": "raw/line-1.s2p", "short": "raw/short.s2p"},
                 "switchTerms": "raw/switch-terms.s2p", "band": {"to": "20 GHz"},
                 "referencePlane": {"port1": "-100 um", "port2": 0}, "referenceImpedance": 75}""");
        Run.succeeding("solve", recipe, "-o", folder.resolve("cli.wcal"));
        Run.succeeding(
                "apply", folder.resolve("cli.wcal"), folder.resolve("raw/amplifier.s2p"), "-o", folder.resolve("cli"));

        click("#start-new");
        click("#new-kit");
        assertThat(text("#obstacle")).isEqualTo("thru: Type its length.");
        retype("#standard-value-0", "0,55 mm");
        retype("#standard-value-1", "125um");
        retype("#standard-value-2", "2685 um");
        assertThat(text("#obstacle")).contains("ε_eff");
        retype("#permittivity", "6.95");
        retype("#capacitance", "1.7882 pF/cm");
        choose("#kit", "alumina");
        assertThat(dialogs.told).singleElement().asString().contains("not saved");
        click("#save-kit", folder.resolve("typed.json"));
        assertThat(Kits.load("typed.json", folder).standard("thru"))
                .isEqualTo(Kits.bundled("gaas").standard("thru"));
        click("#next");
        click("#choose-folder", folder.resolve("raw"));
        click("#next");
        choose("#plane", "Shifted from the centre");
        retype("#shift-1", "-100");
        assertThat(text("#solve-problem")).contains("Plane", "with its unit");
        assertThat(isDisabled("#save-calibration")).isTrue();
        retype("#shift-1", "-100 um");
        choose("#impedance", "A real impedance");
        retype("#ohms", "75 ohm");
        retype("#band-to", "20 GHz");
        click("#back");
        click("#back");
        click("#save-kit", folder.resolve("raw/thru.s2p"));
        assertThat(dialogs.told).last().asString().contains("thru.s2p is one of the inputs");
        click("#step-solve");

        click("#next");
        click("#browse-device", folder.resolve("raw/amplifier.s2p"));
        click("#save-corrected", folder.resolve("window.s2p"));

        assertSameNumbers(folder.resolve("window.s2p"), folder.resolve("cli/amplifier.s2p"));
    }

    @Test
    void aWrongFileIsExplainedAndCanBePutRight() {
        Run.succeeding("simulate", "--points", "44", "-o", folder);
        open(folder.resolve("raw"));
        click("#next");
        choose("#file-short", "match.s2p");
        assertThat(text("#row-short")).contains("Does not reflect");
        click("#next");
        assertThat(text("#solve-problem")).contains("does not reflect");
        assertThat(isDisabled("#next")).isTrue();
        click("#back");
        click("#use-open");
        click("#use-short");
        click("#next");
        assertThat(text("#findings")).contains("44 of 44 points are good");
    }

    @Test
    void theSampleStudyPassesWithTrlAndShowsWhatPlainLarCosts() {
        click("#start-sample");
        click("#guide-open-1");
        click("#step-solve");
        for (String tab :
                List.of("Impedance", "Reflect", "Quality", "Common line", "Residuals", "Worst line", "Error terms")) {
            clickOn(onFxThread(
                    () -> from(lookup("#evidence").<Node>query()).lookup(tab).<Node>query()));
        }
        click("#next");
        retype("#limit", "0.01");
        assertThat(text("#verdicts")).contains("PASS", "Passive within", "Reciprocal within");
        click("Checks over frequency");
        click("#step-kit");
        click("#method-lar");
        click("#step-solve");
        click("#next");
        assertThat(text("#verdicts")).contains("FAIL", "Passivity cannot be judged");
        assertThat(text("#verify-findings")).contains("but native");
    }

    private static void assertSameNumbers(Path one, Path other) {
        Network first = TouchstoneFile.read(one).network();
        Network second = TouchstoneFile.read(other).network();
        assertThat(first.grid().matches(second.grid())).isTrue();
        assertThat(DeviceChecks.difference(first, second).value()).isZero();
    }
}
