package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.TabPane;
import org.junit.jupiter.api.Test;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.cli.Run;
import org.wafercal.io.InputFiles;
import org.wafercal.report.Printed;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.device.DevicePage;

/** A Device page reaches the campaign and the report, while it is open and after the project is saved. */
class DeviceCampaignJourneyTest extends WindowTest {
    @Test
    void devicePagesAndSweepsReachTheCampaignAndTheReport() throws IOException {
        Run.succeeding("simulate", "--silicon", "--points", "44", "-o", folder);
        Path calibration = folder.resolve("tips.wcal");
        Path devices = folder.resolve("devices");
        Run.succeeding("solve", folder.resolve("tips.recipe.json"), "-o", calibration);
        click("#toolbar-batch");
        click("#browse-batch-calibration", calibration);
        click("#batch-folder", devices);
        click("#batch-output", folder.resolve("out"));
        click("#batch-correct");
        click("#batch-campaign");
        assertThat(text("#campaign-summary")).startsWith("17 rows: 17 PASS.");

        Map<Dummy, Item<?>> dummies = Map.of(
                Dummy.OPEN, ItemType.readSParameters(devices.resolve("open-dummy.s2p")),
                Dummy.SHORT, ItemType.readSParameters(devices.resolve("short-dummy.s2p")));
        PageState transistor = DevicePage.of(
                Optional.of(ItemType.CALIBRATION.read(calibration)),
                PadMethod.OPEN_SHORT,
                dummies,
                List.of(ItemType.readSParameters(devices.resolve("transistor.mdm"))));
        open(transistor);
        interact(
                () -> services().project().storeComparison("The same, kept", transistor.with(StoredDevice.SWEEP, "2")));
        open(transistor
                .with(StoredDevice.FILE + 0, ItemType.readSParameters(devices.resolve("inductor.s2p")))
                .with(StoredDevice.WHAT, StoredDevice.PASSIVE));
        open(transistor.with(StoredDevice.METHOD, StoredDevice.NO_METHOD));
        open(transistor.with(StoredDevice.FILE + 0, ItemType.readSParameters(folder.resolve("out/transistor.mdm"))));
        open(DevicePage.of(
                Optional.empty(),
                PadMethod.OPEN,
                Map.of(),
                List.of(ItemType.readSParameters(folder.resolve("truth/inductor.s2p")))));
        interact(() -> lookup("#pages").queryAs(TabPane.class).getTabs().stream()
                .filter(tab -> tab.getText().startsWith("Correct many"))
                .forEach(tab -> tab.getTabPane().getSelectionModel().select(tab)));
        awaitIdle();
        assertThat(text("#campaign-summary")).startsWith("21 rows: 21 PASS.");
        assertThat(text("#campaign-remarks")).contains("has no row");

        click("#campaign-export", folder.resolve("window.csv"));
        Path project = folder.resolve("wafer.wcproj");
        Path pdf = folder.resolve("wafer.pdf");
        menu("Save project as…", project);
        Run.succeeding("report", project, "-o", pdf, "--campaign", devices, "--table", folder.resolve("cli.csv"));
        assertThat(folder.resolve("window.csv")).hasSameBinaryContentAs(folder.resolve("cli.csv"));

        String derived = Run.succeeding(
                        "derive",
                        devices.resolve("transistor.mdm"),
                        "--what",
                        "transistor",
                        "--calibration",
                        calibration,
                        "--method",
                        "open-short",
                        "--open",
                        devices.resolve("open-dummy.s2p"),
                        "--short",
                        devices.resolve("short-dummy.s2p"),
                        "-o",
                        folder.resolve("gains.csv"))
                .out();
        String peak = derived.lines().findFirst().orElseThrow().replaceFirst("Peak fT: +", "");
        List<String> table = Files.readAllLines(folder.resolve("cli.csv"));
        assertThat(table.get(0)).contains(",peak_ft_hz,peak_fmax_hz,port1_l_h,");
        assertThat(table.get(1)).startsWith("device-page,").contains(peak, "behind the pads");
        assertThat(Double.parseDouble(table.get(1).split(",(?! )", -1)[4]) / 1e9)
                .isCloseTo(Double.parseDouble(peak.split(" ", -1)[0]), within(0.05));
        assertThat(table)
                .filteredOn(row -> row.startsWith("sweep,transistor.mdm (vb = "))
                .hasSize(13);
        // The four files of one sweep, one transistor and one inductor.
        assertThat(table).anyMatch(row -> row.startsWith("count,,4.0,4.0,1.0,1.0,1.0,"));
        assertThat(table)
                .anyMatch(row -> row.matches("device-page,Device transistor,.*With pads.*is without pads.*"))
                .anyMatch(row -> row.matches("device-page,Device transistor \\(2\\),.*which count its file in.*"));
        assertThat(Printed.text(pdf))
                .contains("Device transistor (2)", "Peak fT, with pads", "Right figure. Gap in fT with pads")
                .contains(peak, "open-short", "Self-resonance at", "SIMULATED", "needs the open dummy")
                .contains(InputFiles.sha256(Files.readAllBytes(devices.resolve("short-dummy.s2p"))));
        assertThat(dialogs.told).isEmpty();
    }
}
