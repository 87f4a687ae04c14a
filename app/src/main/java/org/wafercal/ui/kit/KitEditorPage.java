package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.FileNames;
import org.wafercal.io.KitFormat;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.form.Attempt;

/** Edits a kit: everything that a kit file can hold. */
public final class KitEditorPage extends SimplePage {
    public static final String KIND = "kit-editor";
    /** The key of a few words that the page shows about its kit. */
    static final String NOTE = "note";

    static final double SIDE_WIDTH = 340;

    private static final KeyCombination UNDO = KeyCombination.keyCombination("Shortcut+Z");
    private static final KeyCombination REDO = KeyCombination.keyCombination("Shortcut+Shift+Z");

    private final KitEditorModel model;
    private final Services services;
    private final String note;

    /** Opens the kit of a state with its unfinished edits, or else a new kit. */
    public KitEditorPage(PageState state, Services services) {
        super(KIND, "New kit");
        model = new KitEditorModel(state, services.project());
        note = state.value(NOTE, "");
        this.services = services;
        setCenter(Controls.scrolling(new StandardForm(model, services)));
        setBottom(footer());
        setLeft(side());
        styled(this);
        // While the editor has steps of its own, the keys are for them and not for the project's.
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (UNDO.match(event) && model.history.undoable().isPresent()) {
                travel(model::undo, event);
            } else if (REDO.match(event) && model.history.redoable().isPresent()) {
                travel(model::redo, event);
            }
        });
    }

    /** The state that opens this kit. */
    public static PageState of(Item<Kit> kit) {
        return PageState.of(KIND).with("kit", kit);
    }

    /** Gives a page of this package its style. */
    static <T extends Parent> T styled(T root) {
        return Controls.styled(root, "kit-page", KitEditorPage.class, "kit.css");
    }

    /** A button that needs a kit without mistakes. */
    static Button onKit(
            ObservableValue<Attempt<Kit>> kit, String id, String text, Consumer<Kit> action, String... styles) {
        Button button = Controls.button(id, text, () -> kit.getValue().value().ifPresent(action), styles);
        button.disableProperty().bind(kit.map(now -> now.value().isEmpty()));
        return button;
    }

    @Override
    public String title() {
        return model.source().map(Item::name).orElse(super.title());
    }

    @Override
    public PageState state() {
        return model.state().with(NOTE, note);
    }

    @Override
    public boolean isUnsaved() {
        return model.isUnsaved();
    }

    @Override
    public String closingQuestion() {
        return "The changes to \"" + title()
                + "\" are neither kept in the project nor exported. Close it, and drop them?";
    }

    private Node side() {
        VBox about = new VBox(6);
        VBox estimateRows = new VBox(6);
        VBox lossRows = new VBox(6);
        TitledPane loss = new TitledPane("", lossRows);
        loss.setId("kit-loss");
        loss.setAnimated(false);
        loss.setExpanded(model.draft.get().lossKeys().stream()
                .anyMatch(key -> !model.draft.get().lineText(key).isEmpty()));
        model.revision.subscribe(now -> {
            KitDraft shown = model.draft.get();
            about.getChildren()
                    .setAll(StandardForm.name(
                            "kit-name",
                            shown.name(),
                            text -> model.type("name", draft -> draft.with(text, draft.standards()))));
            estimateRows.getChildren().setAll(lineRows(shown, shown.estimateKeys()));
            loss.setText(shown.isWaveguide() ? "Walls, filling and uncertainty" : "Loss and uncertainty of the line");
            lossRows.getChildren().setAll(lineRows(shown, shown.lossKeys()));
        });
        VBox side = Controls.column(
                Controls.heading("Kit", "kit-editor"),
                about,
                LineChooser.row("kit-line", model.draft, model::changeLine),
                estimateRows,
                ImpedanceTableRow.of(model, services),
                loss,
                Controls.growing(new StandardList(model, services.dialogs())));
        side.setMinWidth(SIDE_WIDTH);
        side.setPrefWidth(SIDE_WIDTH);
        return side;
    }

    private List<Region> lineRows(KitDraft shown, List<KitKey> keys) {
        return keys.stream()
                .map(key -> KitFields.row(
                        "kit-",
                        key,
                        key.prompt,
                        shown.line(),
                        text -> model.type(key.name(), draft -> draft.withLine(key, text))))
                .toList();
    }

    private Node footer() {
        Button undo = Controls.button("kit-undo", "Undo", model::undo);
        Button redo = Controls.button("kit-redo", "Redo", model::redo);
        model.draft.subscribe(now -> {
            undo.setDisable(model.history.undoable().isEmpty());
            redo.setDisable(model.history.redoable().isEmpty());
        });
        HBox buttons = Controls.row(
                undo,
                redo,
                Controls.button("kit-import", "Import standards…", this::importKit),
                onKit(model.kit, "kit-export", "Export…", this::export),
                Controls.spacer(),
                onKit(
                        model.kit,
                        "kit-try",
                        "Try on the simulator",
                        kit -> services.project().open(TrialPage.of(kit))),
                onKit(model.kit, "kit-calibrate", "Calibrate with it", this::calibrate),
                onKit(
                        model.kit,
                        "kit-keep",
                        "Keep in the project",
                        kit -> services.background()
                                .say(
                                        "Kept " + model.keep().name()
                                                + " in the project. Solved calibrations keep the kit that they were solved with."),
                        Styles.ACCENT));
        VBox footer = new VBox(
                6,
                Controls.message("kit-problem", model.kit.map(Attempt::problem), Styles.DANGER),
                Controls.caution(
                        "kit-cautions",
                        model.draft.map(draft -> (note + " " + String.join(" ", draft.cautions())).strip())),
                buttons);
        footer.getStyleClass().add("footer");
        return footer;
    }

    private void travel(Runnable step, KeyEvent event) {
        Node focused = getScene().getFocusOwner();
        step.run();
        event.consume();
        // The fields were built anew.
        Objects.requireNonNullElse(lookup("#" + focused.getId()), lookup("#kit-standards"))
                .requestFocus();
    }

    private void calibrate(Kit kit) {
        Item<Kit> item =
                model.source().filter(opened -> opened.value().equals(kit)).orElseGet(model::keep);
        services.project().open(PageState.of("wizard").with("kit", item));
    }

    private void importKit() {
        services.dialogs()
                .openFile("Import the standards of a kit", Dialogs.Kind.KIT)
                .ifPresent(file -> services.run(
                        "Reading " + file.getFileName(),
                        () -> ItemType.KIT.read(file).value(),
                        kit -> model.merge(kit, file)));
    }

    private void export(Kit kit) {
        KitDraft written = model.draft.get();
        List<Path> inputs = List.copyOf(model.inputs);
        String name = new FileNames().safe(kit.name() + ".json");
        services.export(
                "Export the kit",
                Dialogs.Kind.KIT,
                name,
                () -> KitFormat.toBytes(kit),
                () -> inputs,
                () -> model.exported(written));
    }
}
