package org.wafercal.ui.kit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;

/** The kit being edited, with its undo steps. It changes the project only in {@link #keep}, and never a calibration. */
final class KitEditorModel {
    final ObjectProperty<EditorDraft> draft = new SimpleObjectProperty<>();
    final ObjectProperty<Checked<Kit>> kit = new SimpleObjectProperty<>();
    /** The index of the standard in the form, or −1. */
    final IntegerProperty selected = new SimpleIntegerProperty();
    /** Rises with each change that was not typed, after which the form is built anew. */
    final IntegerProperty revision = new SimpleIntegerProperty();

    final BooleanProperty canUndo = new SimpleBooleanProperty();
    final BooleanProperty canRedo = new SimpleBooleanProperty();

    private final Project project;
    private final List<EditorDraft> steps = new ArrayList<>();
    /** The files that kits were read from, which an export must not overwrite. */
    private final List<Path> inputs = new ArrayList<>();

    private int step;
    private String typingIn = "";
    /** The item that {@link #keep} replaces, if the project lists it. */
    private Optional<Item<Kit>> source;
    /** The draft that can be closed without a loss. */
    private EditorDraft saved;

    KitEditorModel(PageState state, Project project) {
        this.project = project;
        source = state.item("kit", ItemType.KIT);
        saved = source.map(item -> EditorDraft.of(item.value())).orElse(EditorDraft.NEW);
        source.flatMap(Item::origin).ifPresent(inputs::add);
        steps.add(EditorDraft.restore(state).orElse(saved));
        show(0);
        select(0);
    }

    PageState state() {
        return draft.get().storedIn(PageState.of(KitEditorPage.KIND).with("kit", source));
    }

    Optional<Item<Kit>> source() {
        return source;
    }

    boolean isUnsaved() {
        return !draft.get().equals(saved);
    }

    Optional<StandardDraft> standard() {
        List<StandardDraft> standards = draft.get().standards();
        return selected.get() >= 0 && selected.get() < standards.size()
                ? Optional.of(standards.get(selected.get()))
                : Optional.empty();
    }

    /** A run of typing in one field is one undo step. */
    void type(String field, UnaryOperator<EditorDraft> change) {
        push(change.apply(draft.get()), field.equals(typingIn));
        typingIn = field;
    }

    void typeInStandard(String field, UnaryOperator<StandardDraft> change) {
        type(selected.get() + field, now -> withSelected(change));
    }

    void changeStandard(UnaryOperator<StandardDraft> change) {
        change(withSelected(change), selected.get());
    }

    void add(Standard.Type type) {
        EditorDraft now = draft.get();
        change(
                now.withStandards(list -> list.add(StandardDraft.blank(now.freeId(type.id()), type))),
                now.standards().size());
    }

    void remove() {
        change(draft.get().withStandards(list -> list.remove(selected.get())), selected.get());
    }

    void move(int by) {
        int to = selected.get() + by;
        if (to >= 0 && to < draft.get().standards().size()) {
            change(draft.get().withStandards(list -> Collections.swap(list, selected.get(), to)), to);
        }
    }

    /** Gives a port of a standard its data, unless that standard has changed while the file was read. */
    void useData(StandardDraft standard, int port, Standard.Tabulated data, Path file) {
        inputs.add(file);
        int index = draft.get().standards().indexOf(standard);
        if (index >= 0) {
            change(
                    draft.get()
                            .withStandards(
                                    list -> list.set(index, standard.with(port, definition -> definition.with(data)))),
                    index);
        }
    }

    /** Adds another kit's standards. A name that is taken gains a number. The line is taken only if there is none. */
    void merge(Kit other, Path file) {
        inputs.add(file);
        EditorDraft imported = EditorDraft.of(other);
        EditorDraft now = draft.get();
        if (now.equals(EditorDraft.NEW)) {
            change(imported, 0);
            return;
        }
        EditorDraft merged = new EditorDraft(
                now.name(), now.line().typed().isEmpty() ? imported.line() : now.line(), now.standards());
        for (StandardDraft standard : imported.standards()) {
            StandardDraft renamed = standard.named(merged.freeId(standard.id()));
            merged = merged.withStandards(list -> list.add(renamed));
        }
        change(merged, now.standards().size());
    }

    void undo() {
        travel(Math.max(0, step - 1));
    }

    void redo() {
        travel(Math.min(steps.size() - 1, step + 1));
    }

    /** Puts the kit into the project, in place of the one that was opened if that is the project's own. */
    Item<Kit> keep() {
        Kit edited = draft.get().toKit();
        Project.Contents contents = project.contents().getValue();
        // By its file, since the tree may have renamed it.
        Optional<Item<Kit>> listed = source.flatMap(item -> project.kits().stream()
                .filter(item::equals)
                .findFirst()
                .or(() -> Item.BUNDLED_KITS.contains(item)
                        ? Optional.empty()
                        : project.kits().stream()
                                .filter(other -> other.file().equals(item.file()))
                                .findFirst()));
        Item<Kit> kept;
        if (listed.isPresent()) {
            Item<Kit> old = listed.get();
            kept = old.value().equals(edited) ? old : Item.of(old.name(), edited);
            project.history()
                    .change(
                            "Edit " + old.name(),
                            contents.withItems(contents.items().stream().map(item -> item.equals(old) ? kept : item)));
        } else {
            kept = project.add(Item.of(edited.name().isBlank() ? "Unnamed kit" : edited.name(), edited));
        }
        source = Optional.of(kept);
        saved = draft.get();
        return kept;
    }

    /** Every file that an export must leave alone. */
    List<Path> inputs() {
        return Stream.concat(inputs.stream(), project.contents().getValue().origins().stream())
                .toList();
    }

    void exported(EditorDraft written) {
        saved = written;
    }

    private EditorDraft withSelected(UnaryOperator<StandardDraft> change) {
        return draft.get().withStandards(list -> list.set(selected.get(), change.apply(list.get(selected.get()))));
    }

    private void change(EditorDraft changed, int index) {
        push(changed, false);
        select(index);
    }

    private void push(EditorDraft changed, boolean continues) {
        if (!changed.equals(draft.get())) {
            steps.subList(continues && step > 0 ? step : step + 1, steps.size()).clear();
            steps.add(changed);
            show(steps.size() - 1);
        }
    }

    /** Selects the first standard that differs, so that the user sees what was undone. */
    private void travel(int to) {
        List<StandardDraft> before = draft.get().standards();
        show(to);
        List<StandardDraft> after = draft.get().standards();
        select(IntStream.range(0, after.size())
                .filter(n -> n >= before.size() || !before.get(n).equals(after.get(n)))
                .findFirst()
                .orElse(selected.get()));
    }

    private void show(int index) {
        step = index;
        draft.set(steps.get(index));
        kit.set(Checked.of(draft.get()::toKit));
        canUndo.set(index > 0);
        canRedo.set(index < steps.size() - 1);
    }

    private void select(int index) {
        typingIn = "";
        selected.set(Math.min(Math.max(0, index), draft.get().standards().size() - 1));
        revision.set(revision.get() + 1);
    }
}
