package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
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
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Services;

/** The side of the page: the calibration, the device and the sources. */
final class InputsPanel extends BorderPane {
    private static final double WIDTH = 330;

    private final UncertaintyModel model;
    private final Services services;

    InputsPanel(UncertaintyModel model, Services services) {
        this.model = model;
        this.services = services;
        ItemChooser<CalibrationFile> calibration =
                new ItemChooser<>("uncertainty-calibration", ItemType.CALIBRATION, services);
        calibration.chosen().bindBidirectional(model.calibration);
        calibration.getChildren().get(0).setAccessibleText("Calibration");
        SourcesForm form = new SourcesForm(model.sources);
        form.disableProperty().bind(model.calibration.map(Optional::isEmpty));
        setCenter(Controls.sidePanel(
                WIDTH,
                Controls.heading("Calibration and device", "uncertainty"),
                calibration,
                device(),
                Choices.bound(
                        "uncertainty-port",
                        "What the device is",
                        UncertaintyModel.PORTS,
                        port -> port.isPresent() ? "A one-port on port " + port.getAsInt() : "A two-port",
                        model.port),
                form));
        setBottom(footer());
        getStyleClass().add("inputs");
    }

    private Node device() {
        MenuButton listed = new MenuButton();
        listed.setId("uncertainty-device");
        listed.setMnemonicParsing(false);
        listed.setAccessibleText("Raw readings of the device. Tick several as its repeats");
        listed.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> switch (model.repeats.size()) {
                            case 0 -> "Choose a raw device";
                            case 1 -> model.repeats.get(0).name();
                            default ->
                                model.repeats.size() + " repeats: "
                                        + model.repeats.stream().map(Item::name).collect(Collectors.joining(", "));
                        },
                        model.repeats));
        // A menu without items never opens.
        listed.getItems().setAll(readings());
        listed.setOnShowing(event -> listed.getItems().setAll(readings()));
        Button files = Controls.button("uncertainty-files", "Files…", this::browse);
        files.setAccessibleText("Choose the device's raw file, or several as its repeats");
        HBox row = new HBox(4, Controls.stretched(listed), files);
        Controls.acceptDrops(row, model::readDevice);
        return row;
    }

    /** Choosing a reading replaces the device, so that two devices are not averaged by a slip. */
    private List<MenuItem> readings() {
        List<Item<TouchstoneFile>> known = Stream.concat(
                        services.project().measurements().stream(), model.repeats.stream())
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
        known.forEach(item -> items.add(Controls.menuItem(item.name(), () -> model.repeats.setAll(List.of(item)))));
        return items;
    }

    private MenuItem repeat(Item<TouchstoneFile> item) {
        CheckMenuItem tick = new CheckMenuItem(item.name());
        tick.setMnemonicParsing(false);
        tick.setSelected(model.repeats.contains(item));
        tick.setOnAction(event -> {
            if (!model.repeats.remove(item)) {
                model.repeats.add(item);
            }
        });
        return tick;
    }

    private void browse() {
        model.readDevice(
                services.dialogs().openFiles("The device's raw file, or its repeats", Dialogs.Kind.MEASUREMENT));
    }

    private Node footer() {
        Button add =
                Controls.button("uncertainty-add", "Add as a new calibration", model::addCalibration, Styles.ACCENT);
        add.setTooltip(
                new Tooltip(
                        "Adds the calibration with these uncertainties to the project, for corrected files, attenuator models and reports"));
        Button revert = Controls.button("uncertainty-revert", "Revert", model::revert);
        revert.setTooltip(new Tooltip("Back to what the calibration states"));
        HBox footer = Controls.row(add, revert);
        footer.getStyleClass().add("footer");
        footer.disableProperty().bind(model.edited.not());
        return footer;
    }
}
