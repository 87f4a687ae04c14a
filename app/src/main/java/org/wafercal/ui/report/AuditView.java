package org.wafercal.ui.report;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.workflow.Audit;

/** The result of verifying a file. */
final class AuditView extends VBox {
    private static final double WIDTH = 700;

    AuditView(String name, Audit audit) {
        super(8);
        setId("audit");
        VBox lines = new VBox(4);
        add(lines, audit.problems(), "fail");
        add(lines, audit.checks(), "pass");
        add(lines, audit.notes(), "plain");
        ScrollPane scroll = Controls.scrolling(lines);

        scroll.setPrefSize(WIDTH, 260);
        setVgrow(scroll, Priority.ALWAYS);
        setMinWidth(WIDTH);
        setPrefWidth(WIDTH);
        String verdict = audit.passes() ? "PASS: the file is verified" : "FAIL: the file is not as it was saved";
        String remedy = audit.passes() ? "" : "Restore it from a copy, or solve it again from the original files. ";
        getChildren()
                .addAll(
                        Controls.heading(verdict, "verification"),
                        Controls.paragraph(name + "\nSHA-256 " + audit.sha256()),
                        scroll,
                        Controls.paragraph(
                                remedy + "This check finds accidents and is no signature.", Styles.TEXT_MUTED));
    }

    private static void add(VBox lines, List<String> texts, String style) {
        texts.forEach(text -> lines.getChildren().add(Controls.paragraph(text, "note", style)));
    }
}
