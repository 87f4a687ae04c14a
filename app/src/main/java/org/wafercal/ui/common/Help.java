package org.wafercal.ui.common;

import atlantafx.base.controls.Popover;
import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/**
 * Help on a panel. A topic is the UTF-8 resource {@code org/wafercal/ui/help/<topic>.txt}: a title, then paragraphs,
 * all parted by blank lines. A paragraph that starts with "# " is a heading, and a line that starts with "- " a bullet.
 */
public final class Help {
    private static final String BUTTON = "help-button";
    private static final double WIDTH = 420;
    /** Fits under a button in the middle of a screen 768 pixels high. */
    private static final double TALLEST = 380;

    private Help() {}

    /** A small "?" with the id {@code help-<topic>}. F1 presses the one that is nearest to the focus. */
    public static Button button(String topic) {
        String text = read(topic);
        Button button = Controls.button("help-" + topic, "?", () -> {}, BUTTON);
        String title = "Help: " + text.lines().findFirst().orElse(topic);
        button.setAccessibleText(title);
        button.setTooltip(new Tooltip(title + " (F1)"));
        button.setOnAction(event -> show(topic, button));
        return button;
    }

    /** Shows a topic next to a node, on the side that has room, until a click elsewhere or Esc. */
    public static void show(String topic, Node beside) {
        Bounds at = beside.localToScene(beside.getBoundsInLocal());
        boolean right = at.getCenterX() > beside.getScene().getWidth() / 2;
        Popover popover = new Popover(view(topic));
        if (at.getCenterY() < beside.getScene().getHeight() / 2) {
            popover.setArrowLocation(right ? Popover.ArrowLocation.TOP_RIGHT : Popover.ArrowLocation.TOP_LEFT);
        } else {
            popover.setArrowLocation(right ? Popover.ArrowLocation.BOTTOM_RIGHT : Popover.ArrowLocation.BOTTOM_LEFT);
        }
        popover.setDetachable(false);
        popover.setAnimated(false);
        popover.show(beside, -2);
    }

    /** A topic's text, laid out. */
    public static Node view(String topic) {
        VBox column = new VBox();
        column.getStyleClass().add("help-text");
        for (String block : read(topic).strip().split("\n\\s*\n|\n(?=- )", -1)) {
            column.getChildren()
                    .add(block(
                            block.strip().replaceAll("\\s*\n\\s*", " "),
                            column.getChildren().isEmpty()));
        }
        ScrollPane scroll = new ScrollPane(column);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        column.setPrefWidth(WIDTH);
        // Wrapped text knows its height only once it has its width.
        scroll.prefViewportHeightProperty().bind(Bindings.min(column.heightProperty(), TALLEST));
        return scroll;
    }

    /** The visible help button of a page that shares the smallest panel with one of its nodes. */
    public static Optional<Button> nearest(Node node, Node page) {
        return Stream.iterate(node, panel -> panel != null && !panel.equals(page.getParent()), Node::getParent)
                .flatMap(panel -> panel.lookupAll("." + BUTTON).stream())
                .filter(button -> Stream.iterate(button, Objects::nonNull, Node::getParent)
                        .allMatch(Node::isVisible))
                .map(Button.class::cast)
                .findFirst();
    }

    private static Node block(String text, boolean isTitle) {
        if (isTitle || text.startsWith("# ")) {
            return Controls.paragraph(text.replaceFirst("^# ", ""), isTitle ? Styles.TITLE_4 : "heading");
        }
        if (text.startsWith("- ")) {
            Label bullet = Controls.label("•");
            bullet.setMinWidth(12);
            return new HBox(bullet, Controls.paragraph(text.substring(2)));
        }
        return Controls.paragraph(text);
    }

    private static String read(String topic) {
        String resource = "/org/wafercal/ui/help/" + topic + ".txt";
        try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
