package org.wafercal.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.Map;
import java.util.function.Predicate;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.image.Image;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Preferences;

/** The theme, the window's place and the tree's width, which are remembered between starts. */
final class Appearance {
    final BooleanProperty dark = new SimpleBooleanProperty();
    final BooleanProperty treeShown = new SimpleBooleanProperty(true);

    static final String ICON = "org/wafercal/ui/icon.png";
    static final Duration SETTLING_TIME = Duration.millis(250);

    private static final double TREE_WIDTH = 216;

    private final Stage stage;
    private final Preferences preferences;

    Appearance(Stage stage, Preferences preferences, Runnable beforeRestyling) {
        this.stage = stage;
        this.preferences = preferences;
        dark.set(preferences.get("theme", "").equals("dark"));
        dark.subscribe(isDark -> {
            beforeRestyling.run();
            Application.setUserAgentStylesheet(
                    (isDark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
        });
        dark.subscribe((before, isDark) -> preferences.set("theme", isDark ? "dark" : "light"));
        stage.getIcons().add(new Image(ICON));

        Rectangle2D remembered = new Rectangle2D(
                number("window.x", Double.NaN),
                number("window.y", Double.NaN),
                Math.abs(number("window.width", 1500)),
                Math.abs(number("window.height", 940)));
        Rectangle2D screen = Screen.getScreensForRectangle(remembered).stream()
                .findFirst()
                .orElse(Screen.getPrimary())
                .getVisualBounds();
        Rectangle2D bounds = fitted(remembered, screen);
        stage.setMinWidth(Math.min(1100, screen.getWidth()));
        stage.setMinHeight(Math.min(640, screen.getHeight()));
        place(bounds);
        // Under some X11 window managers GTK reports its own default size just after showing, and JavaFX adopts it.
        PauseTransition settle = new PauseTransition(SETTLING_TIME);
        settle.setOnFinished(event -> {
            place(bounds);
            stage.setMaximized(Boolean.parseBoolean(preferences.get("window.maximised", "")));
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> settle.play());
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> {
            settle.stop();
            rememberPlace();
        });
    }

    /** The tree beside the pages. It keeps its width when the window is resized. */
    Node split(Region tree, Region pages) {
        SplitPane split = Controls.withId("frame-split", new SplitPane(pages));
        tree.setMinWidth(120);
        tree.setPrefWidth(Math.max(120, Math.min(500, number("tree.width", TREE_WIDTH))));
        pages.setMinWidth(0);
        SplitPane.setResizableWithParent(tree, false);
        Runnable keepWidth = () -> split.setDividerPositions((tree.getPrefWidth() + 1) / Math.max(1, split.getWidth()));
        treeShown.subscribe(shown -> {
            if (shown) {
                split.getItems().add(0, tree);
                keepWidth.run();
            } else {
                split.getItems().remove(tree);
            }
        });
        split.widthProperty().subscribe(() -> Platform.runLater(keepWidth));
        Predicate<@Nullable Node> isDivider = node -> node != null
                && split.equals(node.getParent())
                && node.getStyleClass().contains("split-pane-divider");
        split.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            if (event.getTarget() instanceof Node node && (isDivider.test(node) || isDivider.test(node.getParent()))) {
                tree.setPrefWidth(tree.getWidth());
                preferences.set("tree.width", Double.toString(tree.getWidth()));
            }
        });
        return split;
    }

    /** Moves and shrinks a place until it is on the screen, which may have changed. One without a corner is centred. */
    static Rectangle2D fitted(Rectangle2D wanted, Rectangle2D screen) {
        double width = Math.min(wanted.getWidth(), screen.getWidth());
        double height = Math.min(wanted.getHeight(), screen.getHeight());
        return new Rectangle2D(
                within(wanted.getMinX(), screen.getMinX(), screen.getMaxX() - width),
                within(wanted.getMinY(), screen.getMinY(), screen.getMaxY() - height),
                width,
                height);
    }

    private static double within(double value, double lowest, double highest) {
        return Double.isNaN(value) ? (lowest + highest) / 2 : Math.max(lowest, Math.min(highest, value));
    }

    private void place(Rectangle2D bounds) {
        stage.setX(bounds.getMinX());
        stage.setY(bounds.getMinY());
        stage.setWidth(bounds.getWidth());
        stage.setHeight(bounds.getHeight());
    }

    private void rememberPlace() {
        preferences.set("window.maximised", Boolean.toString(stage.isMaximized()));
        if (!stage.isMaximized() && !stage.isIconified()) {
            Map.of("x", stage.getX(), "y", stage.getY(), "width", stage.getWidth(), "height", stage.getHeight())
                    .forEach((key, value) -> preferences.set("window." + key, value.toString()));
        }
    }

    private double number(String key, double otherwise) {
        try {
            double value = Double.parseDouble(preferences.get(key, ""));
            return Double.isFinite(value) ? value : otherwise;
        } catch (NumberFormatException absentOrDamaged) {
            return otherwise;
        }
    }
}
