package org.wafercal.ui;

import java.nio.charset.StandardCharsets;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.VBox;
import org.wafercal.support.Log;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** Shows the log itself, since a laboratory's computer may have no program that opens it. */
final class LogDialog {
    private LogDialog() {}

    static void show(String text, Log log, Services services) {
        TextArea area = Controls.withId("log-text", new TextArea(text));
        area.setAccessibleText("The log");
        area.setEditable(false);
        area.setPrefSize(570, 380);
        area.setWrapText(true);
        area.setStyle("-fx-font-size: 11px;");
        Runnable copy = () -> Controls.copy(DataFormat.PLAIN_TEXT, text);
        Label advice = Controls.paragraph(
                "Send this with a report of a failure. It holds no measured data and no file names.");
        Label place = Controls.stretched(Controls.hint("It is kept in " + log.file()));
        VBox content = new VBox(
                8, advice, Controls.growing(area), Controls.row(place, Controls.button("copy-log", "Copy", copy)));
        if (services.dialogs().show("Log", content, "Save a copy…", new SimpleBooleanProperty(true))) {
            services.export(
                    "Save a copy of the log",
                    Dialogs.Kind.TEXT,
                    "wafercal-log.txt",
                    () -> text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
