package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SParameter;

/** The parameter and the component that the budget and the Monte Carlo plots show, and the markers of the whole page. */
final class Focus {
    private static final String PARAMETER = "parameter";
    private static final String COMPONENT = "component";

    final Markers markers;
    final ObjectProperty<Component> component = new SimpleObjectProperty<>(Component.REAL);

    private final ObjectProperty<SParameter> chosen = new SimpleObjectProperty<>(SParameter.S11);
    private final UncertaintyModel model;

    Focus(UncertaintyModel model, Markers markers, PageState state) {
        this.model = model;
        this.markers = markers;
        Choices.restore(chosen, state.value(PARAMETER, ""));
        Choices.restore(component, state.value(COMPONENT, ""));
    }

    Map<String, String> state() {
        return Map.of(PARAMETER, chosen.get().name(), COMPONENT, component.get().name());
    }

    /** A one-port has only its S11, whichever port measured it. */
    SParameter parameter() {
        return model.analysis.get().filter(Focus::isTwoPort).isPresent() ? chosen.get() : SParameter.S11;
    }

    /** Such as "S21, magnitude". */
    String title() {
        return parameter() + ", " + component.get().title.toLowerCase(Locale.ROOT);
    }

    /** Also told of a new analysis, and of examples that come and go. */
    void onChange(Runnable listener) {
        Stream.<ObservableValue<?>>of(chosen, component, model.analysis)
                .forEach(value -> value.subscribe((before, now) -> listener.run()));
        model.sources.examples.subscribe(listener);
    }

    /** Ids start with the prefix. */
    Node choosers(String prefix) {
        return Controls.row(
                Controls.shownWhile(
                        model.analysis.map(now -> now.filter(Focus::isTwoPort).isPresent()),
                        Choices.bound(
                                prefix + "-parameter",
                                "Parameter",
                                List.of(SParameter.values()),
                                SParameter::name,
                                chosen)),
                Choices.bound(
                        prefix + "-component", "Quantity", List.of(Component.values()), each -> each.title, component));
    }

    /** What every picture and table of the analysis must carry when it is exported. */
    String caption(Analysis analysis) {
        return analysis.planeAndImpedance() + (model.hasExamples() ? ". EXAMPLE uncertainties" : "");
    }

    void describe(Plot plot, Analysis analysis) {
        plot.setSimulated(analysis.isSimulated());
        plot.setRemarks(List.of(analysis.device().name() + ". " + caption(analysis)));
    }

    private static boolean isTwoPort(Analysis analysis) {
        return analysis.total().network().ports() == 2;
    }
}
