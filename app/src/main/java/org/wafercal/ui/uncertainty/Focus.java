package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.wafercal.chart.SParameter;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.ViewState;

/** What the tabs share: the parameter in view, the markers, and the labels of exports. */
final class Focus {
    private static final String PARAMETER = "parameter";

    final Markers markers;

    private final ObjectProperty<SParameter> chosen = new SimpleObjectProperty<>(SParameter.S11);
    private final UncertaintyModel model;

    Focus(UncertaintyModel model, Markers markers, PageState state) {
        this.model = model;
        this.markers = markers;
        Choices.restore(chosen, state.value(PARAMETER, ""));
    }

    Map<String, String> state() {
        return Map.of(PARAMETER, chosen.get().name());
    }

    /** A one-port has only its S11, whichever port measured it. */
    SParameter parameter() {
        return model.analysis.get().filter(Focus::isTwoPort).isPresent() ? chosen.get() : SParameter.S11;
    }

    /** Such as "S21, magnitude". */
    String title(Component component) {
        return parameter() + ", " + component.title.toLowerCase(Locale.ROOT);
    }

    /** Also told of a new analysis, and of examples that come and go. */
    void onChange(Runnable listener) {
        Stream.<ObservableValue<?>>of(chosen, model.analysis)
                .forEach(value -> value.subscribe((before, now) -> listener.run()));
        model.sources.examples.subscribe(listener);
    }

    /** Of the parameter, and of one of its components. Ids start with the prefix. */
    Node choosers(String prefix, List<Component> offered, ObjectProperty<Component> component) {
        return Controls.row(
                Controls.shownWhile(
                        model.analysis.map(now -> now.filter(Focus::isTwoPort).isPresent()),
                        Choices.bound(
                                prefix + "-parameter",
                                "Parameter",
                                List.of(SParameter.values()),
                                SParameter::name,
                                chosen)),
                Choices.bound(prefix + "-component", "Quantity", offered, each -> each.title, component));
    }

    /** What every picture and table of the analysis must carry when it is exported. */
    String caption(Analysis analysis) {
        return analysis.planeAndImpedance() + (model.hasExamples() ? " EXAMPLE uncertainties" : "");
    }

    /** Names a plot, restores its view, and gives it the page's markers. */
    void join(Plot plot, String id, PageState state) {
        plot.setId(id);
        plot.restore(ViewState.under(id + ".", state.values()));
        plot.link(markers);
    }

    /** The view of a plot that has {@link #join joined}. */
    static Map<String, String> state(Plot plot) {
        return ViewState.prefixed(plot.getId() + ".", plot.state());
    }

    void describe(Plot plot, Analysis analysis) {
        plot.setSimulated(analysis.isSimulated());
        plot.setRemarks(List.of(analysis.device().name() + ". " + caption(analysis)));
    }

    private static boolean isTwoPort(Analysis analysis) {
        return analysis.total().network().ports() == 2;
    }
}
