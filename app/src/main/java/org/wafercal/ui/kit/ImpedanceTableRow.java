package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.InputFiles;
import org.wafercal.io.csv.ImpedanceCsv;
import org.wafercal.io.json.KitKey;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** Shows the impedance table of a kit's line, and loads or removes it. */
final class ImpedanceTableRow {
    private ImpedanceTableRow() {}

    static Region of(KitEditorModel model, Services services) {
        Button load = Controls.described(
                Controls.button("kit-impedance-load", "Load Zc table…", () -> load(model, services)),
                "On a lossy substrate, a table of the lines' Zc takes the place of their capacitance. It is a CSV file with frequency_hz, zc_re and zc_im.");
        Button remove = Controls.button(
                "kit-impedance-remove",
                "Remove table",
                () -> model.changeLine(draft -> draft.withImpedance(Optional.empty())));
        VBox row = new VBox(
                4,
                Controls.row(
                        load,
                        Controls.shownWhile(
                                model.draft.map(draft -> draft.impedance().isPresent()), remove)),
                Controls.message("kit-impedance", model.draft.map(ImpedanceTableRow::describe), Styles.TEXT_MUTED));
        return Controls.shownWhile(model.draft.map(draft -> !draft.isWaveguide()), row);
    }

    private static String describe(KitDraft draft) {
        String unused = draft.lineText(KitKey.LINE_CAPACITANCE).isEmpty() ? "" : " The capacitance is not used.";
        return draft.impedance()
                .map(table -> "Zc is a table of " + table.describe() + "." + unused)
                .orElse("");
    }

    private static void load(KitEditorModel model, Services services) {
        services.dialogs()
                .openFile("Load a table of the lines' Zc", Dialogs.Kind.TABLE)
                .ifPresent(file -> services.run(
                        "Reading " + file.getFileName(),
                        () -> ImpedanceCsv.read(InputFiles.read(file), String.valueOf(file.getFileName())),
                        table -> {
                            model.inputs.add(file);
                            model.changeLine(draft -> draft.withImpedance(Optional.of(table)));
                        }));
    }
}
