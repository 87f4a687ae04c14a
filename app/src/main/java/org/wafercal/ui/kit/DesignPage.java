package org.wafercal.ui.kit;

import static org.wafercal.ui.kit.DesignInput.ATTENUATIONS;
import static org.wafercal.ui.kit.DesignInput.COUNT;
import static org.wafercal.ui.kit.DesignInput.FROM;
import static org.wafercal.ui.kit.DesignInput.GAP;
import static org.wafercal.ui.kit.DesignInput.GROUND_WIDTH;
import static org.wafercal.ui.kit.DesignInput.HEIGHT;
import static org.wafercal.ui.kit.DesignInput.LINES;
import static org.wafercal.ui.kit.DesignInput.LONGEST;
import static org.wafercal.ui.kit.DesignInput.LOSS;
import static org.wafercal.ui.kit.DesignInput.MATCHED_TO;
import static org.wafercal.ui.kit.DesignInput.PERMITTIVITY;
import static org.wafercal.ui.kit.DesignInput.SERIES_WIDTH;
import static org.wafercal.ui.kit.DesignInput.SHEET_RESISTANCE;
import static org.wafercal.ui.kit.DesignInput.SHUNT_LENGTH;
import static org.wafercal.ui.kit.DesignInput.THRU;
import static org.wafercal.ui.kit.DesignInput.TO;
import static org.wafercal.ui.kit.DesignInput.WANTED_IMPEDANCE;
import static org.wafercal.ui.kit.DesignInput.WIDTH;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.chart.Trace;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.FilmResistor;
import org.wafercal.design.LinePlan;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.plot.SweepPlot;

/** The three calculators, which together make a kit. */
public final class DesignPage implements Page {
    public static final String KIND = "kit-design";

    private final DesignModel model;
    private final Services services;
    private final BorderPane root;

    public DesignPage(PageState state, Services services) {
        this.services = services;
        model = new DesignModel(state, services.background());
        TabPane tabs = new TabPane(
                tab("line", "Coplanar line", line()),
                tab("attenuators", "Attenuators", attenuators()),
                tab("lengths", "Line lengths", lengths()));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        root = Layouts.styled(new BorderPane(tabs, null, null, footer(), null));
    }

    @Override
    public String title() {
        return "Kit design";
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public PageState state() {
        return PageState.of(KIND).with(model.state());
    }

    @Override
    public void dispose() {
        model.dispose();
    }

    private Node line() {
        ComboBox<Boolean> given = Controls.choice(
                "design-given", List.of(false, true), findsGap -> findsGap ? "The gap, from Zc" : "Zc, from the gap");
        given.setValue(model.findsGap.get());
        model.findsGap.bind(given.valueProperty());
        VBox picture = new VBox();
        model.line.subscribe(line -> picture.getChildren()
                .setAll(line.value().map(Pictures::crossSection).stream().toList()));
        return beside(
                Layouts.column(
                        Layouts.problem("line-problem", model.line.map(Checked::problem)),
                        Layouts.results(
                                "line-results",
                                model.line.map(
                                        line -> line.value().map(DesignText::of).orElse(List.of()))),
                        Layouts.caution(
                                "line-warnings",
                                model.line.map(line -> String.join(
                                        "\n",
                                        line.value().map(CoplanarLine::warnings).orElse(List.of())))),
                        picture,
                        Layouts.hint(
                                "By conformal mapping. It neglects the metal's thickness, loss, dispersion, and any metal under the substrate.")),
                Controls.heading("Cross-section", "design-line"),
                Controls.labelled("Find", given),
                field(WIDTH),
                Controls.shownWhile(model.findsGap.not(), field(GAP)),
                Controls.shownWhile(model.findsGap, field(WANTED_IMPEDANCE)),
                field(PERMITTIVITY),
                field(HEIGHT),
                field(GROUND_WIDTH));
    }

    private Node attenuators() {
        ComboBox<AttenuatorDesign.Topology> topology = Controls.choice(
                "design-topology", List.of(AttenuatorDesign.Topology.values()), AttenuatorDesign.Topology::symbol);
        topology.valueProperty().bindBidirectional(model.topology);
        VBox picture = new VBox();
        model.topology.subscribe(now -> picture.getChildren().setAll(Pictures.attenuator(now)));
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
                Layouts.column(
                        picture,
                        Layouts.hint(
                                "Each shunt arm is two films of twice its resistance, one to either ground. A length runs along the current."),
                        Layouts.problem("attenuator-problem", model.attenuators.map(Checked::problem)),
                        Layouts.caution(
                                "attenuator-warnings",
                                Bindings.createStringBinding(
                                        () -> String.join("\n", model.fitWarnings()),
                                        model.attenuators,
                                        model.text(THRU))),
                        Layouts.growing(table)),
                Controls.heading("Attenuators", "design-attenuators"),
                list(ATTENUATIONS),
                Controls.labelled("Topology", topology),
                field(MATCHED_TO),
                Controls.heading("Thin film"),
                field(SHEET_RESISTANCE),
                field(SERIES_WIDTH),
                field(SHUNT_LENGTH));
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
        Stream.of(deviation, phase).forEach(plot -> Layouts.growing(plot).setPrefHeight(0));
        return beside(
                Layouts.column(
                        Layouts.problem("plan-problem", model.plan.map(Checked::problem)),
                        Layouts.results(
                                "plan-results",
                                model.plan.map(
                                        plan -> plan.value().map(DesignText::of).orElse(List.of()))),
                        Layouts.caution(
                                "plan-warnings",
                                model.plan.map(plan -> String.join(
                                        "\n",
                                        plan.value().map(LinePlan::warnings).orElse(List.of())))),
                        deviation,
                        phase),
                Controls.heading("Band", "design-lengths"),
                field(FROM),
                field(TO),
                field(LOSS),
                Controls.heading("Lengths, from tip to tip"),
                field(THRU),
                list(LINES),
                Controls.heading("Proposal"),
                field(COUNT),
                field(LONGEST),
                Controls.button("design-propose", "Propose lengths", model::propose),
                Layouts.problem("proposal-problem", model.proposalProblem));
    }

    private static void show(SweepPlot plot, Optional<Trace> trace, Checked<LinePlan> checked) {
        checked.value()
                .ifPresentOrElse(
                        plan -> plot.show(plan.grid(), trace.stream().toList(), plan::isIllConditioned),
                        () -> plot.show(List.of(), List.of()));
    }

    private Node footer() {
        Button trial = Controls.button(
                "design-try",
                "Try on the simulator",
                () -> model.kit
                        .get()
                        .value()
                        .ifPresent(kit -> services.project()
                                .open(TrialPage.of(
                                        kit,
                                        model.text(FROM).get(),
                                        model.text(TO).get()))));
        Button make = Controls.button(
                "design-make",
                "Make the kit",
                () -> model.kit
                        .get()
                        .value()
                        .ifPresent(kit -> services.project()
                                .open(KitEditorPage.of(services.project().add(Item.of(kit.name(), kit)))
                                        .with(KitEditorPage.NOTE, DesignText.CALCULATED))),
                Styles.ACCENT);
        Stream.of(trial, make)
                .forEach(button -> button.disableProperty()
                        .bind(model.kit.map(kit -> kit.value().isEmpty())));
        Label label = Controls.label("Kit name");
        label.setLabelFor(Controls.field("design-name", model.name, "", 16));
        return Layouts.footer(
                label,
                label.getLabelFor(),
                Controls.stretched(new VBox(Controls.message(
                        "design-problem", model.kit.map(Checked::problem), Styles.DANGER, Styles.TEXT_SMALL))),
                trial,
                make);
    }

    private Node field(DesignInput input) {
        return Controls.labelled(
                input.label, Controls.quantity(input.id(), input.kind, model.text(input), input.blank));
    }

    private Node list(DesignInput input) {
        Label label = Controls.label(input.label + ", parted by commas");
        label.setLabelFor(Controls.field(input.id(), model.text(input), input.blank, 8));
        return new VBox(4, label, label.getLabelFor());
    }

    private static String size(FilmResistor film) {
        return DesignText.text(film.length(), Quantity.LENGTH) + " × " + DesignText.text(film.width(), Quantity.LENGTH);
    }

    private static Node beside(Node results, Node... form) {
        return new BorderPane(results, null, null, null, Controls.sidePanel(Layouts.SIDE_WIDTH, form));
    }

    private static Tab tab(String id, String title, Node content) {
        Tab tab = new Tab(title, content);
        tab.setId("design-tab-" + id);
        return tab;
    }
}
