package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.wafercal.instrument.Analyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.Upload;

/** Writes a solved calibration to the analyser, after a confirmation. It asks for an address if there is none yet. */
public final class UploadButton {
    private static final Field<String> NAME = Field.text("name", "Name");

    private UploadButton() {}

    /** With the id {@code upload}. It is disabled while there is no calibration. */
    public static Button of(InstrumentSession session, ObservableValue<Optional<CalibrationFile>> calibration) {
        Button button = Controls.button(
                "upload", "Upload to analyser…", () -> calibration.getValue().ifPresent(file -> start(session, file)));
        button.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> session.busy.get() || calibration.getValue().isEmpty(), session.busy, calibration));
        return button;
    }

    private static void start(InstrumentSession session, CalibrationFile file) {
        Dialogs dialogs = session.services.dialogs();
        if (session.connection.get().isEmpty()) {
            dialogs.askText(ConnectionBar.UNTRIED + "\nThe analyser's address, as HOST:PORT:", "")
                    .ifPresent(address -> session.connect(address, dialogs::error, () -> start(session, file)));
            return;
        }
        Analyser analyser = session.analyser();
        session.run(
                "Checking the analyser",
                progress -> Upload.prepare(analyser, file),
                upload -> confirm(dialogs, upload, analyser).ifPresent(name -> write(session, upload, name)),
                dialogs::error);
    }

    /** The sweep is read as a job of its own, so that its failure cannot pass for the upload's. */
    private static void write(InstrumentSession session, Upload upload, String name) {
        Dialogs dialogs = session.services.dialogs();
        Analyser analyser = session.analyser();
        session.run(
                "Uploading " + name,
                progress -> upload.run(name),
                outcome -> {
                    dialogs.inform(String.join("\n", outcome));
                    session.refreshSweep(analyser);
                },
                dialogs::error);
    }

    /** Returns the name, if the user agrees. */
    private static Optional<String> confirm(Dialogs dialogs, Upload upload, Analyser analyser) {
        Form form = new Form("upload-");
        form.set(NAME, upload.newName());
        ObservableValue<String> problem = form.problem(state -> Analyser.requireName(NAME.text(state)));
        VBox rows = ConnectionBar.styled(new VBox(6), "instrument-form");
        upload.summary().forEach(line -> rows.getChildren().add(Controls.paragraph(line)));
        Stream.concat(
                        upload.cautions().stream(),
                        analyser.isVirtual() ? Stream.empty() : Stream.of(ConnectionBar.UNTRIED))
                .forEach(caution -> rows.getChildren().add(Controls.paragraph(caution, "note", "caution")));
        Label complaint = Controls.paragraph("upload-problem", problem, Styles.DANGER, Styles.TEXT_SMALL);
        // Room is kept for it, since a dialog does not grow.
        complaint.setMinHeight(34);
        rows.getChildren().addAll(form.row(NAME), complaint);
        rows.setPrefWidth(620);
        return dialogs.show("Upload the calibration", rows, "Upload", problem.map(String::isEmpty))
                ? Optional.of(form.get(NAME))
                : Optional.empty();
    }
}
