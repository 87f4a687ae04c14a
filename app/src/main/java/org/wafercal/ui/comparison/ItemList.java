package org.wafercal.ui.comparison;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** The items that are chosen, each with a cross, under a menu that adds more. It takes dropped files too. */
final class ItemList<T> extends VBox {
    final VBox rows;

    /** The menu offers items, then a file, then the other entries. */
    ItemList(
            Form form,
            Field<List<Item<T>>> field,
            ItemType<T> type,
            Supplier<List<Item<T>>> offered,
            MenuItem... others) {
        super(2);
        Services services = form.services();
        Consumer<List<Path>> read =
                paths -> paths.forEach(path -> services.add(type, path, item -> form.add(field, item)));
        MenuButton add = new MenuButton("Add");
        add.setId(form.id(field.key() + "-add"));
        add.setAccessibleText("Add to: " + field.label());
        add.getStyleClass().add(Styles.SMALL);
        add.setMinWidth(USE_PREF_SIZE);
        MenuItem browse = Controls.menuItem(
                "From a file…", () -> read.accept(services.dialogs().openFiles(field.label(), type.files())));
        Runnable offer = () -> {
            List<MenuItem> items = new ArrayList<>();
            offered.get().stream()
                    .filter(item -> !form.get(field).contains(item))
                    .forEach(item -> items.add(Controls.menuItem(item.name(), () -> form.add(field, item))));
            items.add(browse);
            items.addAll(List.of(others));
            add.getItems().setAll(items);
        };
        // A menu without items never opens.
        offer.run();
        add.setOnShowing(event -> offer.run());
        rows = new VBox(form.control(field));
        rows.setId(form.id(field.key()));
        getChildren().addAll(Controls.row(Controls.heading(field.label()), Controls.spacer(), add), rows);
        Controls.acceptDrops(this, read);
    }
}
