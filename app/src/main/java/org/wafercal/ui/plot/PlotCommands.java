package org.wafercal.ui.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.wafercal.InputException;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.ComplexFigure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.support.Failures;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** A plot's menu and keys. A key that the menu shows runs that very item. */
record PlotCommands(Plot plot) {
    static final String HELP =
            "M adds a marker and the arrow keys move it. Plus and minus zoom, Shift with an arrow key pans, and Home shows everything. T shows the table. Shift+F10 opens the menu.";

    private static final double ZOOM_STEP = 1.5;
    private static final double PAN_STEP = 0.1;
    private static final int PAGE = 10;

    List<MenuItem> menu() {
        List<MenuItem> items = new ArrayList<>(markerItems());
        items.add(new SeparatorMenuItem());
        items.addAll(viewItems());
        items.add(new SeparatorMenuItem());
        items.addAll(Exports.of(plot).menu());
        return items;
    }

    void press(KeyEvent event) {
        Optional<MenuItem> item = menu().stream()
                .filter(each ->
                        each.getAccelerator() != null && each.getAccelerator().match(event) && !each.isDisable())
                .findFirst();
        item.ifPresent(MenuItem::fire);
        if (item.isPresent()
                || (!event.isShortcutDown() && !event.isAltDown() && !plot.showingTable.get() && navigate(event))) {
            event.consume();
        }
    }

    /** Signs and digits are taken as typed, since their keys differ between keyboards. */
    void type(KeyEvent event) {
        String typed = event.isShortcutDown() || event.isAltDown() ? "" : event.getCharacter();
        if (typed.matches("[1-9]")) {
            plot.markers().activate(Integer.parseInt(typed) - 1);
        } else if (typed.matches("[-+=]")) {
            zoomBy(typed.equals("-") ? ZOOM_STEP : 1 / ZOOM_STEP);
        }
    }

    void addMarker() {
        FrequencyBand band = inSight();
        moves().addBetween(band.fromHertz(), band.toHertz());
    }

    private List<MenuItem> markerItems() {
        Markers markers = plot.markers();
        boolean none = markers.active() < 0;
        return List.of(
                Controls.menuItem("Add a marker", "M", this::addMarker),
                unless(
                        plot.figure().across() instanceof Abscissa.Steps,
                        Controls.menuItem("Marker to frequency…", "F", this::askFrequency)),
                Controls.menuItem("Marker to maximum", "X", () -> moves().toExtreme(1, inSight())),
                Controls.menuItem("Marker to minimum", "N", () -> moves().toExtreme(-1, inSight())),
                unless(none, Controls.menuItem("Remove the marker", "Delete", () -> markers.remove(markers.active()))),
                unless(none, Controls.menuItem("Remove all markers", "Shift+Delete", markers::clear)));
    }

    private List<MenuItem> viewItems() {
        List<MenuItem> items = new ArrayList<>(List.of(
                Controls.menuItem("Zoom in (+, wheel or drag)", () -> zoomBy(1 / ZOOM_STEP)),
                Controls.menuItem("Zoom out (−)", () -> zoomBy(ZOOM_STEP)),
                unless(plot.zoom.get() == null, Controls.menuItem("Reset zoom", "Home", () -> plot.zoom.set(null)))));
        if (plot.figure() instanceof SweepFigure sweep) {
            items.add(Controls.menuItem("Set the axes…", "A", () -> askAxes(sweep.values())));
        }
        items.add(check("Drag pans (or hold Shift)", "P", plot.mouse.panning));
        if (plot.mouse.bandListener != null) {
            List<Double> marked = plot.markers().getValue();
            int count = marked.size();
            Runnable select = () -> plot.mouse.selectBand(marked.get(count - 2), marked.get(count - 1));
            items.add(check("Drag selects a band", "S", plot.mouse.selectingBands));
            items.add(
                    unless(count < 2, Controls.menuItem("Select the band between the last two markers", "B", select)));
        }
        items.add(check("Data table", "T", plot.showingTable));
        return items;
    }

    private boolean navigate(KeyEvent event) {
        boolean pans = event.isShiftDown() || plot.markers().active() < 0;
        switch (event.getCode()) {
            case LEFT, RIGHT -> {
                int direction = event.getCode() == KeyCode.LEFT ? -1 : 1;
                if (pans) {
                    pan(direction, 0);
                } else {
                    moves().step(direction);
                }
            }
            case UP -> pan(0, 1);
            case DOWN -> pan(0, -1);
            case PAGE_UP -> moves().step(PAGE);
            case PAGE_DOWN -> moves().step(-PAGE);
            case ESCAPE -> {
                plot.mouse.cancel();
                return false;
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void pan(int rightward, int upward) {
        plot.zoomTo(plot.viewport().extent().moved(rightward * PAN_STEP, upward * PAN_STEP));
    }

    /** About the active marker if it is in sight, so that keys alone can close in on a point. */
    private void zoomBy(double factor) {
        Viewport viewport = plot.viewport();
        Complex about = plot.markers().activeHertz().stream()
                .boxed()
                .flatMap(plot.figure()::placesAt)
                .filter(viewport::shows)
                .findFirst()
                .orElse(viewport.extent().centre());
        plot.zoomTo(viewport.extent().scaled(about.re(), about.im(), factor, factor));
    }

    private void askAxes(Scale values) {
        new AxesForm(plot.figure().across(), values, plot.viewport().extent())
                .ask(Services.of(plot).dialogs())
                .ifPresent(plot::zoomTo);
    }

    private void askFrequency() {
        Dialogs dialogs = Services.of(plot).dialogs();
        Markers markers = plot.markers();
        double now = markers.activeHertz().orElse(inSight().fromHertz());
        try {
            dialogs.askText("Move the marker to the measured point nearest to", Numbers.frequency(now))
                    .ifPresent(text ->
                            plot.figure().snap(Quantity.FREQUENCY.parse(text)).ifPresent(markers::moveActive));
        } catch (InputException e) {
            dialogs.error(Failures.describe(e));
        }
    }

    /** The frequencies that both the data and the frequency axis reach. */
    private FrequencyBand inSight() {
        FrequencyBand data = FrequencyBand.spanning(plot.figure().series()).orElse(new FrequencyBand(0, 0));
        Extent zoom = plot.zoom.get();
        Abscissa across = plot.figure().across();
        return zoom == null || plot.figure() instanceof ComplexFigure
                ? data
                : new FrequencyBand(
                        Math.max(data.fromHertz(), across.pointAt(zoom.left())),
                        Math.min(data.toHertz(), across.pointAt(zoom.right())));
    }

    private MarkerMoves moves() {
        return new MarkerMoves(plot.figure(), plot.markers());
    }

    private static MenuItem check(String text, String keys, BooleanProperty state) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setSelected(state.get());
        item.setAccelerator(KeyCombination.valueOf(keys));
        item.setOnAction(event -> state.set(!state.get()));
        return item;
    }

    private static MenuItem unless(boolean useless, MenuItem item) {
        item.setDisable(useless);
        return item;
    }
}
