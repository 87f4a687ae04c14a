package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import org.wafercal.analysis.StandardFit;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.workflow.StandardFits;

/** Everything that speaks for or against a calibration: its plane and impedance, its plots and its findings. */
public final class Evidence extends BorderPane {
    /** About four lines on a small screen. More warnings scroll, so that the plots keep most of it. */
    private static final double FINDINGS_SHARE = 0.24;

    private final PlaneSummary summary = new PlaneSummary();
    private final CalibrationPlots plots = new CalibrationPlots();
    private final StandardFits fits = new StandardFits();
    private final FindingsPane findings = new FindingsPane();
    private final MenuButton export = new MenuButton("Export");
    private final Services services;
    private final Background.Latest fitting;
    private List<Object> fitted = List.of();

    public Evidence(Services services) {
        this.services = services;
        export.setId("export-table");
        export.setMinWidth(USE_PREF_SIZE);
        fitting = services.background().latest();
        setTop(Controls.row(Controls.stretched(summary), export, Help.button("calibration-evidence"), new Region()));
        setCenter(plots);
        setBottom(new CappedPane(findings, this, FINDINGS_SHARE));
    }

    /**
     * Reuses the charts, and draws only those in sight.
     *
     * @param inputs which no table may be written over
     * @param notes shown before the calibration's own warnings
     */
    public void show(CalibrationFile file, Supplier<List<Path>> inputs, List<String> notes) {
        summary.show(file, file.isSimulated());
        findings.show(file.calibration(), notes);
        export.getItems().clear();
        for (Table table : Table.values()) {
            Consumer<Path> write = target -> OutputFiles.write(target, table.toCsv(file), inputs.get());
            Runnable save = () -> services.save("Export " + table.id(), Dialogs.Kind.TABLE, table.id() + ".csv", write);
            export.getItems().add(Controls.menuItem(table.id() + "…", save));
        }
        plots.show(file);
        List<Object> standards = List.of(
                file.recipe().measurements(),
                file.recipe().switchTerms(),
                file.recipe().band(),
                file.kit());
        if (!standards.equals(fitted)) {
            fitted = standards;
            showFit(Optional.empty());
        }
        // It takes a solve for each line, so it follows the plots, on a thread that holds up no live solve.
        fitting.runWithProgress(
                "Comparing the lines", progress -> fits.of(file), this::showFit, problem -> showFit(Optional.empty()));
    }

    private void showFit(Optional<StandardFit> fit) {
        findings.showFit(fit);
        plots.showFit(fit);
    }
}
