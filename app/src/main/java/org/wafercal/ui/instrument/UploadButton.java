package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.wafercal.instrument.Analyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.workflow.Upload;

/** Writes a solved calibration to the analyser, after a confirmation. It asks for an address if there is none yet. */
public final class UploadButton {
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
                    session.jobs.run(
                            "Reading the sweep",
                            progress -> analyser.sweep(),
                            session::showSweep,
                            session::fail,
                            () -> {});
                },
                dialogs::error);
    }

    /** Returns the name, if the user agrees. */
    private static Optional<String> confirm(Dialogs dialogs, Upload upload, Analyser analyser) {
        StringProperty name = new SimpleStringProperty(upload.newName());
        StringBinding problem =
                Bindings.createStringBinding(() -> SweepForm.problem(() -> Analyser.requireName(name.get())), name);
        VBox form = new VBox(6);
        upload.summary().forEach(line -> form.getChildren().add(Controls.paragraph(line)));
        Stream.concat(
                        upload.cautions().stream(),
                        analyser.isVirtual() ? Stream.empty() : Stream.of(ConnectionBar.UNTRIED))
                .forEach(caution -> form.getChildren().add(Controls.paragraph(caution, "note", "caution")));
        Label complaint = Controls.paragraph("", Styles.DANGER, Styles.TEXT_SMALL);
        complaint.textProperty().bind(problem);
        // Room is kept for it, since a dialog does not grow.
        complaint.setMinHeight(34);
        form.getChildren().addAll(Controls.labelled("Name", Controls.field("upload-name", name, "", 24)), complaint);
        form.setPrefWidth(620);
        form.getStyleClass().add("instrument-form");
        form.getStylesheets().add(ConnectionBar.STYLESHEET);
        return dialogs.show("Upload the calibration", form, "Upload", problem.isEmpty())
                ? Optional.of(name.get())
                : Optional.empty();
    }
}
