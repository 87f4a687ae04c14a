package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.wafercal.chart.Grids;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.SourceTraces;
import org.wafercal.support.BudgetOrigins;
import org.wafercal.support.Numbers;
import org.wafercal.support.StationText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.uncertainty.UncertainNetwork;

/** The budget by source: over frequency as a plot, and at the marker as a table. */
final class BudgetView extends BorderPane {
    private static final PseudoClass RESULT = PseudoClass.getPseudoClass("result");

    /** Below this share of the combined uncertainty a source adds under 0.01 % to the variance, and would only stretch the axis. */
    private static final double DRAWN_FROM = 0.01;

    // Degrees and plain numbers each have a plot of their own, with its axis and zoom.
    private final SweepPlot plain;
    private final SweepPlot degrees;
    private final StackPane holder = new StackPane();
    private final UncertaintyModel model;
    private final Focus focus;
    private final ObservableList<BudgetRows.Row> rows = FXCollections.observableArrayList();
    private final StringProperty caption = new SimpleStringProperty("");

    BudgetView(UncertaintyModel model, Focus focus) {
        this.model = model;
        this.focus = focus;
        plain = focus.join("budget-plot", new SweepPlot("Standard u", 0).logarithmic());
        degrees =
                focus.join("budget-plot-phase", new SweepPlot("Standard u" + Component.PHASE.unit(), 0).logarithmic());
        // The table gives them.
        plain.hideReadings();
        degrees.hideReadings();
        holder.setMinSize(0, 0);
        holder.setPrefSize(300, 200);
        SplitPane split = new SplitPane(holder, table());
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(0.5);
        HBox bar = Controls.row(
                focus.choosers("budget", Focus.COMPONENT),
                Controls.stretched(Controls.message("budget-caption", caption, Styles.TEXT_SMALL)));
        bar.getStyleClass().add("tab-bar");
        setTop(bar);
        setCenter(split);
        focus.onChange(() -> {
            model.analysis.get().ifPresent(this::draw);
            tabulate();
        });
        focus.markers.addListener((InvalidationListener) moved -> tabulate());
    }

    private TableView<BudgetRows.Row> table() {
        List<TableColumn<BudgetRows.Row, String>> columns = new ArrayList<>();
        columns.add(Tables.column("", BudgetRows.Row::name));
        columns.add(Tables.column("Origin", BudgetRows.Row::origin));
        fix(columns.get(0), 160);
        fix(columns.get(1), 78);
        for (Component component : Component.values()) {
            columns.add(Tables.column(component.heading, row -> row.cells().getOrDefault(component, "")));
        }
        TableColumn<BudgetRows.Row, String> share = Tables.column("", BudgetRows.Row::share);
        share.textProperty()
                .bind(focus.form
                        .watch(Focus.COMPONENT::in)
                        .map(each -> "% of u²(" + each.heading.replace(each.unit(), "") + ")"));
        fix(share, 142);
        columns.add(share);
        TableView<BudgetRows.Row> table = Tables.of("budget-table", rows, "", columns);
        Tables.mark(table, RESULT, BudgetRows.Row::isResult);
        return table;
    }

    /** The spare width goes to the numbers. */
    private static void fix(TableColumn<?, ?> column, double width) {
        column.setMinWidth(width);
        column.setMaxWidth(width);
    }

    private void draw(Analysis analysis) {
        Component component = focus.form.get(Focus.COMPONENT);
        SParameter parameter = focus.parameter();
        Function<UncertainNetwork, IntToDoubleFunction> standard =
                share -> i -> component.standard(share, analysis.total(), i, parameter);
        IntToDoubleFunction combined = standard.apply(analysis.total());
        List<Trace> traces = new ArrayList<>(List.of(SourceTraces.combined(combined)));
        analysis.budget().bySource().forEach((source, share) -> {
            IntToDoubleFunction own = standard.apply(share);
            IntPredicate slight = i -> own.applyAsDouble(i) < DRAWN_FROM * combined.applyAsDouble(i);
            if (IntStream.range(0, analysis.grid().size()).anyMatch(i -> own.applyAsDouble(i) > 0 && !slight.test(i))) {
                traces.add(SourceTraces.of(
                        analysis.budget(), source, i -> slight.test(i) ? Double.NaN : own.applyAsDouble(i)));
            }
        });
        SweepPlot plot = component == Component.PHASE ? degrees : plain;
        if (!holder.getChildren().contains(plot)) {
            holder.getChildren().setAll(plot);
        }
        plot.setTitle(focus.title(component));
        plot.setNote("Under 1 % of u is left out");
        List<String> origins = new ArrayList<>(BudgetOrigins.lines(analysis.budget()));
        analysis.budget().station().ifPresent(station -> origins.add(StationText.BLIND_SPOT));
        focus.describe(plot, analysis, origins);
        plot.show(analysis.grid(), traces, analysis::isFlaggedAt);
    }

    private void tabulate() {
        model.analysis.get().ifPresentOrElse(this::tabulate, rows::clear);
    }

    private void tabulate(Analysis analysis) {
        FrequencyGrid grid = analysis.grid();
        SParameter parameter = focus.parameter();
        OptionalDouble marked = focus.markers.activeHertz();
        double hertz = marked.orElse(grid.hertz(grid.size() / 2));
        int point = Grids.nearest(grid, hertz);
        rows.setAll(new BudgetRows(analysis, point, parameter).rows(focus.form.get(Focus.COMPONENT)));
        boolean nearZero = Component.isNearZero(analysis.total(), point, parameter);
        caption.set("Table: " + parameter + " at " + Numbers.frequency(grid.hertz(point))
                + (analysis.isFlaggedAt(point) ? ", where the calibration is flagged." : ".")
                + (marked.isEmpty() ? " Double-click the plot for another frequency." : "")
                + (nearZero ? " It is too near zero for magnitude and phase: use Re and Im." : ""));
    }
}
