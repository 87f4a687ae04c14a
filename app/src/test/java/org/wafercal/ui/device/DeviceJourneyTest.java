package org.wafercal.ui.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fair_acc.chartfx.XYChart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.wafercal.chart.Series;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.cli.Run;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.report.device.MadeUpFet;
import org.wafercal.report.device.TransistorFigures;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

class DeviceJourneyTest extends PanelTest {
    private static final String TOOL = "Analyse a device: pads, fT and fmax, L and Q";
    private static final String GAINS = "#device-gains-ft-and-fmax-left";

    @Test
    void oneClickLeadsFromAFoundrysFilesToFtOverBias() {
        Path given = Path.of(System.getProperty("wafercal.referenceCases", "none"), "transistor");
        assumeTrue(Files.isDirectory(given));
        Stream.of("transistor.mdm", "open.mdm", "short.mdm").map(given::resolve).forEach(this::open);
        click("#analyse-device");

        assertThat(text("#findings-verdict")).isEqualTo("PASS");
        assertThat(text("#device-headline")).contains("behind the pads", "50 Ω");
        assertThat(overBias().across().scale())
                .extracting(Scale::title, Scale::logarithmic)
                .containsExactly("|ic| (mA)", true);
        retype("#device-from", "30 GHz");
        retype("#device-to", "30 GHz");
        SweepFile foundry = SweepFile.read(given.resolve("transistor.mdm#trace=S_deemb"));
        Series ft = overBias().series().get(0);
        assertThat(ft.grid.size()).isEqualTo(37);
        for (int sweep = 10; sweep < 33; sweep++) {
            Network own = foundry.sweeps().get(sweep).file().network();
            Matrix2 s = own.s(own.grid().indexOf(30e9).orElseThrow());
            double h21 = 2
                    * s.m21().abs()
                    / Complex.ONE
                            .minus(s.m11())
                            .times(Complex.ONE.plus(s.m22()))
                            .plus(s.m12().times(s.m21()))
                            .abs();
            assertThat(ft.level(sweep)).isCloseTo(30 * h21, withinPercentage(0.1));
        }
        String fromDummies = figure("#device-peak-ft");
        choose("#device-method", "Leave them");
        assertThat(figure("#device-peak-ft")).isNotEqualTo(fromDummies);
        retype("#device-trace", "S_deemb");
        assertThat(gigahertz("#device-peak-ft"))
                .isCloseTo(Double.parseDouble(fromDummies.replaceFirst(" .*", "")), withinPercentage(0.5));
    }

    @Test
    void twoSweptBiasesMakeAFamilyWithGapsWhereTheDeviceIsOff() {
        // The names say nothing, so the data must tell the dummies.
        open(MadeUpFet.write(folder, "d1.s2p", "d2.s2p"));
        open(folder.resolve("d2.s2p"));
        open(folder.resolve("d1.s2p"));
        menu(TOOL);
        assertThat(text("#findings-verdict")).isEqualTo("PASS");
        assertThat(gigahertz("#device-ft")).isCloseTo(MadeUpFet.ft(-1, -1.5) / 1e9, withinPercentage(0.1));

        choose("#device-axis", "vg");
        Series first = overBias().series().get(0);
        assertThat(overBias().series()).extracting(series -> series.name).contains("vd = −0.5", "vd = −1", "vd = −1.5");
        assertThat(first.place(0).re()).isEqualTo(-1);
        assertThat(first.level(0)).isCloseTo(MadeUpFet.ft(-1, -0.5) / 1e9, withinPercentage(0.1));
        assertThat(first.level(4)).isNaN();

        step("#device-bias", KeyCode.RIGHT);
        step("#device-curve", KeyCode.LEFT);
        assertThat(text("#device-bias-label")).contains("vg = −0.8, vd = −1,");
        assertThat(gigahertz("#device-ft")).isCloseTo(MadeUpFet.ft(-0.8, -1) / 1e9, withinPercentage(0.1));
        step("#device-bias", KeyCode.END);
        assertThat(figure("#device-ft")).isEqualTo("none");
        assertThat(text(GAINS)).contains("No fT: the device is off");

        step("#device-bias", KeyCode.HOME);
        click("#device-before-and-after");
        assertThat(shown().plots().get(1).figure().series())
                .extracting(series -> series.name)
                .contains("fT", "fT with pads");
        assertThat(shown().plots().get(1).note()).startsWith("At vd = −1.");
        click("#device-parameters");
        assertThat(lookup(".legend-entry").queryAllAs(Labeled.class))
                .extracting(Labeled::getText)
                .contains("Before", "After");
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void theBandIsDraggedWholeOrByOneEndAndTheSlowStepsAreNotRepeated() {
        Stream.of(
                        MadeUpFet.write(folder, "open.s2p", "short.s2p"),
                        folder.resolve("open.s2p"),
                        folder.resolve("short.s2p"))
                .forEach(this::open);
        menu(TOOL);
        TransistorFigures first = (TransistorFigures) shown().figures();
        int sweep = shown().sweep();
        drag(4e9, 10e9);
        assertThat(shown().sweep()).isEqualTo(sweep);
        assertThat(text("#device-ft")).contains("from 4 GHz to 10 GHz");
        drag(10e9, 15e9);
        assertThat(text("#device-fmax")).contains("from 4 GHz to 15 GHz");
        step("#device-bias", KeyCode.LEFT);
        assertThat(((TransistorFigures) shown().figures()).limits().study())
                .isSameAs(first.limits().study());
        click("#device-band-clear");
        assertThat(((TransistorFigures) shown().figures()).band()).isEmpty();
    }

    @Test
    void theCommandsRepeatAFileForEachBiasAfterTheFilesAreGone() throws IOException {
        Path source = Files.createDirectory(folder.resolve("source"));
        MadeUpFet.write(source, "Joe's open $HOME.s2p", "pad short %1 `x`.s2p");
        List<Path> files = new ArrayList<>(
                List.of(source.resolve("Joe's open $HOME.s2p"), source.resolve("pad short %1 `x`.s2p")));
        MadeUpFet.GATES.forEach(gate -> files.add(
                MadeUpFet.write(source.resolve("-my fet's Vg=" + gate + "V.s2p"), MadeUpFet.sweep(gate, -1))));
        files.forEach(this::open);
        select(files.stream().map(file -> file.getFileName().toString()).toArray(String[]::new));
        menu(DevicePage.OFFER);
        assertThat(overBias().across().scale().title()).isEqualTo("vg (V)");
        assertThat(text("#findings-verdict")).isEqualTo("PASS");
        step("#device-bias", KeyCode.RIGHT);
        String headline = text("#device-headline");
        assertThat(gigahertz("#device-ft")).isCloseTo(MadeUpFet.ft(-0.8, -1) / 1e9, withinPercentage(0.1));

        assertThat(onFxThread(page()::title)).isEqualTo("Device -my fet's");
        dialogs.replies.add("My FET");
        click("#device-keep");
        for (Path file : files) {
            Files.delete(file);
        }
        saveAndReopen();
        assertThat(rows()).contains("My FET");
        assertThat(text("#device-headline")).isEqualTo(headline);
        Path results = runExportedCommands();
        assertSameNumbers("#device-export-bias", results.resolve("over-bias.csv"));
        assertSameNumbers("#device-export", results.resolve("over-frequency.csv"));
        Path exported = Files.createDirectory(folder.resolve("exported"));
        click("#device-export-files", exported);
        String name = "-my fet_s Vg=-1.0V.s2p";
        assertThat(TouchstoneFile.read(exported.resolve(name)).network().s(7))
                .isEqualTo(TouchstoneFile.read(results.resolve("de-embedded").resolve(name))
                        .network()
                        .s(7));

        choose("#device-files", "-my fet's Vg=-1.0V.s2p");
        assertThat(onFxThread(page()::title)).isEqualTo("Device -my fet's Vg=-1.0V");
    }

    @Test
    void rawDummiesSuitADeviceThatTheCalibrationHasCorrectedAndTheReverse() {
        Path day = simulate("silicon", "--silicon");
        Path raw = day.resolve("devices");
        Path corrected = folder.resolve("corrected");
        Path tips = solve(day, "tips");
        Run.succeeding("apply", tips, raw, "-o", corrected);
        add(ItemType.CALIBRATION, tips);
        Stream.of(raw.resolve("open-dummy.s2p"), raw.resolve("short-dummy.s2p"), corrected.resolve("transistor.mdm"))
                .forEach(this::open);
        click("#analyse-device");
        assertThat(gigahertz("#device-peak-ft")).isCloseTo(187.9, withinPercentage(1));
        assertThat(text("#device-peak-ft")).doesNotContain("with pads");
        choose("#device-method", "Leave them");
        assertThat(text("#device-peak-ft")).contains("with pads");

        List<Item<?>> project = List.of(
                ItemType.CALIBRATION.read(tips),
                ItemType.readSParameters(corrected.resolve("open-dummy.s2p")),
                ItemType.readSParameters(corrected.resolve("short-dummy.s2p")));
        Function<Path, PageState> suggested = device -> DeviceSuggestions.sorted(
                PageState.of(DevicePage.KIND), List.of(ItemType.readSParameters(device)), project);
        assertThat(suggested.apply(raw.resolve("transistor.mdm")).items()).containsKeys("open", "short", "calibration");
        assertThat(suggested.apply(corrected.resolve("inductor.s2p")).values()).containsEntry("what", "passive");
    }

    @Test
    void rawFilesNeedTheirCalibrationWhichThenGivesTheUncertainty() throws IOException {
        Path day = simulate("silicon", "--silicon");
        Path recipe = day.resolve("tips.recipe.json");
        Files.writeString(
                recipe, Files.readString(recipe).replaceFirst("\\{", "{\"uncertainty\": {\"noise\": 0.0003},"));
        Stream.of("open-dummy.s2p", "short-dummy.s2p", "inductor.s2p", "transistor.mdm")
                .forEach(name -> open(day.resolve("devices").resolve(name)));
        menu(TOOL);
        assertThat(text("#findings")).contains("FAIL", "raw");
        assertThat(text("#device-headline")).contains("SIMULATED");

        click("#browse-device-calibration", solve(day, "tips"));
        retype("#device-from", "12.5 GHz");
        assertThat(text("#findings")).contains("PASS", "and the calibration.");
        Path results = runExportedCommands();
        assertSameNumbers("#device-export-bias", results.resolve("over-bias.csv"));

        choose("#device-files", "inductor.s2p");
        assertThat(text("#device-what-hint")).contains("Passive");
        choose("#device-what", "Passive");
        assertThat(figure("#device-l")).contains("pH ± ");
        assertThat(figure("#device-resonance")).endsWith("GHz");
        assertSameNumbers("#device-export", runExportedCommands().resolve("over-frequency.csv"));

        select("transistor.mdm");
        menu(DevicePage.OFFER);
        assertThat(page().state().items().keySet()).containsExactlyInAnyOrder("file-0", "open", "short", "calibration");
    }

    @Test
    void unusualSweepsAreDrawnInEveryView() {
        Network fet = MadeUpFet.sweep(-1, -1).network();
        Map<String, Network> odd = Map.of(
                "from-zero.s2p", Network.twoPort(FrequencyGrid.linear(0, 39e9, 40), i -> fet.s(Math.max(0, i - 1))),
                "one-point.s2p", fet.croppedTo(FrequencyGrid.of(5e9)),
                "one-port.s1p", Network.onePort(fet.grid(), i -> fet.s(i).m11()),
                "ideal-thru.s2p",
                        Network.twoPort(
                                fet.grid(), i -> new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO)));
        odd.forEach((name, network) -> add(
                ItemType.MEASUREMENT,
                MadeUpFet.write(folder.resolve(name), new TouchstoneFile(network, List.of(), List.of()))));
        menu(TOOL);
        DeviceModel model = page().model();
        for (Item<TouchstoneFile> file : onFxThread(services().project()::measurements)) {
            for (String what :
                    file.value().network().ports() == 1 ? List.of("passive") : List.of("transistor", "passive")) {
                interact(() -> model.form.change(
                        state -> DeviceModel.withFiles(state.with("what", what), List.of(file, file))));
                awaitIdle();
                assertThat(onFxThread(model.shown.firstProblem()::getValue))
                        .as(file.name() + " as " + what)
                        .isEmpty();
                for (String view : shown().figures().views()) {
                    interact(() -> model.choose(DeviceModel.VIEW, view));
                    awaitIdle();
                    assertThat(shown().plots())
                            .as(file.name() + ", " + view)
                            .hasSize(2)
                            .allMatch(plot -> plot.figure().whole().isUsable());
                }
            }
        }
    }

    /** Splits each line as a shell would, and runs it from the folder of its file. */
    private Path runExportedCommands() throws IOException {
        Path place = Files.createTempDirectory(folder, "elsewhere ");
        click("#device-export-commands", place.resolve("it's mine.txt"));
        for (String line : Files.readAllLines(place.resolve("it's mine.txt"))) {
            assertThat(line).startsWith("wafercal ").doesNotContain("$", "`", "%", "'", "\\", "!");
            Run.succeeding(Pattern.compile("\"([^\"]*)\"|\\S+")
                    .matcher(line)
                    .results()
                    .skip(1)
                    .map(word -> word.group(1) == null ? word.group() : word.group(1))
                    .map(word -> word.contains("/") ? place.resolve(word) : word)
                    .toArray());
        }
        return place.resolve("it-s-mine-files/results");
    }

    /** The copies have safe names, so the names of the files may differ. */
    private void assertSameNumbers(String button, Path ofCommand) throws IOException {
        Path ofPage = Files.createTempDirectory(folder, "page").resolve("table.csv");
        click(button, ofPage);
        assertThat(Files.readString(ofPage).replace('\'', '_').replace("_-", "-"))
                .isEqualTo(Files.readString(ofCommand).replace('\'', '_').replace("_-", "-"));
    }

    private void drag(double fromHertz, double toHertz) {
        Extent extent = shown().plots().get(0).figure().whole();
        Bounds canvas = onFxThread(() -> {
            Node node = ((XYChart) lookup(GAINS + " .plot").query()).getCanvas();
            return node.localToScreen(node.getLayoutBounds());
        });
        DoubleUnaryOperator x = hertz ->
                canvas.getMinX() + canvas.getWidth() * (Math.log10(hertz / 1e9) - extent.left()) / extent.width();
        moveTo(x.applyAsDouble(fromHertz), canvas.getCenterY())
                .press(MouseButton.PRIMARY)
                .moveTo(x.applyAsDouble(toHertz), canvas.getCenterY())
                .release(MouseButton.PRIMARY);
        awaitIdle();
    }

    private void step(String slider, KeyCode key) {
        interact(() -> lookup(slider).query().requestFocus());
        push(key);
        awaitIdle();
    }

    private double gigahertz(String query) {
        return Double.parseDouble(figure(query).replaceFirst(" .*", ""));
    }

    private DevicePage page() {
        return onFxThread(() -> (DevicePage) lookup("#pages")
                .queryAs(TabPane.class)
                .getSelectionModel()
                .getSelectedItem()
                .getUserData());
    }

    private DeviceModel.Shown shown() {
        DevicePage page = page();
        return onFxThread(() -> page.model().shown.get().orElseThrow());
    }

    private SweepFigure overBias() {
        return shown().plots().get(1).figure();
    }
}
