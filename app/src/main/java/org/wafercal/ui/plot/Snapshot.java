package org.wafercal.ui.plot;

import java.util.List;

/** All that a plot shows at one moment. It never changes, so it can be written on any thread. */
record Snapshot(String title, Figure figure, Extent extent, List<Double> markers, List<String> notes) {}
