package org.wafercal.ui.plot;

import java.util.List;
import org.wafercal.chart.SParameter;

/** Which parameters a {@link NetworkViewer} shows, and where. */
enum Layout {
    /** Of several networks, these are shown as the grid, where colour can tell the networks apart. */
    ALL,
    GRID,
    S11,
    S21,
    S12,
    S22;

    String title() {
        return this == ALL ? "All together" : this == GRID ? "2×2 grid" : name();
    }

    List<SParameter> parameters() {
        return this == ALL || this == GRID ? List.of(SParameter.values()) : List.of(SParameter.valueOf(name()));
    }
}
