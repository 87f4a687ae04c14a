package org.wafercal.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.image.PixelReader;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;

class PlotWindowTest extends WindowTest {
    private static final NamedNetwork DEVICE = new NamedNetwork("device", Samples.device(Samples.GRID, 30e-12));

    private record Shown(Node node) implements Page {
        @Override
        public String title() {
            return "Plots";
        }

        @Override
        public PageState state() {
            return PageState.of("plots");
        }
    }

    @Test
    void theMouseZoomsPansAndMarksAndNewDataKeepsItAll() {
        NetworkViewer viewer = viewer(DEVICE);
        Plot plot = lookup("#DECIBELS").query();
        drag(at(plot, 0.25, 0.2)).dropTo(at(plot, 0.75, 0.8));
        assertThat(extent(plot).left()).isCloseTo(11, within(0.2));
        assertThat(extent(plot).right()).isCloseTo(31, within(0.2));
        drag(at(plot, 0.5, 0.5), MouseButton.MIDDLE).dropTo(at(plot, 0.25, 0.5));
        assertThat(extent(plot).left()).isCloseTo(16, within(0.3));
        doubleClickOn(at(plot, 0.21, 0.5));
        assertThat(viewer.markers().getValue()).containsExactly(20e9);
        assertThat(text("#IMPEDANCE")).contains("M1  20 GHz", "30 + j25.133 Ω (200 pH)", "(100 fF)", "Zref = 50 Ω");
        drag(at(plot, 0.2, 0.5)).dropTo(at(plot, 0.5, 0.5));
        assertThat(viewer.markers().getValue()).containsExactly(26e9);
        double before = extent(plot).width();
        Point2D middle = at(plot, 0.5, 0.5);
        interact(() -> plot.chart.fireEvent(notchUp(plot.getScene().getRoot().screenToLocal(middle))));
        assertThat(extent(plot).width() / before).isBetween(0.7, 0.9);
        assertThat(extent(plot).centre().re()).isCloseTo(26, within(0.3));
        clickOn(from(plot).lookup("S21").<Node>query());
        assertThat(text("#PHASE")).contains("S12").doesNotContain("S21");

        Map<String, String> state = onFxThread(viewer::state);
        interact(() -> viewer.show(List.of(new NamedNetwork("device", Samples.device(Samples.GRID, 40e-12)))));
        assertThat(onFxThread(viewer::state)).isEqualTo(state).containsKeys("zoom.DECIBELS", "hidden.S21");
        Extent zoomed = extent(plot);
        clickOn("#DECIBELS #plot-reset");
        assertThat(extent(plot).width()).isEqualTo(40);

        NetworkViewer reopened = onFxThread(NetworkViewer::new);
        interact(() -> reopened.restore(state));
        interact(() -> reopened.show(List.of(DEVICE)));
        show(services -> new Shown(reopened));
        assertThat(onFxThread(reopened::state)).isEqualTo(state);
        assertThat(extent(from(reopened).lookup("#DECIBELS").query())).isEqualTo(zoomed);
    }

    @Test
    void aStraightDragZoomsOneAxisAndEscapeDropsTheBox() {
        viewer(DEVICE);
        Plot plot = lookup("#DECIBELS").query();
        Extent whole = extent(plot);
        drag(at(plot, 0.2, 0.2)).moveTo(at(plot, 0.6, 0.6)).type(KeyCode.ESCAPE).drop();
        assertThat(onFxThread(plot.chart::axesExtent)).isEqualTo(extent(plot)).isEqualTo(whole);

        drag(at(plot, 0.5, 1.03)).dropTo(at(plot, 0.75, 1.03));
        assertThat(extent(plot).left()).isCloseTo(21, within(0.2));
        assertThat(extent(plot).height()).isEqualTo(whole.height());

        Extent beyond = new Extent(100, 200, -1, 1);
        interact(() -> plot.zoomTo(beyond));
        assertThat(onFxThread(plot.chart::axesExtent)).isEqualTo(beyond);
    }

    @Test
    void theWindowKeepsSpikesGapsAndLonePoints() {
        FrequencyGrid dense = FrequencyGrid.linear(1e9, 41e9, 40_001);
        SweepPlot plot = onFxThread(() -> new SweepPlot("Level", 1));
        IntToDoubleFunction level =
                i -> i == 10_000 ? 1 : i > 20_000 && i < 36_000 && i != 30_000 ? Double.NEGATIVE_INFINITY : 0;
        interact(() -> plot.show(dense, List.of(new Trace("a", 1, level)), i -> false));
        show(services -> new Shown(plot));
        awaitTraceAt(plot, new Complex(11, 0.99));
        awaitTraceAt(plot, new Complex(31, 0));
        assertThat(hasTraceAt(plot, new Complex(26, 0))).isFalse();

        // An axis that is too wide to zoom must still agree with its trace.
        interact(() -> plot.show(Samples.GRID, List.of(new Trace("a", 1, i -> 1e20 * i)), i -> false));
        awaitTraceAt(plot, new Complex(21, 2e21));
    }

    @Test
    void aTraceLiesOnTheSmithGridAtEveryZoom() {
        SmithChart plot = onFxThread(SmithChart::new);
        IntFunction<Complex> circle = i -> Complex.polar(0.5, i * Math.PI / 20);
        interact(() -> plot.show(Samples.GRID, List.of(new ComplexTrace("a", 1, true, circle))));
        show(services -> new Shown(plot));
        Complex point = circle.apply(25);
        awaitTraceAt(plot, point);
        interact(() -> plot.zoomTo(Extent.around(point.re() + 1e-4, point.im(), 2e-4, 2e-4)));
        awaitTraceAt(plot, point);
    }

    @Test
    void keysReachMarkersZoomBandsAndTheTable() {
        List<Double> ends = new ArrayList<>();
        SweepPlot plot =
                onFxThread(() -> new SweepPlot("Deviation", 0.1).logarithmic().fromZeroHertz());
        interact(() -> {
            plot.show(Samples.GRID, List.of(new Trace("a", 0, i -> Math.pow(10, -i / 10.0))), i -> false);
            plot.onBandDragged((from, to) -> ends.addAll(List.of(from / 1e9, to / 1e9)));
        });
        show(services -> new Shown(plot));
        drag(at(plot, 0.5, 0.5)).dropTo(at(plot, 0.25, 0.6));
        assertThat(ends.get(0)).isCloseTo(10.25, within(0.1));
        assertThat(ends.get(1)).isCloseTo(20.5, within(0.1));
        type(KeyCode.M, KeyCode.RIGHT, KeyCode.PAGE_UP, KeyCode.M, KeyCode.X, KeyCode.B);
        assertThat(ends).endsWith(1.0, 32.0);
        write("+");
        assertThat(extent(plot).width()).isCloseTo(41 / 1.5, within(1e-9));
        type(KeyCode.HOME, KeyCode.DELETE);
        assertThat(extent(plot).left()).isZero();
        assertThat(onFxThread(plot.chart::getAccessibleText))
                .isEqualTo("Deviation over frequency. M1  32 GHz; a  0.00079433");
        type(KeyCode.T);
        assertThat(lookup(".plot-table").queryTableView().getColumns().get(1).getCellData(10))
                .isEqualTo("0.1");
        push(KeyCode.SHORTCUT, KeyCode.C);
        awaitIdle();
        assertThat(onFxThread(() -> Clipboard.getSystemClipboard().getString())).contains("11000000000\t0.1\t");
    }

    @Test
    void everyFormatLayoutAndComparisonDrawsAndTabulates() {
        NamedNetwork onePoint = new NamedNetwork("device", Network.onePort(FrequencyGrid.of(2e9), i -> Complex.NAN));
        NetworkViewer viewer = viewer(
                DEVICE.withCovariances(Samples.everywhere(new Covariance(1e-4, 4e-4, 1e-4, Samples.FACTORS))),
                onePoint,
                DEVICE.withFlagged(i -> i < 5));
        interact(() -> viewer.markers().add(2e9));
        for (Format format : Format.values()) {
            interact(() -> lookup("#plot-format").<Format>queryComboBox().setValue(format));
            assertThat(from(viewer).lookup(".plot").queryAll()).hasSize(4);
        }
        choose("#plot-comparison", "Difference from");
        assertThat(text("#plot-notes")).contains("has no impedance");
        interact(() -> viewer.restore(Map.of(
                "format",
                "LINEAR",
                "layout",
                "S21",
                "baseline",
                "device (3)",
                "table",
                "true",
                "markers",
                "x",
                "zoom.LINEAR.S21",
                "1 1 2 NaN")));
        assertThat(text(".plot-table")).contains("device − device (3) S21\nMagnitude");
    }

    @Test
    void exportsCarryTheBadgeOfTheirPage() throws IOException {
        NetworkViewer viewer = onFxThread(NetworkViewer::new);
        interact(() -> viewer.show(List.of(NamedNetwork.of(
                "device",
                new TouchstoneFile(
                        DEVICE.network(),
                        List.of(
                                "Reference plane: probe-tips",
                                "Reference impedance: native; the R 50 below is nominal"),
                        List.of())))));
        Label badge = Controls.simulatedBadge();
        show(services -> new Shown(new BorderPane(viewer, badge, null, null, null)));
        clickOn("#plot-export");
        click("Export as SVG…", folder.resolve("all.svg"));
        assertThat(Files.readString(folder.resolve("all.svg")))
                .contains("SIMULATED", "probe-tips", "only nominal", "Phase (°)");
        clickOn("#PHASE #plot-menu");
        click("Export as PNG…", folder.resolve("phase.png"));
        BufferedImage picture = ImageIO.read(folder.resolve("phase.png").toFile());
        assertThat(Arrays.stream(picture.getRGB(0, 0, 1440, picture.getHeight(), null, 0, 1440))
                        .filter(pixel -> pixel == 0xFF0072B2))
                .hasSizeGreaterThan(1000);
        interact(() -> badge.setVisible(false));
        clickOn("#IMPEDANCE #plot-menu");
        click("Export as CSV…", folder.resolve("smith.csv"));
        assertThat(Files.readAllLines(folder.resolve("smith.csv")).get(1))
                .endsWith(
                        ",0,0,0,\"device. Reference plane: probe-tips. Reference impedance: native | Zref is native: 50 Ω is only nominal\"");
    }

    @Test
    void aClosedPlotIsCollectedThoughItsMarkersLiveOn() throws TimeoutException {
        Markers markers = new Markers();
        StackPane holder = new StackPane();
        show(services -> new Shown(holder));
        interact(() -> {
            SweepPlot plot = new SweepPlot("Loss (dB)", 1);
            plot.link(markers);
            plot.show(Samples.GRID, List.of(new Trace("a", 0, i -> i)), i -> false);
            markers.add(3e9);
            holder.getChildren().add(plot);
        });
        awaitIdle();
        // JavaFX would keep the image of a cached node after the node had gone.
        assertThat(onFxThread(() ->
                        holder.lookupAll("*").stream().filter(Node::isCache).toList()))
                .isEmpty();
        WeakReference<Node> closed =
                new WeakReference<>(onFxThread(() -> holder.getChildren().get(0)));
        interact(() -> holder.getChildren().setAll(new Label("Closed")));
        WaitForAsyncUtils.waitFor(1, TimeUnit.MINUTES, () -> {
            awaitIdle();
            System.gc();
            return closed.get() == null;
        });
        assertThat(markers.getValue()).containsExactly(3e9);
    }

    private NetworkViewer viewer(NamedNetwork... networks) {
        NetworkViewer viewer = onFxThread(NetworkViewer::new);
        interact(() -> viewer.show(List.of(networks)));
        show(services -> new Shown(viewer));
        return viewer;
    }

    private void awaitTraceAt(Plot plot, Complex point) {
        await("the trace", () -> hasTraceAt(plot, point));
    }

    /** Whether a pixel close to a point of the data has the vermilion of the second trace. */
    private static boolean hasTraceAt(Plot plot, Complex point) {
        return onFxThread(() -> {
            PixelReader picture = plot.chart.getCanvas().snapshot(null, null).getPixelReader();
            Complex pixel = plot.viewport().pixel(point);
            return IntStream.range(0, 9)
                    .mapToObj(k -> picture.getColor((int) pixel.re() + k % 3 - 1, (int) pixel.im() + k / 3 - 1))
                    .anyMatch(colour -> colour.getRed() - colour.getBlue() > 0.3);
        });
    }

    /** The headless robot's wheel turns the wrong way, and by one pixel. */
    private static ScrollEvent notchUp(Point2D at) {
        return new ScrollEvent(
                ScrollEvent.SCROLL,
                at.getX(),
                at.getY(),
                0,
                0,
                false,
                false,
                false,
                false,
                false,
                false,
                0,
                40,
                0,
                40,
                ScrollEvent.HorizontalTextScrollUnits.NONE,
                0,
                ScrollEvent.VerticalTextScrollUnits.NONE,
                0,
                0,
                null);
    }

    private static Extent extent(Plot plot) {
        return onFxThread(() -> plot.viewport().extent());
    }

    private Point2D at(Plot plot, double rightward, double downward) {
        awaitIdle();
        return onFxThread(() -> plot.chart
                .getCanvas()
                .localToScreen(
                        rightward * plot.viewport().width(),
                        downward * plot.viewport().height()));
    }
}
