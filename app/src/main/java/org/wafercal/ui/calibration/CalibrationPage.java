package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Services;

/** A saved calibration: its evidence, and a place to correct devices with it. */
public final class CalibrationPage extends TabPane {
    public CalibrationPage(CalibrationFile file, Path path, Services services) {
        CalibrationPlots plots = new CalibrationPlots();
        plots.show(file);
        Findings findings = new Findings(services);
        findings.show(file, () -> List.of(path));
        BorderPane evidence = new BorderPane(plots);
        evidence.setLeft(Controls.sidePanel(
                300,
                Controls.heading("Kit"),
                Controls.paragraph(file.kit().name()),
                Controls.heading("Standards"),
                Controls.paragraph(
                        String.join(", ", file.recipe().measurements().keySet())),
                Controls.heading("Solved by WaferCal " + file.solvedBy()),
                Controls.paragraph("SHA-256 " + file.sha256(), Styles.TEXT_SMALL, Styles.TEXT_MUTED),
                Controls.heading("Findings"),
                findings));

        VerifyModel verify = new VerifyModel(services);
        verify.setCalibration(file, () -> List.of(path));
        getTabs()
                .addAll(List.of(
                        new Tab("Evidence", evidence), new Tab("Correct a device", new VerifyView(verify, services))));
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().add(Styles.DENSE);
    }
}
