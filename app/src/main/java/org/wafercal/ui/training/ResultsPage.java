package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.TableColumn;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.Tables;

/**
 * The instructor's side of Find the fault: a folder of results as one marked table. It stores nothing, since the
 * students' names have no place in a project that may be passed on.
 */
public final class ResultsPage extends TrainingPage {
    public static final String KIND = "exercise-results";

    private final TextCatalogue texts = new TextCatalogue("exercise");
    private final Services services;
    private final Background.Latest work;
    private final ObservableList<ResultFiles.Entry> rows = FXCollections.observableArrayList();
    private final StringProperty summary = new SimpleStringProperty("");
    private final StringProperty refused = new SimpleStringProperty("");

    public ResultsPage(Services services) {
        super(KIND, "Exercise results", "exercise");
        this.services = services;
        this.work = services.background().latest();
        jobs.add(work);
        Button save = Controls.button("save-results", "Save table…", this::save);
        save.disableProperty().bind(Bindings.isEmpty(rows));
        Button choose = Controls.button("choose-results", "Read a folder…", this::choose, Styles.ACCENT);
        List<TableColumn<ResultFiles.Entry, String>> columns = List.of(
                column("Student", Diagnosis::student),
                column("Seed", given -> Integer.toString(given.seed())),
                column("Diagnosis", given -> (given.fault().id() + " " + given.line()).strip()),
                column("Fault", given -> answer(Exercise.of(given.seed()))),
                column("Mark", given -> TextCatalogue.keyOf(given.mark())),
                column("Evidence", Diagnosis::evidence));
        setCenter(Controls.column(
                Controls.paragraph(texts.get("instructor")),
                Controls.row(choose, save, Controls.stretched(Controls.message("results-summary", summary))),
                Controls.growing(Tables.of("results", rows, texts.get("no-results"), columns)),
                Controls.caution("results-refused", refused)));
        Controls.acceptDrops(this, dropped -> read(dropped.get(0)));
    }

    private static TableColumn<ResultFiles.Entry, String> column(String title, Function<Diagnosis, String> text) {
        return Tables.column(title, entry -> text.apply(entry.diagnosis()));
    }

    private static String answer(Exercise exercise) {
        return (exercise.fault().id() + " " + String.join(", ", exercise.lines())).strip();
    }

    private void choose() {
        services.dialogs().openFolder("Choose the folder of results").ifPresent(this::read);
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
        String more = reasons.size() > shown ? "\n…" : "";
        String listed = reasons.stream().limit(shown).collect(Collectors.joining("\n", "\n", more));
        refused.set(reasons.isEmpty() ? "" : "Files left out: " + reasons.size() + listed);
    }

    private void save() {
        List<ResultFiles.Entry> entries = List.copyOf(rows);
        Supplier<List<Path>> inputs =
                () -> entries.stream().map(ResultFiles.Entry::file).toList();
        services.export(
                "Save the table",
                Dialogs.Kind.TABLE,
                "results.csv",
                () -> ResultFiles.toTable(entries),
                inputs,
                () -> {});
    }
}
