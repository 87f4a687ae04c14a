package org.wafercal.chart;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Theme;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.FrequencyGrid;

/** Why a band of a plot is shaded. */
public enum Shading {
    FLAGGED,
    FAULTY,
    EXCLUDED,
    FITTED;

    public Colour colour() {
        return switch (this) {
            case FLAGGED -> Theme.FLAGGED;
            case FAULTY -> Theme.FAULTY;
            case EXCLUDED -> Theme.EXCLUDED;
            case FITTED -> Theme.FITTED;
        };
    }

    /** Those that a figure has, for its legend. */
    public static List<Shading> in(Figure figure) {
        return Stream.of(values()).filter(each -> !each.bands(figure).isEmpty()).toList();
    }

    /** Points that may lie anywhere, and so do not set a plot's scale. Faulty points are well conditioned, and do. */
    static IntPredicate wild(List<FrequencyBand> flagged, FrequencyGrid grid) {
        return FrequencyBand.covering(
                flagged.stream().filter(band -> !band.faulty()).toList(), grid);
    }

    public String meaning() {
        return Words.id(this);
    }

    public List<FrequencyBand> bands(Figure figure) {
        return switch (this) {
            case EXCLUDED -> figure.excluded();
            case FITTED -> figure.fitted();
            case FLAGGED, FAULTY ->
                figure.flagged().stream()
                        .filter(band -> band.faulty() == (this == FAULTY))
                        .toList();
        };
    }
}
