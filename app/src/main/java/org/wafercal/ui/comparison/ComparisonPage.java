package org.wafercal.ui.comparison;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** Any number of calibrations against one reference. */
public final class ComparisonPage extends AnalysisPage<ComparisonModel> {
    public static final String KIND = "comparison";

    private static final String PURPOSE =
            "Two calibrations of one analyser give different results. Their error terms alone bound that difference for every passive device, and say how much of it is impedance and how much is plane.";

    private final PageState opened = form.state();

    public ComparisonPage(PageState state, Services services) {
        super(new ComparisonModel(state, services), "Comparison");
        setInputs(
                Controls.heading("Compare calibrations", "comparison"),
                form.row(Overlay.AGAINST),
                form.shownIf(
                        now -> Overlay.AGAINST.in(now) == Overlay.Against.CALIBRATION, form.control(Overlay.REFERENCE)),
                form.shownIf(now -> Overlay.AGAINST.in(now) == Overlay.Against.TERMS, referenceTerms()),
                tests(),
                form.row(Criteria.GUARANTEED),
                form.row(Criteria.PARAMETER),
                form.row(Criteria.LIMIT),
                form.row(Criteria.MEAN_LIMIT),
                form.row(Criteria.SKIP_FLAGGED),
                optional(Overlay.REPEAT),
                new ItemList<>(form, Differences.DEVICES, ItemType.MEASUREMENT, services.project()::measurements));
        ComparisonResults results = new ComparisonResults(model);
        addAction("store", "Store in project…", model.overlay, model::store);
        addAction("export", "Export table…", model.stages, stages -> model.exportTable());
        addAction(
                "curves",
                "Export curves…",
                model.overlay,
                overlay -> results.selected().ifPresent(row -> model.exportCurves(overlay, row.row())));
        setResults(model.overlay, PURPOSE, results);
    }

    /** The page for these calibrations. */
    public static PageState of(String title, Item<CalibrationFile> reference, List<Item<CalibrationFile>> tests) {
        return Overlay.TESTS.set(
                Overlay.REFERENCE.set(PageState.of(KIND).with(ComparisonModel.TITLE, title), reference), tests);
    }

    /** That page, with a repeat of the reference as its repeatability curve. */
    public static PageState withRepeat(PageState state, Item<CalibrationFile> repeat) {
        return Overlay.REPEAT.set(state, repeat);
    }

    /** That page, with limits on the largest and on the mean bound. */
    public static PageState withLimits(PageState state, double max, double mean) {
        return state.with(Criteria.LIMIT.key(), Quantity.NUMBER.format(max))
                .with(Criteria.MEAN_LIMIT.key(), Quantity.NUMBER.format(mean));
    }

    /** That page, with raw devices drawn under the bounds. */
    public static PageState withDevices(PageState state, List<Item<TouchstoneFile>> devices) {
        return Differences.DEVICES.set(state, devices);
    }

    @Override
    public String title() {
        return form.state().value(ComparisonModel.TITLE, super.title());
    }

    @Override
    public boolean isUnsaved() {
        return !form.state().equals(opened);
    }

    @Override
    public String closingQuestion() {
        return "\"" + title() + "\" has changes that are not stored under Comparisons. Close it and drop them?";
    }

    private Node referenceTerms() {
        String id = form.id(Overlay.REFERENCE_TERMS.key());
        Button browse =
                Controls.button(id, "File…", () -> model.chooseTerms(file -> form.set(Overlay.REFERENCE_TERMS, file)));
        browse.setAccessibleText("Choose the reference's error terms");
        return Controls.row(Controls.stretched(form.control(Overlay.REFERENCE_TERMS, id + "-name")), browse);
    }

    /** Error terms and the identity are listed with the calibrations. */
    private Node tests() {
        ItemList<CalibrationFile> list = new ItemList<>(
                form,
                Overlay.TESTS,
                ItemType.CALIBRATION,
                model::testable,
                Controls.menuItem(
                        "Another tool's error terms…", () -> model.chooseTerms(file -> form.add(Overlay.TERMS, file))),
                Controls.menuItem(Side.IDENTITY.name(), () -> form.set(Overlay.FIRST_TIER, true)));
        String id = form.id(Overlay.TESTS.key());
        Node identity = Controls.removable(id + "-remove", Side.IDENTITY.name(), () -> form.clear(Overlay.FIRST_TIER));
        list.rows.getChildren().addAll(form.control(Overlay.TERMS, id), form.shownIf(Overlay.FIRST_TIER::in, identity));
        return list;
    }
}
