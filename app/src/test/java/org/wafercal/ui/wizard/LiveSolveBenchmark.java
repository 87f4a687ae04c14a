package org.wafercal.ui.wizard;

import atlantafx.base.theme.PrimerLight;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.util.Subscription;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.ui.ScriptedDialogs;
import org.wafercal.ui.Workbench;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/**
 * Times the solve step from a changed setting to the redrawn plots: multiline TRL with six lines at 1,601 points. Run
 * its main method on a display, or headless with the Monocle properties of the tests.
 */
public final class LiveSolveBenchmark {
    private static final int POINTS = 1601;
    private static final int WARM_UP = 15;
    private static final int TIMED = 30;
    private static final double TARGET_MILLISECONDS = 100;

    /** A user does not change settings back to back, and the comparison of the lines ends meanwhile. */
    private static final long PAUSE_MILLISECONDS = 400;

    private LiveSolveBenchmark() {}

    private record Window(WizardModel model, Scene scene) {}

    public static void main(String[] arguments) throws Exception {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            new Simulation("gaas", FrequencyGrid.linear(2e9, 42e9, POINTS), Imperfections.TYPICAL, 1)
                    .writeTo(folder.path());
            SolveJob job = SolveJob.read(folder.path().resolve("multiline-trl.recipe.json"));
            CompletableFuture<Window> opened = new CompletableFuture<>();
            Platform.startup(() -> opened.complete(open(job, folder.path())));
            Window window = opened.get(1, TimeUnit.MINUTES);
            WizardModel model = window.model;
            time(window, () -> model.step.set(Step.SOLVE));
            int repeats = arguments.length > 0 ? Integer.parseInt(arguments[0]) : TIMED;
            report(
                    "plane",
                    window,
                    repeats,
                    n -> model.settings.form.set(
                            SettingsDraft.PLANE, n % 2 == 0 ? SettingsDraft.Plane.TIPS : SettingsDraft.Plane.CENTRE));
            report(
                    "impedance",
                    window,
                    repeats,
                    n -> model.settings.form.set(
                            SettingsDraft.IMPEDANCE,
                            n % 2 == 0 ? SettingsDraft.Impedance.NATIVE : SettingsDraft.Impedance.STATED));
            report(
                    "estimate",
                    window,
                    repeats,
                    n -> model.draft.form.type(KitTable.PERMITTIVITY, n % 2 == 0 ? "6.5" : "7.2"));
            report("set of lines", window, repeats, n -> model.tick("line-3", n % 2 == 1));
        } finally {
            Platform.exit();
        }
    }

    private static Window open(SolveJob job, Path folder) {
        Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
        Services services =
                new Services(new Background(), new ScriptedDialogs(), saved -> {}, new Project(state -> {}));
        WizardModel model = new WizardModel(services);
        model.useRecipe(job, folder);
        Scene scene = new Scene(new WizardView(model), 1200, 660);
        scene.getStylesheets()
                .add(Objects.requireNonNull(Workbench.class.getResource("workbench.css"))
                        .toExternalForm());
        services.serve(scene);
        Stage stage = new Stage();
        stage.setScene(scene);
        stage.show();
        return new Window(model, scene);
    }

    private static void report(String setting, Window window, int repeats, IntConsumer change) throws Exception {
        DescriptiveStatistics times = new DescriptiveStatistics(repeats);
        for (int n = 0; n < Math.min(WARM_UP, repeats) + repeats; n++) {
            int turn = n;
            Thread.sleep(PAUSE_MILLISECONDS);
            times.addValue(time(window, () -> change.accept(turn)));
        }
        System.out.printf(
                Locale.ROOT,
                "%-13s median %5.1f ms, 95th percentile %5.1f ms (target %.0f ms)%n",
                setting,
                times.getPercentile(50),
                times.getPercentile(95),
                TARGET_MILLISECONDS);
    }

    /** A snapshot lays the scene out and paints all of it before it returns, so nothing is left to a later pulse. */
    private static double time(Window window, Runnable change) throws Exception {
        CompletableFuture<Double> milliseconds = new CompletableFuture<>();
        List<Subscription> subscriptions = new ArrayList<>();
        Platform.runLater(() -> {
            long start = System.nanoTime();
            change.run();
            subscriptions.add(window.model.solve.result.subscribe((before, solved) -> Platform.runLater(() -> {
                subscriptions.forEach(Subscription::unsubscribe);
                window.scene.snapshot(null);
                milliseconds.complete((System.nanoTime() - start) / 1e6);
            })));
        });
        return milliseconds.get(1, TimeUnit.MINUTES);
    }
}
