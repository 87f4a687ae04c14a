package org.wafercal.ui.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.wafercal.InputException;
import org.wafercal.io.Reading;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;

/** Chooses the files of one reading: from the folder's list, by browsing, or by dropping them on it. */
final class ReadingPicker extends HBox {
    private final ComboBox<Optional<Reading>> list;
    private final MenuButton browse = new MenuButton("…");
    private final Dialogs dialogs;
    private final Consumer<Optional<Reading>> chosen;
    private boolean updating;

    ReadingPicker(
            String id,
            String whenEmpty,
            Dialogs dialogs,
            Consumer<Optional<Reading>> chosen,
            Consumer<Path> folderDropped) {
        super(4);
        this.dialogs = dialogs;
        this.chosen = chosen;
        list = Controls.choice(
                "file-" + id,
                List.of(),
                reading -> reading.map(ReadingPicker::describe).orElse(whenEmpty));
        list.setAccessibleText("File of " + id);
        list.valueProperty().subscribe((before, now) -> {
            if (!updating && now != null) {
                chosen.accept(now);
            }
        });
        browse.setId("browse-" + id);
        browse.setAccessibleText("Browse for " + id);
        browse.getStyleClass().add("no-arrow");
        browse.setMinWidth(USE_PREF_SIZE);
        browse.getItems()
                .add(Controls.menuItem(
                        "A file, or several repeats…",
                        () -> take(dialogs.openFiles("Raw file of " + id, Dialogs.Kind.MEASUREMENT))));
        getChildren().addAll(Controls.stretched(list), browse);
        Controls.acceptDrops(this, files -> {
            if (Files.isDirectory(files.get(0))) {
                folderDropped.accept(files.get(0));
            } else {
                take(files);
            }
        });
    }

    /** Adds a way to give the reading as two files. */
    ReadingPicker withPair(Reading.Kind kind, String menuText, String first, String second) {
        browse.getItems()
                .add(Controls.menuItem(
                        menuText,
                        () -> dialogs.openFile(first, Dialogs.Kind.MEASUREMENT)
                                .ifPresent(one -> dialogs.openFile(second, Dialogs.Kind.MEASUREMENT)
                                        .ifPresent(other -> chosen.accept(Optional.of(
                                                new Reading.Pair(kind, one.toString(), other.toString())))))));
        return this;
    }

    /** Adds the way to have switch terms worked out, for an analyser with three receivers. */
    ReadingPicker withReciprocals() {
        browse.getItems().add(Controls.menuItem("From three or more reciprocal devices…", () -> {
            List<Reading> devices = singles(
                    dialogs.openFiles("Raw files of three or more reciprocal devices", Dialogs.Kind.MEASUREMENT));
            try {
                if (!devices.isEmpty()) {
                    chosen.accept(Optional.of(new Reading.Reciprocals(devices)));
                }
            } catch (InputException e) {
                dialogs.error(String.valueOf(e.getMessage()));
            }
        }));
        return this;
    }

    /** Adds something to do with the reading, which is offered while there is one. */
    ReadingPicker withChange(String menuText, Runnable change) {
        MenuItem item = Controls.menuItem(menuText, change);
        item.disableProperty().bind(list.valueProperty().map(Optional::isEmpty).orElse(true));
        browse.getItems().add(item);
        return this;
    }

    void show(List<Path> files, Optional<Reading> current) {
        updating = true;
        List<Optional<Reading>> options = Stream.of(
                        Stream.of(Optional.<Reading>empty()),
                        files.stream().map(file -> Optional.<Reading>of(new Reading.Single(file.toString()))),
                        Stream.of(current))
                .flatMap(some -> some)
                .distinct()
                .toList();
        // The list may be in the middle of a selection, during which only adding to it is safe.
        if (!list.getItems().containsAll(options)) {
            list.getItems().setAll(options);
        }
        list.setValue(current);
        list.setTooltip(current.map(reading -> new Tooltip(String.join("\n", reading.paths())))
                .orElse(null));
        updating = false;
    }

    private void take(List<Path> files) {
        List<Reading> readings = singles(files);
        if (!readings.isEmpty()) {
            chosen.accept(Optional.of(readings.size() == 1 ? readings.get(0) : new Reading.Repeats(readings)));
        }
    }

    private static List<Reading> singles(List<Path> files) {
        return files.stream()
                .<Reading>map(file -> new Reading.Single(file.toString()))
                .toList();
    }

    static String describe(Reading reading) {
        if (reading instanceof Reading.Reciprocals reciprocals) {
            return "From " + reciprocals.devices().size() + " reciprocal devices, such as "
                    + describe(reciprocals.devices().get(0));
        }
        if (reading instanceof Reading.Repeats repeats) {
            return repeats.readings().size() + " repeats: "
                    + describe(repeats.readings().get(0));
        }
        return reading.paths().stream()
                .map(path -> String.valueOf(Path.of(path).getFileName()))
                .collect(Collectors.joining(" + "));
    }
}
