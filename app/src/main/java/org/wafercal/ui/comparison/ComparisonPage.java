package org.wafercal.ui.comparison;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.FormPage;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Comparisons;

/** Any number of calibrations against one reference. */
public final class ComparisonPage implements FormPage {
    public static final String KIND = "comparison";

    private static final String PURPOSE =
            "Two calibrations of one analyser give different results. Their error terms alone bound that difference for every passive device, and say how much of it is impedance and how much is plane.";

    private final Form form;
    private final PageState opened;
    private final Node node;

    public ComparisonPage(PageState state, Services services) {
        ComparisonModel model = new ComparisonModel(state, services);
        form = model.form;
        opened = form.state();
        ComparisonResults results = new ComparisonResults(model);
        List<Node> actions = List.of(
                model.overlay.button("store", "Store in project…", overlay -> model.store(), Styles.ACCENT),
                model.stages.button("export", "Export table…", stages -> {
                    List<SummaryRow> rows = model.rows();
                    Overlay overlay = model.overlay.get().orElseThrow();
                    form.export(
                            "Export the summary table",
                            "comparison-summary.csv",
                            () -> SummaryRow.toCsv(rows, overlay));
                }),
                model.overlay.button(
                        "curves",
                        "Export curves…",
                        overlay -> results.selected()
                                .map(SummaryRow::row)
                                .ifPresent(row -> form.export(
                                        "Export the curves of " + row.side().name(),
                                        "comparison.csv",
                                        () -> Comparisons.toCsv(
                                                row.comparison(),
                                                row.side().isSimulated()
                                                        || overlay.reference().isSimulated())))));
        node = Layouts.page(form, inputs(), actions, model.overlay, PURPOSE, results);
    }

    /** The page for these calibrations. */
    public static PageState of(String title, Item<CalibrationFile> reference, List<Item<CalibrationFile>> tests) {
        return Entries.withItems(
                PageState.of(KIND).with(ComparisonModel.TITLE, title).with(Overlay.REFERENCE, reference),
                Overlay.TESTS,
                tests);
    }

    /** That page, with a repeat of the reference as its repeatability curve. */
    public static PageState withRepeat(PageState state, Item<CalibrationFile> repeat) {
        return state.with(Overlay.REPEAT, repeat);
    }

    /** That page, with limits on the largest and on the mean bound. */
    public static PageState withLimits(PageState state, double max, double mean) {
        return state.with(Criteria.LIMIT, Quantity.NUMBER.format(max))
                .with(Criteria.MEAN_LIMIT, Quantity.NUMBER.format(mean));
    }

    /** That page, with raw devices drawn under the bounds. */
    public static PageState withDevices(PageState state, List<Item<TouchstoneFile>> devices) {
        return Entries.withItems(state, Differences.DEVICES, devices);
    }

    @Override
    public String title() {
        return form.state().value(ComparisonModel.TITLE, "Comparison");
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public Form form() {
        return form;
    }

    @Override
    public boolean isUnsaved() {
        return !form.state().equals(opened);
    }

    @Override
    public String closingQuestion() {
        return "\"" + title() + "\" has changes that are not stored under Comparisons. Close it and drop them?";
    }

    private List<Node> inputs() {
        Picks picks = new Picks(form);
        Label termsName = Controls.label("");
        termsName
                .textProperty()
                .bind(form.watch(state -> state.file(Overlay.REFERENCE_TERMS)
                        .map(EmbeddedFile::name)
                        .orElse("CSV or CITI")));
        Button terms = Controls.button(
                form.id(Overlay.REFERENCE_TERMS),
                "File…",
                () -> picks.chooseTerms(file -> form.change(state -> state.with(Overlay.REFERENCE_TERMS, file))));
        terms.setAccessibleText("Choose the reference's error terms");
        ItemChooser<CalibrationFile> reference = form.chooser(Overlay.REFERENCE, ItemType.CALIBRATION);
        reference.getChildren().get(0).setAccessibleText("Reference calibration");
        return List.of(
                Controls.heading("Compare calibrations", "comparison"),
                Controls.labelled("Reference", form.choice(Overlay.AGAINST)),
                form.shownIf(state -> Overlay.AGAINST.in(state) == Overlay.Against.CALIBRATION, reference),
                form.shownIf(
                        state -> Overlay.AGAINST.in(state) == Overlay.Against.TERMS,
                        Controls.row(Controls.stretched(termsName), terms)),
                picks.tests(),
                Controls.labelled("Bound", form.choice(Criteria.BOUND)),
                Controls.labelled("Parameter", form.choice(Criteria.PARAMETER)),
                Controls.labelled("Limit: max", form.quantity(Criteria.LIMIT, Quantity.NUMBER, "such as 0.06")),
                Controls.labelled("Limit: mean", form.quantity(Criteria.MEAN_LIMIT, Quantity.NUMBER, "optional")),
                form.check(Criteria.SKIP_FLAGGED, "Leave flagged points out of the figures"),
                Layouts.titled(
                        "Repeatability: a repeat of the reference",
                        form.optionalChooser(Overlay.REPEAT, ItemType.CALIBRATION)),
                picks.devices());
    }
}
