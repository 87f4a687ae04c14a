package org.wafercal.ui.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.text.TextAlignment;
import org.wafercal.support.Numbers;

/** What the mouse does on a plot. */
final class Pointer {
    /** A press within this many pixels takes hold of a marker. */
    private static final double GRIP = 7;

    /** A shorter drag is a slip of the hand. A box that is narrower one way leaves that axis as it is. */
    private static final double LEAST_DRAG = 6;

    /** A notch of a wheel scrolls 40 pixels, and zooms by about a fifth. */
    private static final double ZOOM_PER_PIXEL = 0.005;

    /** Dragging pans where it would otherwise draw a box, for those with no middle button. */
    final BooleanProperty panning = new SimpleBooleanProperty();

    private final Plot plot;
    private Gesture gesture = Gesture.NONE;
    private Point2D start = Point2D.ZERO;
    private Point2D now = Point2D.ZERO;
    private OptionalDouble hovered = OptionalDouble.empty();

    private enum Gesture {
        NONE,
        BOX,
        BAND,
        PAN,
        MARKER
    }

    Pointer(Plot plot) {
        this.plot = plot;
    }

    void install() {
        Surface surface = plot.surface;
        // Filters, since a pane inside ChartFX's chart consumes the mouse's events.
        surface.addEventFilter(MouseEvent.MOUSE_PRESSED, this::press);
        surface.addEventFilter(MouseEvent.MOUSE_DRAGGED, this::drag);
        surface.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> release());
        surface.addEventFilter(MouseEvent.MOUSE_MOVED, this::move);
        surface.addEventHandler(MouseEvent.MOUSE_EXITED, event -> hover(OptionalDouble.empty()));
        surface.addEventHandler(ScrollEvent.SCROLL, this::scroll);
    }

    /** Drops the box or band that is being drawn. */
    void cancel() {
        gesture = Gesture.NONE;
        plot.surface.invalidate();
    }

    void paint(Painter painter, Viewport viewport, Theme theme) {
        if ((gesture == Gesture.BOX || gesture == Gesture.BAND) && (isWide() || isHigh())) {
            Viewport box = box(viewport);
            double left = viewport.pixelX(box.extent().left());
            double top = viewport.pixelY(box.extent().top());
            painter.box(left, top, box.width(), box.height(), Theme.SELECTION);
            painter.outline(left, top, box.width(), box.height(), theme.muted());
        }
        hovered.ifPresent(hertz -> paintReadings(painter, viewport, theme, hertz));
    }

    private void press(MouseEvent event) {
        plot.surface.requestFocus();
        start = place(event.getSceneX(), event.getSceneY());
        now = start;
        hover(OptionalDouble.empty());
        gesture = gestureOf(event);
        if (gesture == Gesture.MARKER) {
            gripped().ifPresent(plot.markers()::activate);
        } else if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
            frequencyHere().ifPresent(hertz -> {
                plot.markers().add(hertz);
                gesture = Gesture.MARKER;
            });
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
        return plot instanceof SweepPlot sweep && sweep.isSelectingBands()
                ? Gesture.BAND
                : panning.get() ? Gesture.PAN : Gesture.BOX;
    }

    private void drag(MouseEvent event) {
        Point2D before = now;
        now = place(event.getSceneX(), event.getSceneY());
        if (gesture == Gesture.PAN) {
            Viewport viewport = plot.viewport();
            plot.zoomTo(viewport.extent()
                    .moved(
                            (before.getX() - now.getX()) / viewport.width(),
                            (now.getY() - before.getY()) / viewport.height()));
        } else if (gesture == Gesture.MARKER) {
            frequencyHere().ifPresent(plot.markers()::moveActive);
        }
        plot.surface.invalidate();
    }

    private void release() {
        Extent box = box(plot.viewport()).extent();
        Gesture ended = gesture;
        cancel();
        if (ended == Gesture.BOX && (isWide() || isHigh())) {
            plot.zoomTo(box);
        } else if (ended == Gesture.BAND && isWide() && plot instanceof SweepPlot sweep) {
            sweep.selectBand(box.left() * 1e9, box.right() * 1e9);
        }
    }

    private void move(MouseEvent event) {
        now = place(event.getSceneX(), event.getSceneY());
        boolean inside = plot.viewport().contains(now.getX(), now.getY());
        plot.surface.setCursor(
                !inside
                        ? Cursor.DEFAULT
                        : gripped().isPresent() ? Cursor.HAND : panning.get() ? Cursor.MOVE : Cursor.CROSSHAIR);
        hover(inside ? frequencyHere() : OptionalDouble.empty());
    }

    /** Over an axis, or with a key held, only one axis is zoomed. */
    private void scroll(ScrollEvent event) {
        Point2D at = place(event.getSceneX(), event.getSceneY());
        Viewport viewport = plot.viewport();
        // With Shift held, a wheel is reported as scrolling sideways.
        double factor = Math.exp(
                -ZOOM_PER_PIXEL * (event.isShiftDown() ? event.getDeltaX() + event.getDeltaY() : event.getDeltaY()));
        boolean apart = plot.figure().scale().isPresent();
        boolean valuesOnly = apart && (event.isShiftDown() || at.getX() < 0);
        boolean frequencyOnly = apart && !valuesOnly && (event.isShortcutDown() || at.getY() > viewport.height());
        if (factor != 1) {
            plot.zoomTo(viewport.extent()
                    .scaled(
                            viewport.dataX(at.getX()),
                            viewport.dataY(at.getY()),
                            valuesOnly ? 1 : factor,
                            frequencyOnly ? 1 : factor));
        }
        event.consume();
    }

    private void hover(OptionalDouble hertz) {
        if (!hertz.equals(hovered)) {
            hovered = hertz;
            plot.surface.invalidate();
        }
    }

    /** In the upper corner away from the pointer. */
    private void paintReadings(Painter painter, Viewport viewport, Theme theme, double hertz) {
        plot.figure().paintMarker(painter, viewport, theme, hertz, "", false);
        List<? extends Curve> curves = plot.figure().curves().stream()
                .limit(Math.max(1, (long) (viewport.height() / Painter.LINE_HEIGHT) - 2))
                .toList();
        List<String> lines = Stream.concat(
                        Stream.of(Numbers.frequency(hertz)), curves.stream().map(curve -> curve.namedReadingAt(hertz)))
                .toList();
        double width = 22 + lines.stream().mapToDouble(Painter::widthOf).max().orElse(0);
        double left = now.getX() > viewport.width() / 2 ? 4 : Math.max(4, viewport.width() - width - 4);
        painter.box(left, 4, width, lines.size() * Painter.LINE_HEIGHT + 4, Theme.faded(theme.background(), 0.9));
        painter.outline(left, 4, width, lines.size() * Painter.LINE_HEIGHT + 4, theme.grid());
        for (int i = 0; i < lines.size(); i++) {
            double y = 6 + (i + 0.5) * Painter.LINE_HEIGHT;
            painter.text(lines.get(i), left + 17, y, theme.text(), TextAlignment.LEFT);
            if (i > 0) {
                painter.dot(left + 9, y, 3.5, theme.trace(curves.get(i - 1).colour()));
            }
        }
    }

    /** The part of the viewport that the drag has covered. */
    private Viewport box(Viewport viewport) {
        boolean apart = plot.figure().scale().isPresent();
        boolean fullHeight = gesture == Gesture.BAND || (apart && !isHigh());
        boolean fullWidth = gesture == Gesture.BOX && apart && !isWide();
        double left = fullWidth ? 0 : Math.max(0, Math.min(start.getX(), now.getX()));
        double right = fullWidth ? viewport.width() : Math.min(viewport.width(), Math.max(start.getX(), now.getX()));
        double top = fullHeight ? 0 : Math.max(0, Math.min(start.getY(), now.getY()));
        double bottom =
                fullHeight ? viewport.height() : Math.min(viewport.height(), Math.max(start.getY(), now.getY()));
        return new Viewport(
                new Extent(viewport.dataX(left), viewport.dataX(right), viewport.dataY(bottom), viewport.dataY(top)),
                right - left,
                bottom - top);
    }

    private boolean isWide() {
        return Math.abs(now.getX() - start.getX()) >= LEAST_DRAG;
    }

    private boolean isHigh() {
        return Math.abs(now.getY() - start.getY()) >= LEAST_DRAG;
    }

    private Optional<Integer> gripped() {
        List<Double> markers = plot.markers().getValue();
        ToDoubleFunction<Integer> distance =
                i -> plot.figure().distanceToMarker(plot.viewport(), markers.get(i), now.getX(), now.getY());
        return IntStream.range(0, markers.size())
                .boxed()
                .filter(i -> distance.applyAsDouble(i) <= GRIP)
                .min(Comparator.comparingDouble(distance));
    }

    private OptionalDouble frequencyHere() {
        return plot.figure().frequencyAt(plot.viewport(), now.getX(), now.getY());
    }

    private Point2D place(double sceneX, double sceneY) {
        return plot.surface.getCanvas().sceneToLocal(sceneX, sceneY);
    }
}
