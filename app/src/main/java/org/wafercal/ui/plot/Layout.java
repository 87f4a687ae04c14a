package org.wafercal.ui.plot;

import java.util.List;
import org.wafercal.chart.SParameter;

/** Which parameters a {@link NetworkViewer} shows, and where. */
public enum Layout {
    /** Of several networks, these are shown as the grid, where colour can tell the networks apart. */
    ALL("All together", SParameter.values()),
    GRID("2×2 grid", SParameter.values()),
    S11("S11", SParameter.S11),
    S21("S21", SParameter.S21),
    S12("S12", SParameter.S12),
    S22("S22", SParameter.S22);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    private final List<SParameter> parameters;

    Layout(String title, SParameter... parameters) {
        this.title = title;
        this.parameters = List.of(parameters);
    }

    String title() {
        return title;
    }

    List<SParameter> parameters() {
        return parameters;
    }
}
