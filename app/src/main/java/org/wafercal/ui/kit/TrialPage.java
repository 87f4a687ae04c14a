package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.Region;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.Trace;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.KitTrial;

/** A kit's trial on the simulator: what each method makes of a known device. */
public final class TrialPage extends SimplePage {
    public static final String KIND = "kit-trial";
    private static final double ROW_HEIGHT = 22;
    /** More would leave the plot no room on a small screen. */
    private static final int MOST_ROWS = 9;

    private static final Field<Double> FROM =
            Field.quantity("from", "From", Quantity.FREQUENCY).initially("2 GHz");
    private static final Field<Double> TO =
            Field.quantity("to", "To", Quantity.FREQUENCY).initially("45 GHz");

    private final Item<Kit> kit;
    private final Services services;
    private final Background.Latest trials;
    private final Form form;
    private final ObservableList<KitTrial.Outcome> outcomes = FXCollections.observableArrayList();
    private final StringProperty problem = new SimpleStringProperty("");
    private final SweepPlot plot = new SweepPlot("Error |ΔS|", 0).logarithmic();

    public TrialPage(PageState state, Services services) {
        super(KIND, kitOf(state).name() + " (simulated)");
        this.services = services;
        kit = kitOf(state);
        trials = services.background().latest();
        form = new Form(state, "trial-");
        plot.setId("trial-plot");
        plot.setSimulated(true);
        plot.setPrefHeight(0);
        setCenter(content());
        form.onChange(this::run);
        run();
    }

    static PageState of(Kit kit) {
        return PageState.of(KIND).with("kit", Item.of(kit.name(), kit));
    }

    /** Over the designer's band, as it was typed. */
    static PageState of(Kit kit, PageState design) {
        return of(kit).with(FROM.key(), DesignModel.FROM.text(design)).with(TO.key(), DesignModel.TO.text(design));
    }

    @Override
    public PageState state() {
        return form.state().with(form.texts(List.of(FROM, TO)));
    }

    @Override
    public void dispose() {
        trials.drop();
    }

    private static Item<Kit> kitOf(PageState state) {
        return state.item("kit", ItemType.KIT)
                .orElseThrow(() -> new InputException("This trial has no kit. Start it again from the kit."));
    }

    private Node content() {
        TableView<KitTrial.Outcome> table = Tables.of(
                "trial-results",
                outcomes,
                "",
                List.of(
                        Tables.column("Method", row -> solved(row).method().title()),
                        Tables.column("Largest error", DesignText::largestError),
                        Tables.column("Band", row -> Band.of(row.grid()).toString()),
                        Tables.column("Flagged", row -> DesignText.flagged(solved(row))),
                        Tables.column("Plane", row -> solved(row).plane().describe()),
                        Tables.column("Impedance", row -> ResultText.impedance(solved(row)))));
        table.getColumns().get(2).setMinWidth(190);
        table.getColumns().get(5).setMinWidth(290);
        table.setFixedCellSize(ROW_HEIGHT);
        table.prefHeightProperty()
                .bind(Bindings.min(Bindings.size(outcomes), MOST_ROWS).add(1.6).multiply(ROW_HEIGHT));
        table.setMinHeight(Region.USE_PREF_SIZE);
        ObservableValue<KitTrial.Outcome> chosen = table.getSelectionModel().selectedItemProperty();
        Button open = Controls.button("trial-open", "Open its calibration", () -> open(chosen.getValue()));
        open.disableProperty()
                .bind(table.getSelectionModel().selectedItemProperty().isNull());
        Controls.onActivation(table, open::fire);
        outcomes.subscribe(() -> Platform.runLater(table.getSelectionModel()::selectFirst));
        return KitEditorPage.styled(Controls.column(
                Controls.row(
                        Controls.simulatedBadge(),
                        Controls.label(kit.name(), Styles.TEXT_BOLD),
                        Controls.spacer(),
                        end(FROM),
                        end(TO),
                        open,
                        Help.button("kit-trial")),
                Controls.hint("Nothing was measured. " + DesignText.TRIAL_ERROR),
                Controls.caution("trial-problem", problem),
                table,
                Controls.caution(
                        "trial-warnings",
                        chosen.map(row -> String.join("\n", solved(row).warnings()))
                                .orElse("")),
                Controls.growing(plot)));
    }

    private Node end(Field<Double> frequency) {
        Region field = form.control(frequency);
        Label label = Controls.label(frequency.label());
        label.setLabelFor(field.getChildrenUnmodifiable().get(0));
        label.setMinWidth(Region.USE_PREF_SIZE);
        field.setPrefWidth(110);
        return Controls.row(label, field);
    }

    private void run() {
        trials.drop();
        show(List.of(), "");
        Optional<Double> low = Attempt.of(() -> form.get(FROM)).value();
        Optional<Double> high = Attempt.of(() -> form.get(TO)).value();
        if (low.isEmpty() || high.isEmpty()) {
            problem.set("Type both ends of the band, such as 2 GHz and 45 GHz.");
            return;
        }
        trials.run(
                "Trying the kit on the simulator",
                () -> trial(new Band(low.get(), high.get())),
                trial -> show(trial.outcomes(), String.join("\n", trial.notes())),
                problem::set);
    }

    private KitTrial trial(Band band) {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            return KitTrial.run(kit.value(), band, folder.path());
        }
    }

    private void show(List<KitTrial.Outcome> found, String notes) {
        problem.set(notes);
        outcomes.setAll(found);
        plot.show(Lists.of(found.size(), n -> trace(found.get(n), n)), List.of());
    }

    /** Dashes tell apart the methods that share a colour. */
    private static Trace trace(KitTrial.Outcome outcome, int index) {
        return new Trace(solved(outcome).method().title(), index % Trace.COLOURS, outcome.error()::get)
                .on(outcome.grid())
                .styled(index < Trace.COLOURS ? Trace.Style.SOLID : Trace.Style.DASHED);
    }

    private void open(KitTrial.Outcome outcome) {
        String name = kit.name() + ", " + solved(outcome).method().title() + " (simulated)";
        services.project()
                .open(PageState.of("calibration")
                        .with("calibration", services.project().add(Item.of(name, outcome.calibration()))));
    }

    private static Calibration solved(KitTrial.Outcome outcome) {
        return outcome.calibration().calibration();
    }
}
