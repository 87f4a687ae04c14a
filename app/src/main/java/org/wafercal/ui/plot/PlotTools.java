package org.wafercal.ui.plot;

import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Controls;

/** The small buttons in a plot's corner. It also gives the plot its keys and its context menu. */
final class PlotTools extends HBox {
    /** Only Windows asks for the context menu with these by itself. */
    private static final KeyCombination MENU_KEYS = KeyCombination.valueOf("Shift+F10");

    private final PlotCommands commands;

    /** Made for each showing: a menu that belonged to a control would give its keys to the whole window. */
    private Optional<ContextMenu> open = Optional.empty();

    PlotTools(Plot plot) {
        commands = new PlotCommands(plot);
        Button more = tool("plot-menu", "•••", "Markers, zoom, table, copy and export", () -> {});
        more.setOnAction(event -> {
            Point2D below = more.localToScreen(0, more.getHeight());
            freshMenu().show(plot, below.getX(), below.getY());
        });
        Button back =
                tool("plot-back", "Plot", "Back from the table to the plot (T)", () -> plot.showingTable.set(false));
        Button reset = tool("plot-reset", "Reset zoom", "Show everything (Home)", () -> {
            plot.chart.requestFocus();
            plot.zoom.set(null);
        });
        Button marker = tool("plot-marker", "+ Marker", "Add a marker (M, or double-click the plot)", () -> {
            plot.chart.requestFocus();
            commands.addMarker();
        });
        Controls.shownWhile(plot.showingTable, back);
        Controls.shownWhile(plot.zoom.isNotNull(), reset);
        getChildren().addAll(back, reset, marker, more);
        setMinWidth(USE_PREF_SIZE);
        plot.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (MENU_KEYS.match(event)) {
                more.fire();
                event.consume();
            } else {
                commands.press(event);
            }
        });
        plot.chart.addEventHandler(KeyEvent.KEY_TYPED, commands::type);
        plot.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> open.ifPresent(ContextMenu::hide));
        plot.setOnContextMenuRequested(event -> {
            freshMenu().show(plot, event.getScreenX(), event.getScreenY());
            event.consume();
        });
    }

    private ContextMenu freshMenu() {
        open.ifPresent(ContextMenu::hide);
        ContextMenu menu = new ContextMenu(commands.menu().toArray(MenuItem[]::new));
        menu.getStyleClass().add("plot-commands");
        open = Optional.of(menu);
        return menu;
    }

    private static Button tool(String id, String text, String meaning, Runnable action) {
        Button button = Controls.button(id, text, action);
        button.getStyleClass().setAll("plot-tool");
        return Controls.described(button, meaning);
    }
}
