package org.wafercal.ui.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.wafercal.chart.SParameter;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SweepPlot;

/** What the tabs share: the parameter and the components in view, the plots with their markers, and the labels of exports. */
final class Focus {
    static final Field<Component> COMPONENT = quantity("component", List.of(Component.values()));
    /** The trials keep the moments of the parts alone, from which those of magnitude and phase do not follow. */
    static final Field<Component> PART = quantity("monte-carlo-part", List.of(Component.REAL, Component.IMAGINARY));

    private static final Field<SParameter> PARAMETER = Field.choice(
                    "parameter", "Parameter", SParameter.S11, SParameter::name)
            .help("Parameter");
    private static final List<Field<?>> FIELDS = List.of(PARAMETER, COMPONENT, PART);

    final Form form = new Form("");
    final Markers markers;
    private final UncertaintyModel model;
    private final PageState stored;
    private final List<Plot> plots = new ArrayList<>();

    Focus(UncertaintyModel model, Markers markers, PageState stored) {
        this.model = model;
        this.markers = markers;
        this.stored = stored;
        form.restore(stored, FIELDS);
    }

    Map<String, String> state() {
        Map<String, String> state = form.texts(FIELDS);
        plots.forEach(plot -> state.putAll(PageState.prefixed(plot.getId() + ".", plot.state())));
        return state;
    }

    /** A one-port has only its S11, whichever port measured it. */
    SParameter parameter() {
        return model.analysis.get().filter(Focus::isTwoPort).isPresent() ? form.get(PARAMETER) : SParameter.S11;
    }

    /** Such as "S21, magnitude". */
    String title(Component component) {
        return parameter() + ", " + component.title.toLowerCase(Locale.ROOT);
    }

    /** Also told of a new analysis. */
    void onChange(Runnable listener) {
        form.onChange(listener);
        Changes.after(listener, model.analysis);
    }

    /** Of the parameter, and of one of its components. Ids start with the prefix. */
    Node choosers(String prefix, Field<Component> component) {
        ObservableValue<Boolean> twoPort =
                model.analysis.map(now -> now.filter(Focus::isTwoPort).isPresent());
        return Controls.row(
                Controls.shownWhile(twoPort, form.control(PARAMETER, prefix + "-parameter")),
                form.control(component, prefix + "-component"));
    }

    /** What every picture and table of the analysis must carry when it is exported. */
    String caption(Analysis analysis) {
        return ResultText.planeAndImpedance(analysis.study().calibration())
                + (analysis.hasExamples() ? " EXAMPLE uncertainties" : "");
    }

    /** Names a plot, restores and from then on stores its view, and gives it the page's markers. */
    SweepPlot join(String id, SweepPlot plot) {
        plot.setId(id);
        plot.restore(PageState.under(id + ".", stored.values()));
        plot.link(markers);
        plots.add(plot);
        return plot;
    }

    void describe(Plot plot, Analysis analysis) {
        describe(plot, analysis, List.of());
    }

    void describe(Plot plot, Analysis analysis, List<String> moreRemarks) {
        plot.setCaveats(analysis.caveats());
        plot.setSimulated(analysis.isSimulated());
        plot.setRemarks(
                Stream.concat(Stream.of(analysis.device().name() + ". " + caption(analysis)), moreRemarks.stream())
                        .toList());
    }

    private static Field<Component> quantity(String key, List<Component> offered) {
        return Field.choice(key, "Quantity", offered, Component::name, each -> each.title)
                .help("Quantity");
    }

    private static boolean isTwoPort(Analysis analysis) {
        return analysis.total().network().ports() == 2;
    }
}
