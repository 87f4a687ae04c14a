package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** A calibration's warnings, and the menu that exports its tables. */
public final class Findings extends VBox {
    private final Services services;

    public Findings(Services services) {
        super(6);
        this.services = services;
        setId("findings");
    }

    /** No table may be written over these inputs. */
    public void show(CalibrationFile file, Supplier<List<Path>> inputs) {
        Calibration calibration = file.calibration();
        int good = calibration.count(Quality.Status.GOOD);
        getChildren()
                .setAll(Controls.paragraph(
                        good + " of " + calibration.grid().size() + " points are good."
                                + (calibration.warnings().isEmpty() ? " No warnings." : ""),
                        "note",
                        calibration.warnings().isEmpty() ? "pass" : "plain"));
        calibration.warnings().forEach(warning -> getChildren().add(Controls.paragraph(warning, "note", "caution")));
        MenuButton export = new MenuButton("Export a table");
        for (Table table : Table.values()) {
            export.getItems()
                    .add(Controls.menuItem(
                            table.id() + "…",
                            () -> services.save(
                                    "Export " + table.id(),
                                    Dialogs.Kind.TABLE,
                                    table.id() + ".csv",
                                    target -> OutputFiles.write(target, table.toCsv(file), inputs.get()),
                                    target -> {})));
        }
        getChildren().add(export);
    }
}
