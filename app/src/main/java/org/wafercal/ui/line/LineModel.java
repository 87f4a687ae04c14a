package org.wafercal.ui.line;

import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Kit;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.impedance.KitPage;
import org.wafercal.workflow.line.LineStudy;

/** The lines' impedance that follows from the page's state. */
final class LineModel extends AnalysisModel {
    static final Field<Item<CalibrationFile>> TIPS = Field.item("tips", "Probe-tip calibration", ItemType.CALIBRATION)
            .asking("Choose a calibration in ohms at the probe tips, such as LRRM or SOLT on a calibration substrate.");
    static final Field<Item<CalibrationFile>> LINES = Field.item(
                    "lines", "Calibration on the lines", ItemType.CALIBRATION)
            .asking("Choose a multiline TRL calibration on the lines, from the project or from a .wcal file.");
    static final Field<Item<Kit>> KIT = KitPage.KIT.asking("Choose the kit that is to hold the table.");

    /** Storing the table changes the page's kit, which must not start the comparison again. */
    final Computation<Found> found = compute("Comparing the calibrations", form.part(TIPS, LINES), LineModel::compare)
            .then("Reading the kit", form.part(KIT, TIPS, LINES), LineModel::withKit);

    record Found(LineStudy study, String lines, String tips, Kit before) {
        Kit kit() {
            return study.toKit(before);
        }
    }

    LineModel(PageState state, Services services) {
        super(state, services, now -> complete(now, services.project()));
        // Lines of another kit have another Zc, so the kit is suggested anew.
        onDispose(form.watch(now -> LINES.find(now).map(item -> item.value().kit()))
                .subscribe((before, now) -> {
                    if (before.isPresent()) {
                        form.clear(KIT);
                    }
                }));
    }

    /** Of several calibrations on lines, one that is not yet in ohms is the likeliest to need its Zc. */
    private static PageState complete(PageState state, Project project) {
        PageState withLines = LINES.suggest(
                state,
                () -> Suggestions.references(project)
                        .filter(item -> item.value().calibration().isReferredToLines())
                        .findFirst());
        PageState withKit = KitPage.suggest(withLines, LINES, project);
        return TIPS.suggest(
                withKit,
                () -> LINES.find(withKit)
                        .flatMap(lines -> project.calibrations().stream()
                                .filter(item -> item.value().calibration().impedance()
                                                instanceof ReferenceImpedance.Real
                                        && !item.value()
                                                .kit()
                                                .standards()
                                                .equals(lines.value().kit().standards())
                                        && Suggestions.isSameSetUp(item, lines))
                                .findFirst()));
    }

    private static LineStudy compare(PageState state) {
        CalibrationFile lines = LINES.in(state).value();
        return new LineStudy(TIPS.in(state).value(), lines);
    }

    private static Found withKit(LineStudy study, PageState state) {
        return new Found(
                study,
                LINES.in(state).name(),
                TIPS.in(state).name(),
                KIT.in(state).value());
    }
}
