package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Tables;
import org.wafercal.uncertainty.UncertainNetwork;

/** The budget by source: over frequency as a plot, and at the marker as a table. */
final class BudgetView extends BorderPane {
    private static final PseudoClass RESULT = PseudoClass.getPseudoClass("result");

    /** Below this share of the combined uncertainty a source adds under 0.01 % to the variance, and would only stretch the axis. */
    private static final double DRAWN_FROM = 0.01;

    private static final String COMPONENT = "component";

    private final ObjectProperty<Component> chosen = new SimpleObjectProperty<>(Component.REAL);
    private final ComponentPlot plot;

    private final UncertaintyModel model;
    private final Focus focus;
    private final ObservableList<BudgetRows.Row> rows = FXCollections.observableArrayList();
    private final StringProperty caption = new SimpleStringProperty("");

    BudgetView(UncertaintyModel model, Focus focus, PageState state) {
        this.model = model;
        this.focus = focus;
        plot = new ComponentPlot("budget-plot", focus, state);
        Choices.restore(chosen, state.value(COMPONENT, ""));
        SplitPane split = new SplitPane(plot, table());
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(0.5);
        HBox bar = Controls.row(
                focus.choosers("budget", List.of(Component.values()), chosen),
                Controls.stretched(Controls.message("budget-caption", caption, Styles.TEXT_SMALL)));
        bar.getStyleClass().add("tab-bar");
        setTop(bar);
        setCenter(split);
        Runnable show = () -> {
            model.analysis.get().ifPresent(this::draw);
            tabulate();
        };
        focus.onChange(show);
        chosen.subscribe((before, now) -> show.run());
        focus.markers.addListener((InvalidationListener) moved -> tabulate());
    }

    Map<String, String> state() {
        Map<String, String> state = plot.state();
        state.put(COMPONENT, chosen.get().name());
        return state;
    }

    private TableView<BudgetRows.Row> table() {
        List<TableColumn<BudgetRows.Row, String>> columns = new ArrayList<>();
        columns.add(Tables.column("", BudgetRows.Row::name));
        columns.get(0).setMinWidth(150);
        for (Component component : Component.values()) {
            columns.add(Tables.column(component.heading, row -> row.cells().getOrDefault(component, "")));
        }
        TableColumn<BudgetRows.Row, String> share = Tables.column("", BudgetRows.Row::share);
        share.textProperty().bind(chosen.map(each -> "Share of u²(" + each.heading.replace(each.unit(), "") + ")"));
        share.setMinWidth(165);
        columns.add(share);
        TableView<BudgetRows.Row> table = Tables.of("budget-table", rows, "", columns);
        table.setRowFactory(view -> {
            TableRow<BudgetRows.Row> row = new TableRow<>();
            row.itemProperty().subscribe(item -> row.pseudoClassStateChanged(RESULT, item != null && item.isResult()));
            return row;
        });
        return table;
    }

    private void draw(Analysis analysis) {
        Component component = chosen.get();
        SParameter parameter = focus.parameter();
        Function<UncertainNetwork, IntToDoubleFunction> standard =
                share -> i -> component.standard(share, analysis.total(), i, parameter);
        IntToDoubleFunction combined = standard.apply(analysis.total());
        List<Trace> traces = new ArrayList<>(List.of(new Trace("Combined", 0, combined)));
        analysis.budget().bySource().forEach((source, share) -> {
            IntToDoubleFunction own = standard.apply(share);
            traces.add(trace(
                    source,
                    i -> own.applyAsDouble(i) < DRAWN_FROM * combined.applyAsDouble(i)
                            ? Double.NaN
                            : own.applyAsDouble(i)));
        });
        plot.show(analysis, component, traces, "Under 1 % of u is left out");
    }

    /** A source keeps its colour whichever others are in play. Dashes tell apart those that share one. */
    private static Trace trace(UncertaintySource source, IntToDoubleFunction standard) {
        int place = List.of(UncertaintySource.values()).indexOf(source);
        int colours = Trace.COLOURS - 1;
        return new Trace(source.title(), 1 + place % colours, standard)
                .styled(place < colours ? Trace.Style.THIN : Trace.Style.DASHED);
    }

    private void tabulate() {
        model.analysis
                .get()
                .ifPresentOrElse(
                        analysis -> {
                            FrequencyGrid grid = analysis.grid();
                            OptionalDouble marked = focus.markers.activeHertz();
                            double hertz = marked.orElse(grid.hertz(grid.size() / 2));
                            int point = IntStream.range(0, grid.size())
                                    .boxed()
                                    .min(Comparator.comparingDouble(i -> Math.abs(grid.hertz(i) - hertz)))
                                    .orElseThrow();
                            rows.setAll(new BudgetRows(analysis, point, focus.parameter()).rows(chosen.get()));
                            caption.set("Table: " + focus.parameter() + " at " + Numbers.frequency(grid.hertz(point))
                                    + (analysis.isFlagged(grid.hertz(point))
                                            ? ", where the calibration is flagged."
                                            : ".")
                                    + (marked.isEmpty() ? " Double-click the plot for another frequency." : "")
                                    + (Component.isNearZero(analysis.total(), point, focus.parameter())
                                            ? " It is too near zero for magnitude and phase: use Re and Im."
                                            : ""));
                        },
                        rows::clear);
    }
}
