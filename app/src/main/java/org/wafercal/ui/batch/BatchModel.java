package org.wafercal.ui.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.FolderWatch;

/** The state of correcting many files, or of watching a folder. Only one of the two runs at a time. */
final class BatchModel {
    final ObjectProperty<Optional<Item<CalibrationFile>>> calibration = new SimpleObjectProperty<>(Optional.empty());
    final ObservableList<Path> sources = FXCollections.observableArrayList();
    final ObjectProperty<Optional<Path>> output = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<OptionalInt> port = new SimpleObjectProperty<>(OptionalInt.empty());
    final BooleanProperty withUncertainty = new SimpleBooleanProperty();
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

    BatchModel(Services services) {
        this.services = services;
        // The results on show must belong to the calibration and the folder beside them.
        calibration.subscribe((before, now) -> clear());
        output.subscribe((before, now) -> clear());
    }

    /** Why nothing can start; empty if it can. */
    String obstacle() {
        if (calibration.get().isEmpty()) {
            return "Choose a calibration.";
        }
        if (sources.isEmpty()) {
            return "Choose the raw files, or their folder.";
        }
        return output.get().isEmpty() ? "Choose a folder for the corrected files." : "";
    }

    long count(BatchCorrection.Status wanted) {
        return outcomes.stream().filter(outcome -> outcome.status() == wanted).count();
    }

    void correctAll() {
        Supplier<BatchCorrection> correction = correction();
        List<Path> chosen = List.copyOf(sources);
        Consumer<BatchCorrection.Outcome> report = begin(Activity.CORRECTING, "Correcting…");
        stop = services.background()
                .runWithProgress(
                        "Correcting files",
                        progress -> {
                            List<Path> raws = BatchCorrection.list(chosen);
                            AtomicInteger done = new AtomicInteger();
                            correction
                                    .get()
                                    .run(
                                            raws,
                                            outcome -> {
                                                report.accept(outcome);
                                                progress.report(done.incrementAndGet() / (double) raws.size());
                                            },
                                            progress::isCancelled);
                            return raws.isEmpty() ? "The folder holds no measurements." : "Finished.";
                        },
                        this::end,
                        this::fail,
                        () -> end("Cancelled. The files listed as corrected are complete."));
    }

    void watch() {
        Supplier<BatchCorrection> correction = correction();
        Path folder = sources.get(0);
        boolean several = sources.size() > 1;
        Consumer<BatchCorrection.Outcome> report = begin(Activity.WATCHING, "Starting…");
        stop = services.background()
                .runWithProgress(
                        "Reading " + folder,
                        progress -> {
                            if (several || !Files.isDirectory(folder)) {
                                throw new InputException(
                                        "Only a folder can be watched. Choose the folder that the analyser saves into.");
                            }
                            return new FolderWatch(folder, correction.get());
                        },
                        watch -> {
                            status.set("Watching for new files.");
                            stop = services.background()
                                    .keepRunning(
                                            "Watching " + folder,
                                            () -> watch.run(report),
                                            this::fail,
                                            () -> end("No longer watching."));
                        },
                        this::fail,
                        () -> end("Cancelled."));
    }

    void stop() {
        stop.run();
    }

    /** To be made in the background, since for uncertainties it differentiates the calibration. */
    private Supplier<BatchCorrection> correction() {
        CalibrationFile chosen = calibration.get().orElseThrow().value();
        Path folder = output.get().orElseThrow();
        OptionalInt onPort = port.get();
        boolean uncertain = withUncertainty.get();
        return () -> new BatchCorrection(chosen, folder, onPort, uncertain);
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
                    list(Stream.generate(arrived::poll)
                            .takeWhile(Objects::nonNull)
                            .toList());
                }
            });
        };
    }

    /** A file that is tried again keeps its row. */
    private void list(List<BatchCorrection.Outcome> arrived) {
        Map<Path, BatchCorrection.Outcome> added = new LinkedHashMap<>();
        for (BatchCorrection.Outcome outcome : arrived) {
            Integer row = rowOfFile.get(outcome.raw());
            if (row == null) {
                added.put(outcome.raw(), outcome);
            } else {
                outcomes.set(row, outcome);
            }
        }
        added.keySet().forEach(file -> rowOfFile.put(file, rowOfFile.size()));
        outcomes.addAll(added.values());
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
        activity.set(Activity.IDLE);
        status.set(words);
    }
}
