package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.chart.Trace;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.FilmResistor;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.SimplePage;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.SweepPlot;

/** The three calculators, which together make a kit. */
public final class DesignPage extends SimplePage {
    public static final String KIND = "kit-design";

    private final DesignModel model;
    private final Form form;
    private final Project project;

    public DesignPage(PageState state, Services services) {
        super(KIND, "Kit design");
        project = services.project();
        model = new DesignModel(state, services.background());
        form = model.form;
        TabPane tabs = Controls.tabs(
                Controls.tab("design-tab-line", "Coplanar line", line()),
                Controls.tab("design-tab-attenuators", "Attenuators", attenuators()),
                Controls.tab("design-tab-lengths", "Line lengths", lengths()));
        setCenter(tabs);
        setBottom(footer());
        KitEditorPage.styled(this);
    }

    @Override
    public PageState state() {
        return super.state().with(model.state());
    }

    @Override
    public void dispose() {
        model.dispose();
    }

    private Node line() {
        VBox picture = new VBox();
        model.line.subscribe(line -> picture.getChildren()
                .setAll(line.value().map(KitDrawings::crossSection).stream().toList()));
        return beside(
                outcome(
                        "line",
                        model.line,
                        DesignText::of,
                        CoplanarLine::warnings,
                        picture,
                        Controls.hint(
                                "By conformal mapping. It neglects the metal's thickness, loss, dispersion, and any metal under the substrate.")),
                Controls.heading("Cross-section", "design-line"),
                form.row(DesignModel.FINDS_GAP, "design-given"),
                form.row(DesignModel.WIDTH),
                form.shownIf(state -> !DesignModel.FINDS_GAP.in(state), form.row(DesignModel.GAP)),
                form.shownIf(DesignModel.FINDS_GAP::in, form.row(DesignModel.WANTED_IMPEDANCE)),
                form.row(DesignModel.PERMITTIVITY),
                form.row(DesignModel.HEIGHT),
                form.row(DesignModel.GROUND_WIDTH));
    }

    private Node attenuators() {
        VBox picture = new VBox();
        form.watch(DesignModel.TOPOLOGY::in)
                .subscribe(now -> picture.getChildren().setAll(KitDrawings.attenuator(now)));
        ObservableList<DesignModel.Sized> rows = FXCollections.observableArrayList();
        model.attenuators.subscribe(now -> rows.setAll(now.value().orElse(List.of())));
        TableView<DesignModel.Sized> table = Tables.of(
                "attenuator-results",
                rows,
                "Type the attenuations that you want, such as 10 dB.",
                List.of(
                        Tables.column(
                                "Attenuation",
                                row -> Quantity.ATTENUATION.format(row.design().attenuation())),
                        Tables.column(
                                "Series arm",
                                row -> DesignText.text(row.design().series(), Quantity.RESISTANCE)),
                        Tables.column(
                                "Shunt arm", row -> DesignText.text(row.design().shunt(), Quantity.RESISTANCE)),
                        Tables.column(
                                "Series film, length × width",
                                row -> size(row.film().series())),
                        Tables.column(
                                "Shunt film, length × width",
                                row -> size(row.film().shunt()))));
        table.getColumns().subList(3, 5).forEach(column -> column.setMinWidth(200));
        return beside(
                Controls.column(
                        picture,
                        Controls.hint(
                                "Each shunt arm is two films of twice its resistance, one to either ground. A length runs along the current."),
                        Controls.problem("attenuator-problem", model.attenuators.map(Attempt::problem)),
                        Controls.caution(
                                "attenuator-warnings", form.watch(now -> String.join("\n", model.fitWarnings()))),
                        Controls.growing(table)),
                Controls.heading("Attenuators", "design-attenuators"),
                form.titled(DesignModel.ATTENUATIONS),
                form.row(DesignModel.TOPOLOGY, "design-topology"),
                form.row(DesignModel.MATCHED_TO),
                Controls.heading("Thin film"),
                form.row(DesignModel.SHEET_RESISTANCE),
                form.row(DesignModel.SERIES_WIDTH),
                form.row(DesignModel.SHUNT_LENGTH));
    }

    private Node lengths() {
        SweepPlot deviation = new SweepPlot("Normalised deviation", 0.2);
        SweepPlot phase = new SweepPlot("Effective phase (°)", 10);
        deviation.setId("plan-deviation");
        phase.setId("plan-phase");
        model.plan.subscribe(now -> {
            show(
                    deviation,
                    now.value()
                            .map(plan -> new Trace(
                                    "Predicted; one lossless 90° line gives 1", 0, plan::normalisedDeviation)),
                    now);
            show(phase, now.value().map(plan -> new Trace("Of the best pair", 1, plan::effectivePhase)), now);
        });
        Stream.of(deviation, phase).forEach(plot -> Controls.growing(plot).setPrefHeight(0));
        return beside(
                outcome("plan", model.plan, DesignText::of, LinePlan::warnings, deviation, phase),
                Controls.heading("Band", "design-lengths"),
                form.row(DesignModel.FROM),
                form.row(DesignModel.TO),
                form.row(DesignModel.LOSS),
                Controls.heading("Lengths, from tip to tip"),
                form.row(DesignModel.THRU),
                form.titled(DesignModel.LINES),
                Controls.heading("Proposal"),
                form.row(DesignModel.COUNT),
                form.row(DesignModel.LONGEST),
                Controls.button("design-propose", "Propose lengths", model::propose),
                Controls.problem("proposal-problem", model.proposalProblem));
    }

    private static void show(SweepPlot plot, Optional<Trace> trace, Attempt<LinePlan> checked) {
        checked.value()
                .ifPresentOrElse(
                        plan -> plot.show(plan.grid(), trace.stream().toList(), plan::isIllConditioned),
                        () -> plot.show(List.of(), List.of()));
    }

    private Node footer() {
        TextField name = form.textField(DesignModel.NAME, 16);
        name.setId("design-name");
        return Controls.footer(
                Controls.named(DesignModel.NAME.label(), name),
                Controls.stretched(new VBox(Controls.message(
                        "design-problem", model.kit.map(Attempt::problem), Styles.DANGER, Styles.TEXT_SMALL))),
                KitEditorPage.onKit(
                        model.kit,
                        "design-try",
                        "Try on the simulator",
                        kit -> project.open(TrialPage.of(kit, form.state()))),
                KitEditorPage.onKit(model.kit, "design-make", "Make the kit", this::make, Styles.ACCENT));
    }

    private void make(Kit kit) {
        project.open(KitEditorPage.of(project.add(Item.of(kit.name(), kit)))
                .with(KitEditorPage.NOTE, DesignText.CALCULATED));
    }

    /** A column with the problem of a calculation, or else its results and warnings, and then these nodes. */
    private static <T> Node outcome(
            String id,
            ObservableValue<Attempt<T>> attempt,
            Function<T, List<DesignText.Row>> rows,
            Function<T, List<String>> warnings,
            Node... more) {
        VBox results = new VBox(2);
        results.setId(id + "-results");
        attempt.subscribe(now -> results.getChildren()
                .setAll(now.value().map(rows).orElse(List.of()).stream()
                        .map(row -> new HBox(
                                Controls.label(row.label(), "result-label"),
                                Controls.stretched(Controls.paragraph(row.value(), Styles.TEXT_BOLD))))
                        .toList()));
        VBox column = Controls.column(
                Controls.problem(id + "-problem", attempt.map(Attempt::problem)),
                results,
                Controls.caution(
                        id + "-warnings",
                        attempt.map(now ->
                                String.join("\n", now.value().map(warnings).orElse(List.of())))));
        column.getChildren().addAll(more);
        return column;
    }

    private static String size(FilmResistor film) {
        return DesignText.text(film.length(), Quantity.LENGTH) + " × " + DesignText.text(film.width(), Quantity.LENGTH);
    }

    private static Node beside(Node results, Node... rows) {
        return new BorderPane(results, null, null, null, Controls.sidePanel(KitEditorPage.SIDE_WIDTH, rows));
    }
}
