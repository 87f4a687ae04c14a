package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.shape.SVGPath;
import org.wafercal.ui.common.Controls;

/** The toolbar's line drawings, on a grid of 16. They take the theme's colour and stay sharp at any scale. */
enum Icon {
    NEW("M8 1.5a6.5 6.5 0 1 0 .01 0z M8 5v6 M5 8h6"),
    OPEN("M1.5 13.5v-11h4.5l1.5 2h5.5v2.5 M1.5 13.5l2.5-6.5h11l-2.5 6.5z"),
    SAVE("M2.5 2.5h9l2 2v9h-11z M5.5 2.5v3h4v-3 M4.5 13.5v-5h7v5"),
    UNDO("M5.5 2.5l-3.5 3.5 3.5 3.5 M2 6h8a3.75 3.75 0 0 1 0 7.5h-3"),
    REDO("M10.5 2.5l3.5 3.5-3.5 3.5 M14 6h-8a3.75 3.75 0 0 0 0 7.5h3"),
    BATCH("M8 2l6.5 3-6.5 3-6.5-3z M1.5 8l6.5 3 6.5-3 M1.5 11l6.5 3 6.5-3"),
    SAMPLE("M5.5 1.5h5 M6.5 1.5v4.5l-4 8.5h11l-4-8.5v-4.5 M4.5 10.5h7"),
    THEME("M7 1.6a6.5 6.5 0 1 0 7.4 7.4a5.3 5.3 0 0 1-7.4-7.4z");

    private final String path;

    Icon(String path) {
        this.path = path;
    }

    Button labelledButton(String id, String text, Runnable action) {
        SVGPath drawing = Controls.styled(new SVGPath(), "line-icon");
        drawing.setContent(path);
        Button button = Controls.button(id, text, action, Styles.FLAT);
        button.setGraphic(drawing);
        return button;
    }

    /** The words become its tooltip, and what a screen reader says. */
    Button button(String id, String words, Runnable action) {
        return Controls.described(labelledButton(id, "", action), words);
    }
}
