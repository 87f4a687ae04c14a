package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.form.Form;

/** The side of the page: the calibration, the device and the sources. */
final class InputsPanel extends BorderPane {
    private static final double WIDTH = 330;

    private final UncertaintyModel model;
    private final Form form;

    InputsPanel(UncertaintyModel model) {
        this.model = model;
        form = model.form;
        SourcesForm sources = new SourcesForm(model.sources);
        sources.disableProperty()
                .bind(form.watch(
                        state -> UncertaintyModel.CALIBRATION.find(state).isEmpty()));
        setCenter(Controls.sidePanel(
                WIDTH,
                Controls.heading("Calibration and device", "uncertainty"),
                form.control(UncertaintyModel.CALIBRATION),
                device(),
                form.control(UncertaintyModel.PORT),
                sources));
        setBottom(footer());
        getStyleClass().add("inputs");
    }

    private Node device() {
        MenuButton listed = new MenuButton();
        listed.setId("uncertainty-device");
        listed.setMnemonicParsing(false);
        listed.setAccessibleText("Raw readings of the device. Tick several as its repeats");
        listed.textProperty().bind(form.watch(state -> describe(UncertaintyModel.REPEATS.in(state))));
        // A menu without items never opens.
        listed.getItems().setAll(readings());
        listed.setOnShowing(event -> listed.getItems().setAll(readings()));
        Button files = Controls.button("uncertainty-files", "Files…", this::browse);
        files.setAccessibleText("Choose the device's raw file, or several as its repeats");
        HBox row = new HBox(4, Controls.stretched(listed), files);
        Controls.acceptDrops(row, model::readDevice);
        return row;
    }

    private static String describe(List<Item<TouchstoneFile>> repeats) {
        String names = repeats.stream().map(Item::name).collect(Collectors.joining(", "));
        return repeats.isEmpty()
                ? "Choose a raw device"
                : repeats.size() == 1 ? names : repeats.size() + " repeats: " + names;
    }

    /** Choosing a reading replaces the device, so that two devices are not averaged by a slip. */
    private List<MenuItem> readings() {
        List<Item<TouchstoneFile>> known = Stream.concat(
                        model.services.project().measurements().stream(), form.get(UncertaintyModel.REPEATS).stream())
                .distinct()
                .toList();
        if (known.isEmpty()) {
            return List.of(Controls.menuItem("From files…", this::browse));
        }
        List<MenuItem> items = new ArrayList<>();
        if (known.size() > 1) {
            items.add(new Menu(
                    "Repeats of one device",
                    null,
                    known.stream().map(this::repeat).toArray(MenuItem[]::new)));
            items.add(new SeparatorMenuItem());
        }
        known.forEach(item ->
                items.add(Controls.menuItem(item.name(), () -> form.set(UncertaintyModel.REPEATS, List.of(item)))));
        return items;
    }

    private MenuItem repeat(Item<TouchstoneFile> item) {
        CheckMenuItem tick = new CheckMenuItem(item.name());
        tick.setMnemonicParsing(false);
        tick.setSelected(form.get(UncertaintyModel.REPEATS).contains(item));
        tick.setOnAction(event -> {
            if (form.get(UncertaintyModel.REPEATS).contains(item)) {
                form.remove(UncertaintyModel.REPEATS, item);
            } else {
                form.add(UncertaintyModel.REPEATS, item);
            }
        });
        return tick;
    }

    private void browse() {
        model.readDevice(
                model.services.dialogs().openFiles("The device's raw file, or its repeats", Dialogs.Kind.MEASUREMENT));
    }

    private Node footer() {
        Button add =
                Controls.button("uncertainty-add", "Add as a new calibration", model::addCalibration, Styles.ACCENT);
        add.setTooltip(
                new Tooltip(
                        "Adds the calibration with these uncertainties to the project, for corrected files, attenuator models and reports"));
        Button revert = Controls.button("uncertainty-revert", "Revert", model::revert);
        revert.setTooltip(new Tooltip("Back to what the calibration states"));
        HBox footer = Controls.footer(add, revert);
        footer.disableProperty().bind(model.edited.not());
        return footer;
    }
}
