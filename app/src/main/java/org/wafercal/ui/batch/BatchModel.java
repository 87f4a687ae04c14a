package org.wafercal.ui.batch;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.FolderWatch;

/** The state of correcting many files, or of watching a folder. Only one of the two runs at a time. */
final class BatchModel {
    static final Field<Item<CalibrationFile>> CALIBRATION =
            Field.item(StoredCampaign.CALIBRATION, "Calibration", ItemType.CALIBRATION);
    static final Field<List<Path>> SOURCES = paths("sources", "Raw files");
    static final Field<List<Path>> OUTPUT = paths("output", "Corrected files");
    static final Field<OptionalInt> PORT =
            Field.optionalInt("port", "One-port files", 1, 2, "Skip them", "Measured on port ");
    static final Field<Boolean> UNCERTAINTY = Field.flag("uncertainty", "With uncertainty (.csv and .sdatcv)");

    final Form form;
    final CampaignModel campaign;
    final ObservableList<BatchCorrection.Outcome> outcomes = FXCollections.observableArrayList();
    final ObjectProperty<Activity> activity = new SimpleObjectProperty<>(Activity.IDLE);

    /** How the last run ended, or what is under way. */
    final StringProperty status = new SimpleStringProperty("");

    private final Services services;
    private final Map<Path, Integer> rowOfFile = new HashMap<>();
    private Runnable stop = () -> {};

    /** Tells a run's late reports from those of the run after it. */
    private int runs;

    enum Activity {
        IDLE,
        CORRECTING,
        WATCHING
    }

    BatchModel(PageState state, Services services) {
        this.services = services;
        form = new Form(state, "batch-", services, same -> same);
        // The results on show must belong to the calibration and the folder beside them.
        form.part(CALIBRATION, OUTPUT).subscribe((before, now) -> clear());
        campaign = new CampaignModel(form);
        form.part(CALIBRATION).subscribe((before, now) -> campaign.clearDevices());
    }

    /** Why nothing can start; empty if it can. */
    static String obstacle(PageState state) {
        if (CALIBRATION.find(state).isEmpty()) {
            return "Choose a calibration.";
        }
        if (SOURCES.in(state).isEmpty()) {
            return "Choose the raw files, or their folder.";
        }
        return OUTPUT.in(state).isEmpty() ? "Choose a folder for the corrected files." : "";
    }

    /** The status, and how many files had each outcome. */
    String summary() {
        Map<BatchCorrection.Status, Integer> counts = new EnumMap<>(BatchCorrection.Status.class);
        outcomes.forEach(outcome -> counts.merge(outcome.status(), 1, Integer::sum));
        StringJoiner words = new StringJoiner(", ", " ", ".").setEmptyValue("");
        counts.forEach((kind, count) -> words.add(count + " " + Field.lowerCase(kind)));
        return status.get() + words;
    }

    void correctAll() {
        campaign.clearDevices();
        PageState entries = form.state();
        Consumer<BatchCorrection.Outcome> report = begin(Activity.CORRECTING, "Correcting…");
        Background.Work<String> work = progress -> {
            List<Path> raws = BatchCorrection.list(SOURCES.in(entries));
            AtomicInteger done = new AtomicInteger();
            Consumer<BatchCorrection.Outcome> count =
                    outcome -> progress.report(done.incrementAndGet() / (double) raws.size());
            correction(entries).run(raws, report.andThen(count), progress::isCancelled);
            return raws.isEmpty() ? "The folder holds no measurements." : "Finished.";
        };
        Runnable cancelled = () -> end("Cancelled. The files listed as corrected are complete.");
        stop = services.background().runWithProgress("Correcting files", work, this::end, this::fail, cancelled);
    }

    void watch() {
        PageState entries = form.state();
        Path folder = SOURCES.in(entries).get(0);
        Consumer<BatchCorrection.Outcome> report = begin(Activity.WATCHING, "Starting…");
        Background.Work<FolderWatch> prepare = progress -> {
            if (SOURCES.in(entries).size() > 1 || !Files.isDirectory(folder)) {
                throw new InputException(
                        "Only a folder can be watched. Choose the folder that the analyser saves into.");
            }
            return new FolderWatch(folder, correction(entries));
        };
        Background background = services.background();
        Consumer<FolderWatch> start = watch -> {
            status.set("Watching for new files.");
            stop = background.keepRunning(
                    "Watching " + folder, () -> watch.run(report), this::fail, () -> end("No longer watching."));
        };
        stop = background.runWithProgress("Reading " + folder, prepare, start, this::fail, () -> end("Cancelled."));
    }

    void stop() {
        stop.run();
    }

    /** Paths from another kind of computer are not absolute here, and would lead somewhere unintended. */
    private static Field<List<Path>> paths(String key, String label) {
        Function<String, List<Path>> parse = lines -> lines.lines()
                .map(File::new)
                .filter(File::isAbsolute)
                .map(File::toPath)
                .toList();
        Function<List<Path>, String> format =
                paths -> paths.stream().map(Path::toString).collect(Collectors.joining("\n"));
        return Field.parsed(key, label, parse, format).orElse(List.of());
    }

    /** Not for the JavaFX thread, since for uncertainties it differentiates the calibration. */
    private static BatchCorrection correction(PageState state) {
        return new BatchCorrection(
                CALIBRATION.in(state).value(), OUTPUT.in(state).get(0), PORT.in(state), UNCERTAINTY.in(state));
    }

    /** Returns where the run, from its own thread, reports each file. */
    private Consumer<BatchCorrection.Outcome> begin(Activity next, String words) {
        clear();
        activity.set(next);
        status.set(words);
        int run = runs;
        Queue<BatchCorrection.Outcome> arrived = new ConcurrentLinkedQueue<>();
        return outcome -> {
            arrived.add(outcome);
            // Whichever call comes first takes all that have arrived, so a fast run redraws the table seldom.
            Platform.runLater(() -> {
                if (run == runs) {
                    list(arrived);
                }
            });
        };
    }

    /** A file that is tried again keeps its row. */
    private void list(Queue<BatchCorrection.Outcome> arrived) {
        Map<Path, BatchCorrection.Outcome> added = new LinkedHashMap<>();
        List<BatchCorrection.Outcome> taken = new ArrayList<>();
        for (BatchCorrection.Outcome outcome = arrived.poll(); outcome != null; outcome = arrived.poll()) {
            taken.add(outcome);
            Integer row = rowOfFile.get(outcome.raw());
            if (row == null) {
                added.put(outcome.raw(), outcome);
            } else {
                outcomes.set(row, outcome);
            }
        }
        added.keySet().forEach(file -> rowOfFile.put(file, rowOfFile.size()));
        outcomes.addAll(added.values());
        // A run is taken whole when it ends. What a cancelled one reports late follows it.
        if (activity.get() != Activity.CORRECTING) {
            campaign.take(taken);
        }
    }

    private void clear() {
        runs++;
        rowOfFile.clear();
        outcomes.clear();
        status.set("");
    }

    private void fail(String reason) {
        end("");
        services.dialogs().error(reason);
    }

    private void end(String words) {
        if (activity.get() == Activity.CORRECTING) {
            campaign.take(outcomes);
        }
        activity.set(Activity.IDLE);
        status.set(words);
    }
}
