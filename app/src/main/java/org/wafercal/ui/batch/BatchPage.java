package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.StringExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** Corrects many files with one calibration, or each new file in a folder, and shows them as a campaign. */
public final class BatchPage extends SimplePage {
    public static final String KIND = StoredCampaign.KIND;

    private final BatchModel model;
    private final Form form;

    /** A corrected file that the user wants to see is given to the viewer. */
    public BatchPage(PageState state, Services services, Consumer<Path> viewer) {
        super(KIND, "Correct many files");
        model = new BatchModel(state, services);
        form = model.form;
        setCenter(BatchResults.of(model, viewer, this::state));
        setLeft(Controls.sidePanel(
                310,
                Controls.heading("Correct many files", "batch"),
                settings(),
                actions(),
                new CampaignValues(model.campaign)));
        // The tab's pane makes this parent visible while the page is in front.
        parentProperty().flatMap(Node::visibleProperty).subscribe((before, shown) -> model.campaign.refresh());
        Controls.acceptDrops(this, dropped -> {
            if (model.activity.get() == BatchModel.Activity.IDLE) {
                form.set(BatchModel.SOURCES, dropped);
            }
        });
    }

    public static PageState with(Item<CalibrationFile> calibration) {
        return BatchModel.CALIBRATION.set(PageState.of(KIND), calibration);
    }

    @Override
    public String title() {
        return model.activity.get() == BatchModel.Activity.WATCHING ? "Watching a folder" : super.title();
    }

    /** A watch does not resume by itself: on another day or computer its folder may mean something else. */
    @Override
    public PageState state() {
        List<Field<?>> fields = List.of(BatchModel.SOURCES, BatchModel.OUTPUT, BatchModel.PORT, BatchModel.UNCERTAINTY);
        return form.state().with(form.texts(fields));
    }

    @Override
    public boolean isUnsaved() {
        return model.activity.get() != BatchModel.Activity.IDLE
                || !CampaignModel.spots(form.state()).isEmpty();
    }

    @Override
    public String closingQuestion() {
        return model.activity.get() == BatchModel.Activity.IDLE
                ? "This campaign is not kept in the project's tree. Close it, and drop its values and limits?"
                : "Closing this tab stops the correction of files. Close it?";
    }

    @Override
    public void dispose() {
        model.stop();
        model.campaign.dispose();
    }

    private Node settings() {
        Button files = Controls.button("batch-files", "Files…", () -> {
            List<Path> chosen = form.services().dialogs().openFiles("Choose the raw files", Dialogs.Kind.MEASUREMENT);
            if (!chosen.isEmpty()) {
                form.set(BatchModel.SOURCES, chosen);
            }
        });
        VBox settings = new VBox(
                8,
                Controls.heading(BatchModel.CALIBRATION.label()),
                form.control(BatchModel.CALIBRATION),
                Controls.heading(BatchModel.SOURCES.label()),
                chosen("batch-sources", BatchModel.SOURCES, "Choose them, or drop them on this page."),
                Controls.row(folder("batch-folder", BatchModel.SOURCES, "Choose the folder of raw files"), files),
                form.row(BatchModel.PORT),
                Controls.heading(BatchModel.OUTPUT.label()),
                chosen("batch-target", BatchModel.OUTPUT, "They keep their names, in another folder."),
                folder("batch-output", BatchModel.OUTPUT, "Choose a folder for the corrected files"),
                form.row(BatchModel.UNCERTAINTY));
        settings.disableProperty().bind(model.activity.isNotEqualTo(BatchModel.Activity.IDLE));
        return settings;
    }

    private Node actions() {
        StringExpression obstacle = StringExpression.stringExpression(form.watch(BatchModel::obstacle));
        BooleanBinding busy = model.activity.isNotEqualTo(BatchModel.Activity.IDLE);
        Button correct = Controls.button("batch-correct", "Correct all", model::correctAll, Styles.ACCENT);
        Button watch = Controls.button("batch-watch", "Watch folder", model::watch);
        Button stop = Controls.button("batch-stop", "Stop", model::stop);
        correct.disableProperty().bind(busy.or(obstacle.isNotEmpty()));
        watch.disableProperty().bind(correct.disableProperty());
        stop.disableProperty().bind(busy.not());
        Label why = Controls.message("batch-obstacle", obstacle, Styles.WARNING);
        return new VBox(8, new Separator(), Controls.row(correct, watch, stop), why);
    }

    private Button folder(String id, Field<List<Path>> field, String request) {
        Runnable choose =
                () -> form.services().dialogs().openFolder(request).ifPresent(path -> form.set(field, List.of(path)));
        Button button = Controls.button(id, "Folder…", choose);
        button.setAccessibleText(request);
        return button;
    }

    private Node chosen(String id, Field<List<Path>> field, String none) {
        ObservableValue<String> text = form.watch(field::in).map(paths -> switch (paths.size()) {
            case 0 -> none;
            case 1 -> paths.get(0).toString();
            default -> paths.get(0) + " and " + (paths.size() - 1) + " more";
        });
        return Controls.message(id, text, Styles.TEXT_MUTED);
    }
}
