package org.wafercal.instrument.virtual;

import java.util.ArrayList;
import java.util.List;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.network.FrequencyGrid;

/** The segment table of a virtual Rohde &amp; Schwarz. Each segment has one point, so the table is a list of frequencies. */
final class SegmentTable {
    private static final String SEGMENT = ":SENSe#:SEGMent%:";

    /** NaN where a segment has not been given its frequency yet. */
    private final List<Double> hertz = new ArrayList<>();

    SegmentTable(CommandTree commands) {
        commands.command(SEGMENT + "DELete:ALL", 0, request -> hertz.clear());
        commands.command(SEGMENT + "ADD", 0, request -> hertz.add(index(request, 1), Double.NaN));
        commands.command(SEGMENT + "SWEep:POINts", 1, request -> {
            index(request, 0);
            request.integer(0, 1, 1);
        });
        commands.command(SEGMENT + "FREQuency:STOP", 1, request -> hertz.set(index(request, 0), request.hertz()));
    }

    FrequencyGrid grid() {
        if (hertz.isEmpty() || hertz.contains(Double.NaN)) {
            throw ScpiError.conflict("the segment table is empty or lacks a frequency");
        }
        return FrequencyGrid.of(hertz.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The header's segment, which may lie so many beyond the last one. */
    private int index(Request request, int beyond) {
        String suffix = request.header().replaceFirst("(?i).*:SEGM(?:ENT)?(\\d*):.*", "$1");
        int number = suffix.isEmpty() ? 1 : Integer.parseInt(suffix);
        if (number < 1 || number > Math.min(hertz.size() + beyond, Scpi.MAX_POINTS)) {
            throw ScpiError.outOfRange();
        }
        return number - 1;
    }
}
