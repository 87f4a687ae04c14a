package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Popup;
import javafx.stage.PopupWindow;

/**
 * Help on a panel. A topic is the UTF-8 resource {@code org/wafercal/ui/help/<topic>.txt}: a title, then paragraphs,
 * all parted by blank lines. A paragraph that starts with "# " is a heading, and a line that starts with "- " a bullet.
 */
public final class Help {
    private static final String BUTTON = "help-button";
    private static final double WIDTH = 460;
    /** Fits on a screen 768 pixels high. */
    private static final double TALLEST = 560;

    private Help() {}

    /** A small "?" with the id {@code help-<topic>}. F1 presses the one that is nearest to the focus. */
    public static Button button(String topic) {
        Button button = Controls.button("help-" + topic, "?", () -> {}, BUTTON);
        String title = "Help: " + read(topic).lines().findFirst().orElse(topic);
        button.setAccessibleText(title);
        button.setTooltip(new Tooltip(title + " (F1)"));
        button.setOnAction(event -> show(topic, button));
        return button;
    }

    /** Shows a topic under a node, until a click elsewhere or Esc. It is a plain box, which needs no compositor. */
    public static void show(String topic, Node beside) {
        Node text = Controls.styled(view(topic), "help-popup");
        Popup popup = new Popup();
        popup.getContent().add(text);
        popup.setAutoHide(true);
        Bounds at = beside.localToScreen(beside.getBoundsInLocal());
        boolean right = beside.localToScene(0, 0).getX() > beside.getScene().getWidth() / 2;
        popup.setAnchorLocation(
                right ? PopupWindow.AnchorLocation.CONTENT_TOP_RIGHT : PopupWindow.AnchorLocation.CONTENT_TOP_LEFT);
        popup.show(beside.getScene().getWindow(), right ? at.getMaxX() : at.getMinX(), at.getMaxY() + 4);
        text.requestFocus();
    }

    private static Node view(String topic) {
        VBox column = new VBox() {
            // A scroll pane asks for the height without a width, as if no text wrapped.
            @Override
            protected double computePrefHeight(double width) {
                return super.computePrefHeight(width < 0 ? WIDTH : width);
            }
        };
        List<Node> blocks = column.getChildren();
        for (String block : read(topic).strip().split("\n\\s*\n|\n(?=- )", -1)) {
            blocks.add(block(block.strip().replaceAll("\\s*\n\\s*", " "), blocks.isEmpty()));
        }
        ScrollPane scroll = Controls.scrolling(Controls.styled(column, "help-text"));

        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        column.setPrefWidth(WIDTH);
        scroll.setMaxHeight(TALLEST);
        return scroll;
    }

    /** The visible help button of a page that shares the smallest panel with one of its nodes. */
    public static Optional<Button> nearest(Node node, Node page) {
        return Stream.iterate(node, panel -> panel != null && !panel.equals(page.getParent()), Node::getParent)
                .flatMap(panel -> panel.lookupAll("." + BUTTON).stream())
                .filter(button -> Controls.outward(button).allMatch(Node::isVisible))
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
        return resource("/org/wafercal/ui/help/" + topic + ".txt");
    }

    /** A UTF-8 text that ships with WaferCal, by its absolute name. */
    public static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
