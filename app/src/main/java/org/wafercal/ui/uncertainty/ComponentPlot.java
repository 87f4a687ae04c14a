package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import javafx.scene.layout.StackPane;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.ui.plot.Trace;
import org.wafercal.ui.plot.ViewState;

/** A plot of the component in focus. Degrees and plain numbers each have a plot of their own, with its axis and zoom. */
final class ComponentPlot extends StackPane {
    /** Finite differences leave about this much where there is no uncertainty. */
    private static final double SMALLEST_SPAN = 1e-9;

    private final String id;
    private final Focus focus;
    private final SweepPlot plain;
    private final SweepPlot degrees;

    ComponentPlot(String id, String quantity, Focus focus, PageState state) {
        this.id = id;
        this.focus = focus;
        plain = plot(id, quantity, state);
        degrees = plot(id + "-phase", quantity + Component.PHASE.unit(), state);
        setMinSize(0, 0);
        setPrefSize(300, 200);
    }

    void show(Analysis analysis, List<Trace> traces, IntPredicate shaded, String note) {
        SweepPlot plot = focus.component.get() == Component.PHASE ? degrees : plain;
        if (!getChildren().contains(plot)) {
            getChildren().setAll(plot);
        }
        plot.setTitle(focus.title());
        plot.setNote(note);
        focus.describe(plot, analysis);
        plot.show(analysis.grid(), traces, shaded);
    }

    Map<String, String> state() {
        Map<String, String> state = new TreeMap<>(ViewState.prefixed(id + ".", plain.state()));
        state.putAll(ViewState.prefixed(id + "-phase.", degrees.state()));
        return state;
    }

    private SweepPlot plot(String key, String quantity, PageState state) {
        SweepPlot plot = new SweepPlot(quantity, SMALLEST_SPAN);
        plot.setId(key);
        plot.restore(ViewState.under(key + ".", state.values()));
        plot.link(focus.markers);
        return plot;
    }
}
