package org.wafercal.ui.comparison;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** The lists of the comparison page: what is chosen, each with a cross, under a menu that adds more. */
final class Picks {
    private final Form form;
    private final Services services;

    private record Entry(String name, UnaryOperator<PageState> removal) {}

    Picks(Form form) {
        this.form = form;
        this.services = form.services();
    }

    Node tests() {
        Supplier<List<Item<CalibrationFile>>> offered = () -> services.project().calibrations().stream()
                .filter(item -> Overlay.AGAINST.in(form.state()) != Overlay.Against.CALIBRATION
                        || !form.state()
                                .item(Overlay.REFERENCE, ItemType.CALIBRATION)
                                .equals(Optional.of(item)))
                .toList();
        List<MenuItem> others = List.of(
                Controls.menuItem(
                        "Another tool's error terms…",
                        () -> chooseTerms(file -> form.change(state -> Entries.withFiles(
                                state, Overlay.TERMS, plus(Entries.files(state, Overlay.TERMS), file))))),
                Controls.menuItem(
                        Side.IDENTITY.name(), () -> form.change(state -> state.with(Overlay.FIRST_TIER, "true"))));
        return list("Calibrations to test", Overlay.TESTS, ItemType.CALIBRATION, offered, others, Picks::otherSides);
    }

    Node devices() {
        return list(
                "Raw devices to draw",
                Differences.DEVICES,
                ItemType.MEASUREMENT,
                services.project()::measurements,
                List.of(),
                state -> Stream.empty());
    }

    /** Asks for a file of error terms, and hands it on only if it can be read. */
    void chooseTerms(Consumer<EmbeddedFile> chosen) {
        services.dialogs()
                .openFile("Choose the error terms", Dialogs.Kind.ANY)
                .ifPresent(path -> services.background()
                        .run(
                                "Opening " + path.getFileName(),
                                () -> {
                                    EmbeddedFile file = form.files().read(path);
                                    ErrorTermsFile.parse(file.bytes(), path.toString());
                                    return file;
                                },
                                chosen,
                                services.dialogs()::error));
    }

    private <T> Node list(
            String title,
            String key,
            ItemType<T> type,
            Supplier<List<Item<T>>> offered,
            List<MenuItem> others,
            Function<PageState, Stream<Entry>> more) {
        MenuButton add = new MenuButton("Add");
        add.setId(form.id(key + "-add"));
        add.setAccessibleText("Add to: " + title);
        add.getStyleClass().add(Styles.SMALL);
        add.setMinWidth(Region.USE_PREF_SIZE);
        Runnable offer = () -> add.getItems()
                .setAll(Stream.of(
                                offered.get().stream()
                                        .filter(item -> !Entries.items(form.state(), key, type)
                                                .contains(item))
                                        .map(item -> Controls.menuItem(item.name(), () -> add(key, item))),
                                Stream.of(Controls.menuItem(
                                        "From a file…",
                                        () -> services.dialogs()
                                                .openFiles(title, type.files())
                                                .forEach(path -> read(key, type, path)))),
                                others.stream())
                        .flatMap(items -> items)
                        .toList());
        offer.run();
        add.setOnShowing(event -> offer.run());
        VBox chosen = new VBox();
        chosen.setId(form.id(key));
        form.watch(state -> state)
                .subscribe(state -> chosen.getChildren()
                        .setAll(Stream.concat(
                                        Entries.items(state, key, type).stream()
                                                .map(item -> new Entry(
                                                        item.name(),
                                                        now -> Entries.withItems(
                                                                now, key, minus(Entries.items(now, key, type), item)))),
                                        more.apply(state))
                                .map(entry -> row(key, entry))
                                .toList()));
        VBox box = new VBox(2, Controls.row(Controls.heading(title), Controls.spacer(), add), chosen);
        Controls.acceptDrops(box, paths -> paths.forEach(path -> read(key, type, path)));
        return box;
    }

    private static Stream<Entry> otherSides(PageState state) {
        return Stream.concat(
                Entries.files(state, Overlay.TERMS).stream()
                        .map(file -> new Entry(
                                file.name(),
                                now -> Entries.withFiles(
                                        now, Overlay.TERMS, minus(Entries.files(now, Overlay.TERMS), file)))),
                Stream.of(new Entry(Side.IDENTITY.name(), now -> Entries.without(now, Overlay.FIRST_TIER)))
                        .filter(entry -> Entries.flag(state, Overlay.FIRST_TIER)));
    }

    private Node row(String key, Entry entry) {
        return Controls.row(
                Controls.stretched(Controls.label(entry.name, "values")),
                Layouts.dropButton(form.id(key + "-remove"), "Remove " + entry.name, () -> form.change(entry.removal)));
    }

    private <T> void read(String key, ItemType<T> type, Path path) {
        services.background()
                .run(
                        "Opening " + path.getFileName(),
                        () -> type.read(path),
                        item -> add(key, services.project().add(item)),
                        services.dialogs()::error);
    }

    private <T> void add(String key, Item<T> item) {
        form.change(state -> Entries.withItems(state, key, plus(Entries.items(state, key, item.type()), item)));
    }

    private static <V> List<V> plus(List<V> values, V value) {
        return Stream.concat(values.stream(), Stream.of(value)).toList();
    }

    private static <V> List<V> minus(List<V> values, V value) {
        return values.stream().filter(other -> !other.equals(value)).toList();
    }
}
