package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javafx.scene.layout.StackPane;
import org.wafercal.chart.Trace;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.SweepPlot;

/** Standard uncertainties of one component, which span decades. Degrees and plain numbers each have a plot of their own, with its axis and zoom. */
final class ComponentPlot extends StackPane {

    private final Focus focus;
    private final SweepPlot plain;
    private final SweepPlot degrees;

    ComponentPlot(String id, Focus focus, PageState state) {

        this.focus = focus;
        plain = plot(id, "Standard u", state);
        degrees = plot(id + "-phase", "Standard u" + Component.PHASE.unit(), state);
        setMinSize(0, 0);
        setPrefSize(300, 200);
    }

    void show(Analysis analysis, Component component, List<Trace> traces, String note) {
        SweepPlot plot = component == Component.PHASE ? degrees : plain;
        if (!getChildren().contains(plot)) {
            getChildren().setAll(plot);
        }
        plot.setTitle(focus.title(component));
        plot.setNote(note);
        focus.describe(plot, analysis);
        plot.show(
                analysis.grid(), traces, i -> analysis.isFlagged(analysis.grid().hertz(i)));
    }

    Map<String, String> state() {
        Map<String, String> state = new TreeMap<>(Focus.state(plain));
        state.putAll(Focus.state(degrees));
        return state;
    }

    private SweepPlot plot(String key, String quantity, PageState state) {
        SweepPlot plot = new SweepPlot(quantity, 0).logarithmic();
        focus.join(plot, key, state);
        // The table below gives them.
        plot.hideReadings();

        return plot;
    }
}
