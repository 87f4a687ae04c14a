package org.wafercal.ui.plot;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.ComplexFigure;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.Series;
import org.wafercal.chart.export.DataTable;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.ui.common.Controls;

/** What every plot can do: zoom, pan, markers, a legend that hides traces, a table, copy and export. New data leaves all of these as they are. */
public abstract sealed class Plot extends BorderPane permits SweepPlot, SmithChart {
    private static final PseudoClass FOCUSED = PseudoClass.getPseudoClass("plot-focused");

    /** The legend and the readings each scroll once they would take more than this share of the height. */
    private static final double TEXT_SHARE = 0.3;

    /** A round chart that leaves this many pixels beside it has its readings there. */
    private static final double SIDE_ROOM = 280;

    final PlotChart chart = new PlotChart(this::viewport, this::paint);
    final ViewState view;
    final ObjectProperty<@Nullable Extent> zoom;
    final BooleanProperty showingTable = new SimpleBooleanProperty();
    private final BooleanProperty showingReadings = new SimpleBooleanProperty(true);
    final PlotMouse mouse = new PlotMouse(this);

    private final Legend legend;
    private final MarkerReadings readout = new MarkerReadings();
    private final CappedPane readoutPane = new CappedPane(readout, this, TEXT_SHARE);
    private final Label title = Controls.label("", "plot-title");

    /** Markers may outlive the plot, so they hold this weakly. */
    private final InvalidationListener onMarkers = changed -> showMarkers();

    /** What a screen reader calls it. */
    String meaning;

    private Figure figure = ComplexFigure.of(List.of(), ComplexPlane.POLAR, List.of());
    private List<? extends Series> all = List.of();
    private Supplier<Figure> visibleFigure = () -> figure;
    private String note = "";

    Plot(String meaning, ViewState view, String zoomKey) {
        this.meaning = meaning;
        this.view = view;
        zoom = view.zoom(zoomKey);
        legend = new Legend(view.hidden);
        Controls.styled(this, "plot-pane", Plot.class, "plot.css");

        view.markers.addListener(new WeakInvalidationListener(onMarkers));
        view.hidden.subscribe(this::refresh);
        view.caveats.subscribe((before, now) -> {
            if (!before.faulty().equals(now.faulty())) {
                refresh();
            }
        });
        title.setMinWidth(USE_PREF_SIZE);

        HBox bar = new HBox(Controls.collapsing(title), Controls.stretched(legend), new PlotTools(this));
        bar.setFillHeight(false);
        setTop(new CappedPane(bar, this, TEXT_SHARE));
        setCenter(chart);
        Controls.shownWhile(Bindings.isNotEmpty(readout.getChildren()).and(showingReadings), readoutPane);

        setBottom(readoutPane);
        layoutBoundsProperty().subscribe((before, now) -> placeReadout());
        mouse.install(chart);
        chart.focusedProperty().subscribe((before, now) -> pseudoClassStateChanged(FOCUSED, now));
        zoom.subscribe((before, now) -> chart.placeAxes());
        showingTable.subscribe((before, now) -> {
            showTable();
            getCenter().requestFocus();
        });
    }

    /** Shows these markers in place of its own. */
    public void link(Markers shared) {
        view.markers = shared;
        shared.addListener(new WeakInvalidationListener(onMarkers));
        showMarkers();
    }

    public Markers markers() {
        return view.markers;
    }

    /** A heading above the plot and in its exports. */
    public void setTitle(String text) {
        title.setText(text);
        refresh();
    }

    /** A few words beside the legend and in the exports, such as "Band: k = 2". */
    public void setNote(String text) {
        if (!text.equals(note)) {
            note = text;
            refresh();
        }
    }

    /** For a plot whose page gives the markers' readings itself. Exports keep them. */
    public void hideReadings() {
        showingReadings.set(false);
    }

    /** Labels the exports SIMULATED. They are also labelled whenever the plot's page shows the badge. */
    public void setSimulated(boolean isSimulated) {
        view.simulated = isSimulated;
    }

    /** Its zoom, markers and hidden traces, for a project to store. */
    public Map<String, String> state() {
        return view.toMap();
    }

    /** Takes a {@link #state}, before or after the data. */
    public void restore(Map<String, String> state) {
        view.restore(state);
    }

    /** Shows new data, as the figure that is made of those series that are not hidden. */
    final <S extends Series> void display(List<S> series, Function<List<S>, Figure> figureOf) {
        all = series;
        visibleFigure = () -> figureOf.apply(
                series.stream().filter(each -> !view.hidden.contains(each.name)).toList());
        refresh();
    }

    private void refresh() {
        figure = visibleFigure.get();
        legend.show(all, figure, notes());
        // The legend may say the same.
        title.setVisible(
                !title.getText().isEmpty() && all.stream().noneMatch(series -> series.name.equals(title.getText())));
        chart.show(figure);
        showMarkers();
        showTable();
    }

    Figure figure() {
        return figure;
    }

    Viewport viewport() {
        return figure.viewport(
                extent(), chart.getCanvas().getWidth(), chart.getCanvas().getHeight());
    }

    void zoomTo(Extent wanted) {
        if (wanted.isUsable()) {
            zoom.set(wanted);
        }
    }

    /** What its viewer says above all its plots, which an export of this one must say too. */
    public void setRemarks(List<String> text) {
        view.remarks = text;
    }

    /** The findings of what it shows, which every export repeats. Faulty bands are shaded as such. */
    public void setCaveats(Caveats caveats) {
        view.caveats.set(caveats);
    }

    /** Shows the chart with every trace, and undoes any zoom. */
    public void reveal() {
        showingTable.set(false);
        view.hidden.clear();
        zoom.set(null);
    }

    FigureView capture() {
        return new FigureView(title.getText(), figure, extent(), markers().getValue(), notes());
    }

    private Extent extent() {
        return Objects.requireNonNullElse(zoom.get(), figure.whole());
    }

    private List<String> notes() {
        return Stream.concat(figure.notes().stream(), Stream.of(note))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private void showMarkers() {
        readout.show(figure, markers());
        chart.setAccessibleText(
                meaning + (markers().active() < 0 ? "" : ". " + MarkerReadings.spoken(figure, markers())));
        chart.invalidate();
    }

    private void placeReadout() {
        readoutPane.setPrefWidth(Math.max(0, Math.min(getWidth() - getHeight(), 1.5 * SIDE_ROOM)));
        boolean beside = figure instanceof ComplexFigure && getWidth() - getHeight() >= SIDE_ROOM;
        if (beside && getRight() == null) {
            setBottom(null);
            setRight(readoutPane);
        } else if (!beside && getBottom() == null) {
            setRight(null);
            setBottom(readoutPane);
        }
    }

    private void showTable() {
        if (!showingTable.get()) {
            setCenter(chart);
            return;
        }
        DataTableView table =
                getCenter() instanceof DataTableView shown ? shown : new DataTableView(Exports.of(this)::copyData);
        table.show(new DataTable(List.of(capture())));
        setCenter(table);
    }

    private void paint(PlotArea area, Consumer<Series> renderer) {
        figure.paint(area, markers().getValue(), markers().active(), renderer);
        mouse.paint(area);
    }
}
