package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.instrument.Analyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.workflow.Upload;

/** Writes a solved calibration to the analyser, after a confirmation. It asks for an address if there is none yet. */
public final class UploadButton {
    private static final Field<String> NAME = Field.text("name", "Name");
    private static final Field<Boolean> DESPITE_FAULT = Field.flag("despite-fault", "Upload it although it has failed");

    /** In pixels. More findings scroll, so that the dialog's buttons stay on a small screen. */
    private static final double TALLEST_FINDINGS = 220;

    private UploadButton() {}

    /** With the id {@code upload}. It is disabled while there is no calibration. */
    public static Button of(InstrumentSession session, ObservableValue<Optional<CalibrationFile>> calibration) {
        Button button = Controls.button(
                "upload", "Upload to analyser…", () -> calibration.getValue().ifPresent(file -> start(session, file)));
        BooleanExpression none = BooleanExpression.booleanExpression(calibration.map(Optional::isEmpty));
        button.disableProperty().bind(session.busy.or(none));
        return button;
    }

    private static void start(InstrumentSession session, CalibrationFile file) {
        Dialogs dialogs = session.dialogs;
        if (session.connection.get().isEmpty()) {
            dialogs.askText(ConnectionBar.UNTRIED + "\nThe analyser's address, as HOST:PORT:", "")
                    .ifPresent(address -> session.connect(address, dialogs::error, () -> start(session, file)));
            return;
        }
        Analyser analyser = session.analyser();
        Consumer<Upload> ask =
                upload -> confirm(dialogs, upload, analyser).ifPresent(name -> write(session, upload, name));
        session.run("Checking the analyser", progress -> Upload.prepare(analyser, file), ask, dialogs::error);
    }

    /** The sweep is read as a job of its own, so that its failure cannot pass for the upload's. */
    private static void write(InstrumentSession session, Upload upload, String name) {
        Analyser analyser = session.analyser();
        Consumer<List<String>> tell = outcome -> {
            session.dialogs.inform(String.join("\n", outcome));
            session.jobs.run(
                    "Reading the sweep", progress -> analyser.sweep(), session::showSweep, session::fail, () -> {});
        };
        session.run("Uploading " + name, progress -> upload.run(name), tell, session.dialogs::error);
    }

    /** Returns the name, if the user agrees. */
    private static Optional<String> confirm(Dialogs dialogs, Upload upload, Analyser analyser) {
        Form form = new Form("upload-");
        form.set(NAME, upload.newName());
        ObservableValue<String> problem = form.problem(state -> Analyser.requireName(NAME.text(state)));
        VBox rows = ConnectionBar.styled(new VBox(6), "instrument-form");
        upload.summary().forEach(line -> rows.getChildren().add(Controls.paragraph(line)));
        FindingsView findings = new FindingsView();
        findings.show(upload.findings());
        Region room = new Region();
        room.resize(0, TALLEST_FINDINGS);
        rows.getChildren().add(new CappedPane(findings, room, 1));
        if (!analyser.isVirtual()) {
            rows.getChildren().add(Controls.paragraph(ConnectionBar.UNTRIED, "note", "caution"));
        }
        if (upload.hasFailed()) {
            rows.getChildren().add(form.row(DESPITE_FAULT));
        }
        Label complaint = Controls.paragraph("upload-problem", problem, Styles.DANGER, Styles.TEXT_SMALL);
        // Room is kept for it, since a dialog does not grow.
        complaint.setMinHeight(34);
        rows.getChildren().addAll(form.row(NAME), complaint);
        rows.setPrefWidth(620);
        ObservableValue<Boolean> complete = problem.flatMap(
                text -> form.watch(state -> text.isEmpty() && (!upload.hasFailed() || DESPITE_FAULT.in(state))));
        boolean agreed = dialogs.show("Upload the calibration", rows, "Upload", complete);
        return agreed ? Optional.of(form.get(NAME)) : Optional.empty();
    }
}
