package org.wafercal.ui.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import org.junit.jupiter.api.Test;
import org.wafercal.io.ZipArchive;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.Printed;
import org.wafercal.simulation.Imperfections;
import org.wafercal.ui.WindowTest;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

class ReportJourneyTest extends WindowTest {

    @Test
    void writesAReportAndRemembersTheOperator() throws IOException {
        Path calibration = solved("lar");
        open(solved("multiline-trl"));
        open(calibration);
        Path pdf = folder.resolve("report.pdf");
        dialogs.forms.add(form -> {
            field(form, "#report-operator").setText("Zoë Ångström");
            field(form, "#report-conditions").setText("23 °C");
            ((ComboBox<?>) form.lookup("#report-reference")).getSelectionModel().select(0);
            field(form, "#report-limit").setText("wide");
            assertThat(((Label) form.lookup("#report-obstacle")).getText()).contains("\"wide\" is not");
            field(form, "#report-limit").setText("1e-6");
        });
        menu("Write a report…", pdf);
        assertThat(Printed.text(pdf))
                .contains("Zoë Ångström", "Calibration lar.wcal", "Comparison with multiline-trl.wcal", "FAIL");
        assertThat(dialogs.told).singleElement().asString().contains("FAILED: 1");

        restart();
        open(calibration);
        dialogs.forms.add(form -> ((CheckBox) form.lookup("#report-project")).setSelected(true));
        menu("Write a report…", pdf);
        assertThat(Printed.text(pdf)).contains("Zoë Ångström", "23 °C", "Project Untitled", "Calibration lar.wcal");
    }

    @Test
    void namesWhatWasAltered() throws IOException {
        Path calibration = solved("lar");
        Map<String, byte[]> parts = ZipArchive.read(Files.readAllBytes(calibration));
        parts.remove("kit.json");
        Files.write(calibration, ZipArchive.write(parts));
        List<String> shown = new CopyOnWriteArrayList<>();
        dialogs.forms.add(view -> view.lookupAll(".label").forEach(label -> shown.add(((Label) label).getText())));
        menu("Verify a file…", calibration);
        assertThat(shown).contains("FAIL: the file is not as it was saved", "kit.json is missing.");
    }

    private static TextInputControl field(Node form, String id) {
        return (TextInputControl) form.lookup(id);
    }

    private Path solved(String method) throws IOException {
        new Simulation("gaas", FrequencyGrid.linear(2e9, 40e9, 21), new Imperfections(1e-4, 1e-16, 1e-6), 1)
                .writeTo(folder);
        return Files.write(
                folder.resolve(method + ".wcal"),
                SolveJob.read(folder.resolve(method + ".recipe.json")).solve().toBytes());
    }
}
