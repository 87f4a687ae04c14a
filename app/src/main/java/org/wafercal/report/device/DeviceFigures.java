package org.wafercal.report.device;

import java.util.List;
import org.wafercal.calibration.Finding;

/** What a Device page shows and exports, for a transistor or for a passive device. */
public sealed interface DeviceFigures permits TransistorFigures, PassiveFigures {
    String BEFORE_AND_AFTER = "Before and after";

    /** A number of the headline, over the words that say what it is. */
    record KeyValue(String key, String value, String caption) {}

    DeviceData data();

    List<Finding> findings();

    /** What the uncertainties cover, as a sentence. */
    String coverage();

    /** The sweep to show until another is chosen. */
    int usualSweep();

    List<KeyValue> values(int sweep);

    /** The titles of the pairs of plots. */
    List<String> views();

    /** The two plots of one of the {@link #views}. */
    List<DevicePlot> plots(String view, int sweep, BiasAxis axis);

    /** The table over frequency, as {@code derive} writes it. */
    byte[] table();
}
