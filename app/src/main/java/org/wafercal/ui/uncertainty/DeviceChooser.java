package org.wafercal.ui.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.HBox;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.form.Form;

/** Chooses the raw files of one device, from the project or from the disk. */
final class DeviceChooser extends HBox {
    private final UncertaintyModel model;
    private final Form form;

    DeviceChooser(UncertaintyModel model) {
        super(4);
        this.model = model;
        form = model.form;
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
        getChildren().addAll(Controls.stretched(listed), files);
        Controls.acceptDrops(this, model::readDevice);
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
}
