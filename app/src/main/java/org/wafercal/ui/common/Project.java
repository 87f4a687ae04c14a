package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;

/**
 * The open project as pages see it, from {@link Services#project}. Every change can be undone. Use it on the JavaFX
 * thread, except where a method says otherwise. It outlives its pages, so they listen to it weakly or until disposed.
 */
public final class Project implements AutoCloseable {
    private final ObjectProperty<Contents> contents = new SimpleObjectProperty<>(Contents.EMPTY);

    private final History<Contents> history = new History<>(contents);
    private final Consumer<PageState> opener;
    private Supplier<List<NamedPage>> tabs = List::of;
    private final Scratch scratch = new Scratch();
    private final WithheldFindings withheld = new WithheldFindings();

    /** A page's state under a name: a comparison that is kept in the tree, or an open tab. */
    public record NamedPage(String name, PageState state) {}

    /** Everything in the tree, as one immutable value. */
    public record Contents(List<Item<?>> items, List<NamedPage> comparisons, String notes) {
        public static final Contents EMPTY = new Contents(List.of(), List.of(), "");

        public Contents {
            items = List.copyOf(items);
            comparisons = List.copyOf(comparisons);
        }

        /** The files that items were read from, which no output may overwrite. */
        public List<Path> origins() {
            return items.stream().flatMap(item -> item.origin().stream()).toList();
        }

        /** Whether no two comparisons, and no two items of one type, share a name. */
        public boolean hasDistinctNames() {
            Set<Object> seen = new HashSet<>();
            return items.stream().allMatch(item -> seen.add(List.of(item.type(), item.name())))
                    && comparisons.stream().map(NamedPage::name).allMatch(seen::add);
        }

        public Contents withItems(Stream<Item<?>> others) {
            return new Contents(others.toList(), comparisons, notes);
        }

        public Contents withComparisons(Stream<NamedPage> others) {
            return new Contents(items, others.toList(), notes);
        }

        public Contents withNotes(String others) {
            return new Contents(items, comparisons, others);
        }
    }

    /** The opener shows the pages that {@link #open} is asked for. */
    public Project(Consumer<PageState> opener) {
        this.opener = opener;
    }

    /** The project's own kits, without the bundled ones. */
    public List<Item<Kit>> kits() {
        return ItemType.KIT.among(now().items);
    }

    public List<Item<TouchstoneFile>> measurements() {
        return ItemType.MEASUREMENT.among(now().items);
    }

    public List<Item<CalibrationFile>> calibrations() {
        return ItemType.CALIBRATION.among(now().items);
    }

    /** Lists an item and returns it as listed: a name that is taken gains a number, and a repeat changes nothing. */
    public <T> Item<T> add(Item<T> item) {
        List<Item<T>> others = item.type().among(now().items);
        Item<T> listed = item;
        for (int number = 2; !others.contains(listed); number++) {
            if (others.stream().map(Item::name).noneMatch(listed.name()::equals)) {
                Stream<Item<?>> more = Stream.concat(now().items.stream(), Stream.of(listed));
                history.change("Add " + listed.name(), now().withItems(more));
                break;
            }
            listed = item.named(item.name() + " (" + number + ")");
        }
        return listed;
    }

    /** Puts an item in the place of a listed one, as one step of the history. */
    public void replace(String title, Item<?> listed, Item<?> other) {
        history.change(title, now().withItems(now().items.stream().map(item -> item.equals(listed) ? other : item)));
    }

    /** Keeps a page's state under Comparisons in the tree, in place of any of the same name. */
    public void storeComparison(String name, PageState state) {
        Stream<NamedPage> others = now().comparisons.stream().filter(other -> !other.name.equals(name));
        Stream<NamedPage> all = Stream.concat(others, Stream.of(new NamedPage(name, state)));
        history.change("Store " + name, now().withComparisons(all));
    }

    /** Opens another page in a new tab, through the factory of its kind. */
    public void open(PageState state) {
        opener.accept(state);
    }

    /**
     * A real file with these bytes and, as far as the system allows, this name. It lasts until the window closes. Not
     * for the JavaFX thread.
     */
    public Path path(EmbeddedFile file) {
        return scratch.write(List.of(file)).get(0);
    }

    /** As {@link #path}, side by side in one new folder and in the same order. A repeated name gains a number. */
    public List<Path> paths(List<EmbeddedFile> files) {
        return scratch.write(files);
    }

    /** A new empty folder that lasts until the window closes. Not for the JavaFX thread. */
    public Path newFolder() {
        return scratch.newFolder();
    }

    /** Whether it is one of the files that last only until the window closes. */
    public boolean isTemporary(Path file) {
        return scratch.holds(file);
    }

    /** A calibration that the window solves and shows must pass through this. */
    public WithheldFindings withheld() {
        return withheld;
    }

    /** The open tabs as they stand now. */
    public List<NamedPage> openPages() {
        return tabs.get();
    }

    /** For the frame. */
    public void setOpenPages(Supplier<List<NamedPage>> tabs) {
        this.tabs = tabs;
    }

    public Contents now() {
        return contents.get();
    }

    public ObservableValue<Contents> contents() {
        return contents;
    }

    /** For the frame, which renames, removes, undoes and loads. */
    public History<Contents> history() {
        return history;
    }

    /** Removes the real files. */
    @Override
    public void close() {
        scratch.close();
    }
}
