package org.wafercal.ui.common;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;

/** What the user is told, and its style: "pass", "caution", "fail" or none. */
public record Notice(String text, String style) {
    public static final Notice NONE = plain("");

    public static Notice plain(String text) {
        return new Notice(text, "");
    }

    public static Notice verdict(String text, boolean passes) {
        return new Notice(text, passes ? "pass" : "fail");
    }

    /** A paragraph in the notice's colour, which takes no room while there is none. */
    public static Label label(String id, ObservableValue<Notice> notice) {
        Label label = Controls.message(id, notice.map(Notice::text));
        notice.subscribe(now -> label.getStyleClass().setAll("label", "note", now.style));
        return label;
    }
}
