package org.wafercal.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Theme;
import org.wafercal.uncertainty.Budget;

/** How a budget's curves are drawn, in the window and on paper. */
public final class SourceTraces {
    /** These tell apart the sources that share a colour. */
    private static final List<Trace.Style> STYLES = List.of(Trace.Style.THIN, Trace.Style.DASHED, Trace.Style.SOLID);

    /** Those that an estimate brings come first, so that each has a colour of its own. */
    private static final List<UncertaintySource> ORDER = Stream.of(
                    StationProfile.SOURCES, List.of(UncertaintySource.CROSSTALK), List.of(UncertaintySource.values()))
            .flatMap(List::stream)
            .distinct()
            .toList();

    private SourceTraces() {}

    public static Trace combined(IntToDoubleFunction standard) {
        return new Trace("Combined", Theme.TEXT_COLOUR, standard);
    }

    /** A source keeps its colour and its style whichever others are in play. */
    public static Trace of(Budget budget, UncertaintySource source, IntToDoubleFunction standard) {
        int place = ORDER.indexOf(source);
        return new Trace(name(budget, source), place % Theme.TEXT_COLOUR, standard)
                .styled(STYLES.get(place / Theme.TEXT_COLOUR % STYLES.size()));
    }

    static String name(Budget budget, UncertaintySource source) {
        return source.title() + (budget.origin(source) == Budget.Origin.EXAMPLE ? " (EXAMPLE)" : "");
    }
}
