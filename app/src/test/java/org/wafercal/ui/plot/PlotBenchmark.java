package org.wafercal.ui.plot;

import atlantafx.base.theme.PrimerLight;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.stage.Stage;
import javafx.util.Subscription;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.ScriptedDialogs;
import org.wafercal.ui.Workbench;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.device.DevicePage;

/** Measures panning, redrawing, the bias slider and the heap after closed tabs, in a real window. See docs/accuracy-and-speed.md. */
public final class PlotBenchmark {
    private static final int WARM_UP_FRAMES = 60;
    private static final int FRAMES = 180;
    private static final int WARM_UP_TABS = 20;
    private static final int TABS = 100;

    private final TabPane tabs = new TabPane();

    private PlotBenchmark() {
        Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
        Stage stage = new Stage();
        stage.setScene(new Scene(tabs, 1366, 740));
        stage.show();
    }

    public static void main(String[] args) {
        try {
            Platform.startup(() -> {});
            PlotBenchmark benchmark = onFxThread(PlotBenchmark::new);
            benchmark.slide();
            benchmark.pan(Format.DECIBELS, Layout.S21);
            benchmark.pan(Format.SMITH, Layout.S11);
            benchmark.redraw();
            benchmark.closeTabs();
        } finally {
            Platform.exit();
        }
    }

    private void pan(Format format, Layout layout) {
        NetworkViewer viewer = open(
                IntStream.range(0, 20).mapToObj(seed -> noisy(seed, 10_001)).toList(), format, layout);
        Plot plot = onFxThread(() -> (Plot) viewer.lookup(".plot-pane"));
        Extent whole = onFxThread(() -> plot.viewport().extent());
        Viewport size = onFxThread(plot::viewport);
        report(
                String.format(
                        Locale.ROOT,
                        "Pan of 20 traces of 10,001 points, %s, %.0f×%.0f pixels",
                        format.title,
                        size.width(),
                        size.height()),
                frame -> plot.zoomTo(whole.moved(0.1 * Math.sin(frame / 10.0), 0)));
    }

    private void redraw() {
        List<NamedNetwork> both = List.of(noisy(1, 1601), noisy(2, 1601));
        NetworkViewer viewer = open(both.subList(0, 1), Format.OVERVIEW, Layout.ALL);
        report("New data of 1,601 points in three plots", frame -> viewer.show(List.of(both.get(frame % 2))));
    }

    /** From a step of the slider to the painted page. A snapshot lays the scene out and paints all of it. */
    private void slide() {
        Path given = Path.of(System.getenv().getOrDefault("WAFERCAL_REFERENCE_CASES", "../shared/cases"), "transistor");
        if (!Files.isDirectory(given)) {
            System.out.println("The bias slider is not measured, since " + given + " is missing.");
            return;
        }
        Function<String, Item<?>> file = name -> ItemType.readSParameters(given.resolve(name));
        PageState state = DevicePage.of(
                Optional.empty(),
                PadMethod.OPEN_SHORT,
                Map.of(Dummy.OPEN, file.apply("open.mdm"), Dummy.SHORT, file.apply("short.mdm")),
                List.of(file.apply("transistor.mdm")));
        Node page = onFxThread(() -> {
            DevicePage fresh = new DevicePage(
                    state,
                    new Services(new Background(), new ScriptedDialogs(), saved -> {}, new Project(other -> {})));
            fresh.getStylesheets()
                    .add(Objects.requireNonNull(Workbench.class.getResource("workbench.css"))
                            .toExternalForm());
            tabs.getTabs().setAll(List.of(new Tab("Device", fresh)));
            return fresh;
        });
        Label bias = onFxThread(() -> (Label) page.lookup("#device-bias-label"));
        while (onFxThread(bias::getText).isEmpty()) {
            frames(1, frame -> {});
        }
        double[] times = new double[WARM_UP_FRAMES + FRAMES];
        for (int step = 0; step < times.length; step++) {
            frames(2, frame -> {});
            times[step] = step((Slider) page.lookup("#device-bias"), bias);
        }
        print("A step of the bias slider, with 37 biases", Arrays.copyOfRange(times, WARM_UP_FRAMES, times.length));
    }

    private static double step(Slider slider, Label bias) {
        CompletableFuture<Long> painted = new CompletableFuture<>();
        long start = System.nanoTime();
        Subscription watching = onFxThread(() -> {
            slider.setValue((slider.getValue() + 1) % (slider.getMax() + 1));
            return bias.textProperty()
                    .subscribe((before, now) -> Platform.runLater(() -> {
                        slider.getScene().snapshot(null);
                        painted.complete(System.nanoTime());
                    }));
        });
        double milliseconds = (painted.join() - start) / 1e6;
        Platform.runLater(watching::unsubscribe);
        return milliseconds;
    }

    private void closeTabs() {
        List<WeakReference<Node>> charts = new ArrayList<>();
        IntConsumer openAndClose = seed -> {
            NetworkViewer viewer = open(List.of(noisy(seed, 1601)), Format.OVERVIEW, Layout.ALL);
            onFxThread(() -> charts.addAll(viewer.lookupAll(".plot").stream()
                    .map(WeakReference<Node>::new)
                    .toList()));
            frames(2, frame -> tabs.getTabs().clear());
        };
        IntStream.range(0, WARM_UP_TABS).forEach(openAndClose);
        double before = heapMegabytes();
        charts.clear();
        IntStream.range(0, TABS).forEach(openAndClose);
        double after = heapMegabytes();
        System.out.printf(
                Locale.ROOT,
                "Heap before and after %d tabs: %.1f MB, %.1f MB; %d of their %d charts are still held%n",
                TABS,
                before,
                after,
                charts.stream().filter(chart -> chart.get() != null).count(),
                charts.size());
    }

    private NetworkViewer open(List<NamedNetwork> networks, Format format, Layout layout) {
        NetworkViewer viewer = onFxThread(() -> {
            NetworkViewer fresh = new NetworkViewer();
            fresh.restore(Map.of("format", format.name(), "layout", layout.name()));
            fresh.show(networks);
            fresh.markers().add(21e9);
            tabs.getTabs().setAll(List.of(new Tab(format.title, fresh)));
            return fresh;
        });
        frames(3, frame -> {});
        return viewer;
    }

    private static void report(String what, IntConsumer change) {
        frames(WARM_UP_FRAMES, change);
        print(what, frames(FRAMES, change));
    }

    private static void print(String what, double[] times) {
        double[] sorted = Arrays.stream(times).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: median %.1f ms a frame, 95 %% within %.1f ms%n",
                what,
                sorted[FRAMES / 2],
                sorted[FRAMES * 95 / 100]);
    }

    /** Makes a change in each frame, and gives the milliseconds to the next. JavaFX lets no frame start while rendering lags behind. */
    private static double[] frames(int count, IntConsumer change) {
        CompletableFuture<double[]> done = new CompletableFuture<>();
        long[] starts = new long[count + 1];
        Platform.runLater(() -> new AnimationTimer() {
            private int frame;

            @Override
            public void handle(long pulse) {
                starts[frame] = System.nanoTime();
                if (frame < count) {
                    change.accept(frame++);
                } else {
                    stop();
                    done.complete(IntStream.range(0, count)
                            .mapToDouble(i -> (starts[i + 1] - starts[i]) / 1e6)
                            .toArray());
                }
            }
        }.start());
        return done.join();
    }

    private static double heapMegabytes() {
        frames(3, frame -> System.gc());
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    /** With noise of 0.001 on each part, so that the traces are as rough as measured ones. */
    private static NamedNetwork noisy(int seed, int points) {
        Random random = new Random(seed);
        Network device = Samples.device(FrequencyGrid.linear(1e9, 41e9, points), 30e-12);
        Supplier<Complex> noise = () -> new Complex(random.nextGaussian(), random.nextGaussian()).times(1e-3);
        return new NamedNetwork(
                "device " + seed,
                Network.twoPort(
                        device.grid(),
                        i -> device.s(i)
                                .times(Complex.polar(1 - 0.03 * (seed % 20) - 0.2 * i / points, seed * 0.3))
                                .plus(new Matrix2(noise.get(), noise.get(), noise.get(), noise.get()))));
    }

    private static <T> T onFxThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Platform::runLater).join();
    }
}
