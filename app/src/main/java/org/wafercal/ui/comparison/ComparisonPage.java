package org.wafercal.ui.comparison;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;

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
                shownFor(Overlay.AGAINST, Overlay.Against.CALIBRATION, form.control(Overlay.REFERENCE)),
                shownFor(Overlay.AGAINST, Overlay.Against.TERMS, referenceTerms()),
                tests(),
                form.row(Criteria.GUARANTEED),
                form.row(Criteria.PARAMETER),
                form.row(Criteria.LIMIT),
                form.row(Criteria.MEAN_LIMIT),
                form.row(Criteria.SKIP_FLAGGED),
                optional(Overlay.REPEAT),
                list(Differences.DEVICES, ItemType.MEASUREMENT, services.project()::measurements, List.of()));
        ComparisonResults results = new ComparisonResults(model);
        addAction("store", "Store in project…", model.overlay, model::store);
        addAction("export", "Export table…", model.stages, stages -> model.exportTable());
        Consumer<Overlay> curves =
                overlay -> results.selected().ifPresent(row -> model.exportCurves(overlay, row.row()));
        addAction("curves", "Export curves…", model.overlay, curves);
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
        Runnable addTerms = () -> model.chooseTerms(file -> form.add(Overlay.TERMS, file));
        List<MenuItem> others = List.of(
                Controls.menuItem("Another tool's error terms…", addTerms),
                Controls.menuItem(Side.IDENTITY.name(), () -> form.set(Overlay.FIRST_TIER, true)));
        String id = form.id(Overlay.TESTS.key());
        Node identity = Controls.removable(id + "-remove", Side.IDENTITY.name(), () -> form.clear(Overlay.FIRST_TIER));
        Node[] rows = {form.control(Overlay.TERMS, id), shownFor(Overlay.FIRST_TIER, true, identity)};
        return list(Overlay.TESTS, ItemType.CALIBRATION, model::testable, others, rows);
    }

    /** The chosen items, under a menu that offers more items, a file and the other entries. It takes dropped files too. */
    private <T> Node list(
            Field<List<Item<T>>> field,
            ItemType<T> type,
            Supplier<List<Item<T>>> offered,
            List<MenuItem> others,
            Node... more) {
        Consumer<List<Path>> read =
                paths -> paths.forEach(path -> model.services.add(type, path, item -> form.add(field, item)));
        Runnable browse = () -> read.accept(model.services.dialogs().openFiles(field.label(), type.files()));
        MenuButton add = Controls.menuButton(form.id(field.key() + "-add"), "Add", Styles.SMALL);
        add.setAccessibleText("Add to: " + field.label());

        Runnable offer = () -> {
            List<MenuItem> items = new ArrayList<>();
            offered.get().stream()
                    .filter(item -> !form.get(field).contains(item))
                    .forEach(item -> items.add(Controls.menuItem(item.name(), () -> form.add(field, item))));
            items.add(Controls.menuItem("From a file…", browse));
            items.addAll(others);
            add.getItems().setAll(items);
        };
        // A menu without items never opens.
        offer.run();
        add.setOnShowing(event -> offer.run());
        VBox rows = new VBox(form.control(field));
        rows.setId(form.id(field.key()));
        rows.getChildren().addAll(more);
        VBox list = new VBox(2, Controls.row(Controls.heading(field.label()), Controls.spacer(), add), rows);
        Controls.acceptDrops(list, read);
        return list;
    }
}
