package org.wafercal.ui.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.util.Subscription;
import org.wafercal.io.OutputFiles;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.QuantityField;
import org.wafercal.ui.common.Services;

/** A page's state, with controls that edit it. Each control has the id {@code <kind>-<key>}. */
public final class Form {
    private final Services services;
    private final ObjectProperty<PageState> state;
    private final UnaryOperator<PageState> complete;
    private final RealFiles files;
    private final List<Subscription> subscriptions = new ArrayList<>();

    /** Whenever the state or the project changes, {@code complete} fills in what the page needs and still lacks. */
    public Form(PageState stored, Services services, UnaryOperator<PageState> complete) {
        this.services = services;
        this.complete = complete;
        this.state = new SimpleObjectProperty<>(complete.apply(stored));
        this.files = new RealFiles(services.project());
        subscriptions.add(services.project().contents().subscribe((before, now) -> change(same -> same)));
    }

    public Services services() {
        return services;
    }

    public RealFiles files() {
        return files;
    }

    public PageState state() {
        return state.get();
    }

    /** Something that follows from the state. */
    public <V> ObservableValue<V> watch(Function<PageState, V> value) {
        return state.map(value);
    }

    /** The part of the state under these keys and their lists, so that a change elsewhere starts no work. */
    public ObservableValue<PageState> part(String... keys) {
        Set<String> wanted = Set.of(keys);
        return watch(now -> Entries.only(now, key -> wanted.contains(key.replaceFirst("-\\d+$", ""))));
    }

    public void change(UnaryOperator<PageState> change) {
        PageState changed = complete.apply(change.apply(state.get()));
        if (!changed.equals(state.get())) {
            state.set(changed);
        }
    }

    /** Works out a result now, and again whenever its input changes. */
    public <K, T> Outcome<T> outcome(String title, ObservableValue<K> input, Function<K, T> work) {
        return new Outcome<>(
                this,
                title,
                input.map(Optional::of),
                work,
                new SimpleBooleanProperty(true),
                new SimpleStringProperty(""));
    }

    public String id(String key) {
        return state.get().kind() + "-" + key;
    }

    public <T> ItemChooser<T> chooser(String key, ItemType<T> type) {
        ItemChooser<T> chooser = new ItemChooser<>(id(key), type, services);
        link(chooser.chosen(), now -> now.item(key, type), (now, item) -> now.with(key, item));
        return chooser;
    }

    /** A chooser with a button that takes the choice back. */
    public <T> ItemChooser<T> optionalChooser(String key, ItemType<T> type) {
        ItemChooser<T> chooser = chooser(key, type);
        Button clear =
                Layouts.dropButton(id(key) + "-clear", "Choose none", () -> change(now -> Entries.without(now, key)));
        chooser.getChildren().add(Controls.shownWhile(chooser.chosen().map(Optional::isPresent), clear));
        chooser.setAlignment(Pos.CENTER_LEFT);
        return chooser;
    }

    public StringProperty text(String key) {
        StringProperty text = new SimpleStringProperty("");
        link(text, now -> now.value(key, ""), (now, typed) -> now.with(key, typed));
        return text;
    }

    public QuantityField quantity(String key, Quantity kind, String prompt) {
        return Controls.quantity(id(key), kind, text(key), prompt);
    }

    public <E> ComboBox<E> choice(Choice<E> choice) {
        ComboBox<E> box = Controls.choice(id(choice.key()), choice.options(), choice.title());
        link(box.valueProperty(), choice::in, choice::set);
        return box;
    }

    public CheckBox check(String key, String text) {
        CheckBox box = new CheckBox(text);
        box.setId(id(key));
        box.setWrapText(true);
        link(box.selectedProperty(), now -> Entries.flag(now, key), (now, on) -> now.with(key, on.toString()));
        return box;
    }

    /** Shows a control only while the state passes a test. */
    public <N extends Node> N shownIf(Predicate<PageState> test, N node) {
        return Controls.shownWhile(watch(test::test), node);
    }

    /** Asks where to save, and never writes over a file that the project or this page has read. */
    public void export(String title, String suggestedName, Supplier<byte[]> table) {
        List<Path> inputs = inputs();
        services.save(
                title,
                Dialogs.Kind.TABLE,
                suggestedName,
                target -> OutputFiles.write(target, table.get(), inputs),
                target -> {});
    }

    /** The files that the project and this page have read. */
    public List<Path> inputs() {
        return Stream.of(
                        services.project().contents().getValue().origins().stream(),
                        state.get().items().values().stream().flatMap(item -> item.origin().stream()),
                        files.origins())
                .flatMap(paths -> paths)
                .toList();
    }

    /** Stops the work under way, and lets go of the project. */
    public void dispose() {
        subscriptions.forEach(Subscription::unsubscribe);
    }

    void onDispose(Subscription subscription) {
        subscriptions.add(subscription);
    }

    private <V> void link(Property<V> control, Function<PageState, V> read, BiFunction<PageState, V, PageState> write) {
        state.subscribe(now -> {
            if (!read.apply(state.get()).equals(control.getValue())) {
                control.setValue(read.apply(state.get()));
            }
        });
        control.subscribe((before, value) -> {
            if (value != null && !value.equals(read.apply(state.get()))) {
                change(now -> write.apply(now, value));
            }
        });
    }
}
