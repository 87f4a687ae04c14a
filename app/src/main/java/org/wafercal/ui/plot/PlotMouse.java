package org.wafercal.ui.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;

/** What the mouse does on a plot. */
final class PlotMouse {
    /** A press within this many pixels takes hold of a marker. */
    private static final double GRIP = 7;

    /** A notch of a wheel scrolls 40 pixels, and zooms by about a fifth. */
    private static final double ZOOM_PER_PIXEL = 0.005;

    /** Dragging pans where it would otherwise draw a box, for those with no middle button. */
    final BooleanProperty panning = new SimpleBooleanProperty();

    final BooleanProperty selectingBands = new SimpleBooleanProperty();
    SweepPlot.@Nullable BandListener bandListener;

    private final Plot plot;
    private Gesture gesture = Gesture.NONE;
    private Complex now = Complex.ZERO;

    /** The end of the fitted band that stays while the other is dragged. */
    private double heldHertz;

    private OptionalDouble hovered = OptionalDouble.empty();

    /** Made at the first drag, since most plots never see one. */
    private @Nullable DragBox box;

    private enum Gesture {
        NONE,
        BOX,
        BAND,
        CANCELLED_BOX,
        PAN,
        MARKER,
        BAND_END
    }

    PlotMouse(Plot plot) {
        this.plot = plot;
    }

    void install(PlotChart chart) {
        // Filters, since a pane inside ChartFX's chart consumes the mouse's events.
        chart.addEventFilter(MouseEvent.ANY, this::handle);
        chart.addEventHandler(MouseEvent.MOUSE_EXITED, event -> hover(OptionalDouble.empty()));
        chart.addEventHandler(ScrollEvent.SCROLL, this::scroll);
    }

    /** Drops the box or band that is being drawn. */
    void cancel() {
        if (isDrawingBox()) {
            box().hide();
        }
        gesture = isDrawingBox() ? Gesture.CANCELLED_BOX : Gesture.NONE;
    }

    void selectBand(double oneEnd, double otherEnd) {
        if (bandListener != null) {
            bandListener.dragged(Math.max(0, Math.min(oneEnd, otherEnd)), Math.max(0, Math.max(oneEnd, otherEnd)));
        }
    }

    void paint(PlotArea area) {
        hovered.ifPresent(hertz -> plot.figure().paintReadings(area, hertz, now.re()));
    }

    private void handle(MouseEvent event) {
        if (box != null && box.isHanding()) {
            return;
        }
        Complex before = now;
        now = place(event.getSceneX(), event.getSceneY());
        if (event.getEventType() == MouseEvent.MOUSE_MOVED) {
            move();
        } else if (event.getEventType() == MouseEvent.MOUSE_PRESSED && !isDrawingBox()) {
            press(event);
        } else if (event.getEventType() == MouseEvent.MOUSE_DRAGGED) {
            drag(event, now.minus(before));
        } else if (event.getEventType() == MouseEvent.MOUSE_RELEASED) {
            release(event);
        }
    }

    private void press(MouseEvent event) {
        plot.chart.requestFocus();
        hover(OptionalDouble.empty());
        gesture = gestureOf(event);
        if (gesture == Gesture.MARKER) {
            gripped().ifPresent(plot.markers()::activate);
        } else if (gesture == Gesture.BAND_END) {
            heldHertz = endOppositeGrip().orElseThrow();
        } else if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
            frequencyHere().ifPresent(hertz -> {
                plot.markers().add(hertz);
                gesture = Gesture.MARKER;
            });
        }
        if (isDrawingBox()) {
            box().prepare(gesture == Gesture.BAND, plot.figure() instanceof SweepFigure);
            box().hand(event);
        }
    }

    private Gesture gestureOf(MouseEvent event) {
        if (event.getButton() != MouseButton.PRIMARY) {
            return event.getButton() == MouseButton.MIDDLE ? Gesture.PAN : Gesture.NONE;
        }
        if (event.isShiftDown()) {
            return Gesture.PAN;
        }
        if (gripped().isPresent()) {
            return Gesture.MARKER;
        }
        if (endOppositeGrip().isPresent()) {
            return Gesture.BAND_END;
        }
        return selectingBands.get() ? Gesture.BAND : panning.get() ? Gesture.PAN : Gesture.BOX;
    }

    private void drag(MouseEvent event, Complex step) {
        if (gesture == Gesture.PAN) {
            Viewport viewport = plot.viewport();
            plot.zoomTo(viewport.extent().moved(-step.re() / viewport.width(), step.im() / viewport.height()));
        } else if (gesture == Gesture.MARKER) {
            frequencyHere().ifPresent(plot.markers()::moveActive);
        } else if (gesture == Gesture.BAND_END) {
            frequencyHere().ifPresent(hertz -> selectBand(heldHertz, hertz));
        } else if (isDrawingBox()) {
            box().hand(event);
        }
    }

    private void release(MouseEvent event) {
        Optional<Extent> covered = Optional.empty();
        if (isDrawingBox()) {
            box().hand(event);
            covered = box().take();
        }
        Gesture ended = gesture;
        gesture = Gesture.NONE;
        if (ended == Gesture.BOX) {
            covered.ifPresent(plot::zoomTo);
        } else if (ended == Gesture.BAND) {
            Abscissa across = plot.figure().across();
            covered.ifPresent(band -> selectBand(across.pointAt(band.left()), across.pointAt(band.right())));
        }
    }

    private void move() {
        boolean inside = plot.viewport().contains(now.re(), now.im());
        Cursor free = endOppositeGrip().isPresent() ? Cursor.H_RESIZE : panning.get() ? Cursor.MOVE : Cursor.CROSSHAIR;
        plot.chart.setCursor(!inside ? Cursor.DEFAULT : gripped().isPresent() ? Cursor.HAND : free);
        hover(inside ? frequencyHere() : OptionalDouble.empty());
    }

    /** Over an axis, or with a key held, only one axis is zoomed. */
    private void scroll(ScrollEvent event) {
        Complex at = place(event.getSceneX(), event.getSceneY());
        Viewport viewport = plot.viewport();
        // With Shift held, a wheel is reported as scrolling sideways.
        double factor = Math.exp(
                -ZOOM_PER_PIXEL * (event.isShiftDown() ? event.getDeltaX() + event.getDeltaY() : event.getDeltaY()));
        boolean apart = plot.figure() instanceof SweepFigure;
        boolean valuesOnly = apart && (event.isShiftDown() || at.re() < 0);
        boolean frequencyOnly = apart && !valuesOnly && (event.isShortcutDown() || at.im() > viewport.height());
        if (factor != 1) {
            double x = viewport.dataX(at.re());
            double y = viewport.dataY(at.im());
            plot.zoomTo(viewport.extent().scaled(x, y, valuesOnly ? 1 : factor, frequencyOnly ? 1 : factor));
        }
        event.consume();
    }

    private void hover(OptionalDouble hertz) {
        if (!hertz.equals(hovered)) {
            hovered = hertz;
            plot.chart.invalidate();
        }
    }

    private boolean isDrawingBox() {
        return gesture == Gesture.BOX || gesture == Gesture.BAND || gesture == Gesture.CANCELLED_BOX;
    }

    private DragBox box() {
        box = box == null ? new DragBox(plot.chart) : box;
        return box;
    }

    private Optional<Integer> gripped() {
        List<Double> markers = plot.markers().getValue();
        ToDoubleFunction<Integer> distance = i -> plot.figure().distanceToMarker(plot.viewport(), markers.get(i), now);
        return IntStream.range(0, markers.size())
                .boxed()
                .filter(i -> distance.applyAsDouble(i) <= GRIP)
                .min(Comparator.comparingDouble(distance));
    }

    /** If the pointer is on one end of a fitted band that can be changed, the other end. */
    private OptionalDouble endOppositeGrip() {
        DoubleUnaryOperator distance = hertz -> plot.figure().distanceToMarker(plot.viewport(), hertz, now);
        return plot.figure().fitted().stream()
                .filter(band -> bandListener != null
                        && Math.min(distance.applyAsDouble(band.fromHertz()), distance.applyAsDouble(band.toHertz()))
                                <= GRIP)
                .mapToDouble(band -> distance.applyAsDouble(band.fromHertz()) < distance.applyAsDouble(band.toHertz())
                        ? band.toHertz()
                        : band.fromHertz())
                .findFirst();
    }

    private OptionalDouble frequencyHere() {
        return plot.figure().frequencyAt(plot.viewport(), now);
    }

    private Complex place(double sceneX, double sceneY) {
        Point2D pixel = plot.chart.getCanvas().sceneToLocal(sceneX, sceneY);
        return new Complex(pixel.getX(), pixel.getY());
    }
}
