package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.wafercal.io.OutputFiles;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.Tables;

/** The instructor's side of Find the fault: a folder of results as one marked table. */
public final class ResultsPage implements Page {
    public static final String KIND = "exercise-results";

    private final Texts texts = new Texts("exercise");
    private final Services services;
    private final Background.Latest work;
    private final ObservableList<ResultFiles.Entry> rows = FXCollections.observableArrayList();
    private final StringProperty summary = new SimpleStringProperty("");
    private final StringProperty refused = new SimpleStringProperty("");
    private final BorderPane root;

    public ResultsPage(Services services) {
        this.services = services;
        this.work = services.background().latest();
        Button save = Controls.button("save-results", "Save table…", this::save);
        save.disableProperty().bind(Bindings.isEmpty(rows));
        TableView<ResultFiles.Entry> table = Tables.of(
                "results",
                rows,
                texts.get("no-results"),
                List.of(
                        Tables.column("Student", entry -> entry.diagnosis().student()),
                        Tables.column(
                                "Seed",
                                entry -> Integer.toString(entry.diagnosis().seed())),
                        Tables.column(
                                "Diagnosis",
                                entry -> (entry.diagnosis().fault().id() + " "
                                                + entry.diagnosis().line())
                                        .strip()),
                        Tables.column(
                                "Fault",
                                entry -> answer(Exercise.of(entry.diagnosis().seed()))),
                        Tables.column(
                                "Mark", entry -> Texts.keyOf(entry.diagnosis().mark())),
                        Tables.column("Evidence", entry -> entry.diagnosis().evidence())));
        VBox.setVgrow(table, Priority.ALWAYS);
        VBox column = new VBox(
                Controls.paragraph(texts.get("instructor")),
                Controls.row(
                        Controls.button(
                                "choose-results",
                                "Read a folder…",
                                () -> services.dialogs()
                                        .openFolder("Choose the folder of results")
                                        .ifPresent(this::read),
                                Styles.ACCENT),
                        save,
                        Controls.stretched(Controls.message("results-summary", summary))),
                table,
                Controls.message("results-refused", refused, "note", "caution"));
        column.getStyleClass().add("side-panel");
        root = Looks.page(title(), "exercise");
        root.setCenter(column);
        Controls.acceptDrops(root, dropped -> read(dropped.get(0)));
    }

    @Override
    public String title() {
        return "Exercise results";
    }

    @Override
    public Node node() {
        return root;
    }

    /** Without the students' names, which have no place in a project that may be passed on. */
    @Override
    public PageState state() {
        return PageState.of(KIND);
    }

    @Override
    public void dispose() {
        work.drop();
    }

    private static String answer(Exercise exercise) {
        return (exercise.fault().id() + " " + String.join(", ", exercise.lines())).strip();
    }

    private void read(Path folder) {
        work.run("Reading " + folder, () -> ResultFiles.collect(folder), this::show, services.dialogs()::error);
    }

    private void show(ResultFiles.Collected collected) {
        rows.setAll(collected.entries());
        long right = rows.stream()
                .filter(entry -> entry.diagnosis().mark() == Exercise.Mark.RIGHT)
                .count();
        summary.set(rows.isEmpty() ? "The folder holds no result." : right + " of " + rows.size() + " right.");
        List<String> reasons = collected.refused();
        int shown = 4;
        refused.set(
                reasons.isEmpty()
                        ? ""
                        : "Files left out: " + reasons.size() + "\n"
                                + reasons.stream().limit(shown).collect(Collectors.joining("\n"))
                                + (reasons.size() > shown ? "\n…" : ""));
    }

    private void save() {
        List<ResultFiles.Entry> entries = List.copyOf(rows);
        services.save(
                "Save the table",
                Dialogs.Kind.TABLE,
                "results.csv",
                target -> OutputFiles.write(
                        target,
                        ResultFiles.toTable(entries),
                        entries.stream().map(ResultFiles.Entry::file).toList()),
                target -> {});
    }
}
