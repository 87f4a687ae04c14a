package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Cell;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Short ways to make the usual controls. None reads an underscore in a file's name as a mnemonic. */
public final class Controls {
    private Controls() {}

    public static Label label(String text, String... styles) {
        Label label = styled(new Label(text), styles);
        label.setMnemonicParsing(false);
        return label;
    }

    public static Label label(String id, ObservableValue<String> text, String... styles) {
        return bound(id, text, label("", styles));
    }

    /** A label that wraps, and is never cut short. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        label.setMaxWidth(Double.MAX_VALUE);
        return label;
    }

    public static Label paragraph(String id, ObservableValue<String> text, String... styles) {
        return bound(id, text, paragraph("", styles));
    }

    private static <T extends Labeled> T bound(String id, ObservableValue<String> text, T control) {
        control.textProperty().bind(text);
        return withId(id, control);
    }

    /** A paragraph that takes no room while its text is empty. */
    public static Label message(String id, ObservableValue<String> text, String... styles) {
        Label label = paragraph(id, text, styles);
        return shownWhile(label.textProperty().isNotEmpty(), label);
    }

    /** A remark in small grey print. */
    public static Label hint(String text) {
        return paragraph(text, Styles.TEXT_SMALL, Styles.TEXT_MUTED);
    }

    public static Label problem(String id, ObservableValue<String> text) {
        return message(id, text, "note", "fail");
    }

    public static Label caution(String id, ObservableValue<String> text) {
        return message(id, text, "note", "caution");
    }

    public static Label heading(String text) {
        return label(text, "heading");
    }

    /** A panel's heading with its {@link Help} button at the right. */
    public static HBox heading(String text, String helpTopic) {
        return row(heading(text), spacer(), Help.button(helpTopic));
    }

    public static Label simulatedBadge() {
        Label badge = label("SIMULATED", "simulated");
        badge.setMinWidth(Region.USE_PREF_SIZE);
        return badge;
    }

    public static Button button(String id, String text, Runnable action, String... styles) {
        Button button = withId(id, new Button(text));
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return styled(button, styles);
    }

    /** A small cross that takes something out. */
    public static Button dropButton(String id, String meaning, Runnable action) {
        return described(button(id, "×", action, Styles.FLAT, "drop"), meaning);
    }

    /** An entry of a list, with its cross. */
    public static HBox removable(String id, String name, Runnable remove) {
        return row(stretched(label(name, "values")), dropButton(id, "Remove " + name, remove));
    }

    public static MenuItem menuItem(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** With an accelerator, such as "Shortcut+S". */
    public static MenuItem menuItem(String text, String keys, Runnable action) {
        MenuItem item = menuItem(text, action);
        item.setAccelerator(KeyCombination.valueOf(keys));
        return item;
    }

    /** Like a {@link #button}, it is never narrower than its text. */
    public static MenuButton menuButton(String id, String text, String... styles) {
        MenuButton button = withId(id, new MenuButton(text));
        button.setMinWidth(Region.USE_PREF_SIZE);
        return styled(button, styles);
    }

    public static ToggleButton toggle(String id, String text, String... styles) {
        return styled(withId(id, new ToggleButton(text)), styles);
    }

    public static CheckBox check(String id, String text) {
        CheckBox box = withId(id, new CheckBox(text));
        box.setMnemonicParsing(false);
        return box;
    }

    public static TextField field(String id, StringProperty text, String prompt, int columns) {
        TextField field = withId(id, new TextField());
        field.textProperty().bindBidirectional(text);
        field.setPromptText(prompt);
        field.setPrefColumnCount(columns);
        return field;
    }

    /** A row of a form. The labels of such rows line up, and a screen reader announces each with its control. */
    public static HBox labelled(String text, Region control) {
        Label label = paragraph(text, "form-label");
        label.setLabelFor(firstControl(control));
        HBox row = new HBox(8, label, stretched(control));
        row.setFillHeight(false);
        return row;
    }

    /** A control right after its label, for a bar. */
    public static HBox named(String text, Control control) {
        Label label = label(text);
        label.setLabelFor(control);
        return row(label, control);
    }

    /** A control under its label, for one that needs the panel's whole width. */
    public static VBox titled(String text, Region control) {
        Label label = paragraph(text);
        label.setLabelFor(firstControl(control));
        control.setMaxWidth(Double.MAX_VALUE);
        return new VBox(2, label, control);
    }

    private static Node firstControl(Node node) {
        return node instanceof Pane pane && !pane.getChildren().isEmpty()
                ? firstControl(pane.getChildren().get(0))
                : node;
    }

    public static HBox row(Node... children) {
        HBox row = new HBox(8, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** The row of actions under a page or a panel. */
    public static HBox footer(Node... children) {
        return styled(row(children), "footer");
    }

    /** A column with the spacing and margins of a side panel. */
    public static VBox column(Node... children) {
        return styled(new VBox(children), "side-panel");
    }

    /** A section that starts folded away. */
    public static TitledPane folded(String id, ObservableValue<String> title, Node content) {
        TitledPane pane = bound(id, title, new TitledPane("", content));
        pane.setAnimated(false);
        pane.setExpanded(false);
        // Otherwise a long title widens the whole panel beyond its edge.
        pane.setMinWidth(0);
        return styled(pane, Styles.DENSE);
    }

    public static Tab tab(String id, String title, Node content) {
        Tab tab = new Tab(title, content);
        tab.setId(id);
        return tab;
    }

    /** Tabs that cannot be closed. */
    public static TabPane tabs(Tab... tabs) {
        TabPane pane = new TabPane(tabs);
        pane.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        pane.setMinSize(0, 0);
        return pane;
    }

    /** Gives a node a style class, and the style sheet of this name that lies beside a class. */
    public static <T extends Parent> T styled(T node, String styleClass, Class<?> beside, String sheet) {
        node.getStylesheets()
                .add(Objects.requireNonNull(beside.getResource(sheet)).toExternalForm());
        return styled(node, styleClass);
    }

    public static <T extends Node> T styled(T node, String... styles) {
        node.getStyleClass().addAll(styles);
        return node;
    }

    public static <T extends Node> T withId(String id, T node) {
        node.setId(id);
        return node;
    }

    /** Lets a node take the spare height of its column. */
    public static <T extends Node> T growing(T node) {
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** Lets a control take the spare width of its row. */
    public static <T extends Region> T stretched(T control) {
        control.setMaxWidth(Double.MAX_VALUE);
        control.setMinWidth(0);
        control.setPrefWidth(40);
        HBox.setHgrow(control, Priority.ALWAYS);
        return control;
    }

    /** Gives a control without enough words of its own the same tooltip and accessible text. */
    public static <T extends Control> T described(T control, String meaning) {
        control.setAccessibleText(meaning);
        control.setTooltip(new Tooltip(meaning));
        return control;
    }

    /** Takes no room while it is invisible. */
    public static <T extends Node> T collapsing(T node) {
        node.managedProperty().bind(node.visibleProperty());
        return node;
    }

    /** As wide as its place, and scrolled when it is taller. */
    public static ScrollPane scrolling(Node content) {
        ScrollPane scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        return scroll;
    }

    public static Region spacer() {
        return stretched(new Region());
    }

    /** A column of controls of a fixed width, which scrolls on a small screen. */
    public static ScrollPane sidePanel(double width, Node... children) {
        ScrollPane scroll = scrolling(column(children));
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        scroll.setMinWidth(width);
        scroll.setPrefWidth(width);
        return scroll;
    }

    public static <T extends Node> T shownWhile(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        return collapsing(node);
    }

    /** Runs an action on Enter, or on a double click in a row of a list, tree or table. */
    public static void onActivation(Control rows, Runnable action) {
        rows.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
            boolean inRow = outward(event.getPickResult().getIntersectedNode())
                    .anyMatch(node -> node instanceof Cell<?> cell && !cell.isEmpty());
            if (inRow && event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 2) {
                action.run();
            }
        });
        rows.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                action.run();
                event.consume();
            }
        });
    }

    /** A node and all that hold it. */
    public static Stream<Node> outward(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }

    public static void acceptDrops(Node target, Consumer<List<Path>> dropped) {
        target.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
                event.consume();
            }
        });
        target.setOnDragDropped(event -> {
            dropped.accept(
                    event.getDragboard().getFiles().stream().map(File::toPath).toList());
            event.setDropCompleted(true);
            event.consume();
        });
    }

    /** Puts a text or a picture on the clipboard. */
    public static void copy(DataFormat format, Object content) {
        Clipboard.getSystemClipboard().setContent(Map.of(format, content));
    }
}
