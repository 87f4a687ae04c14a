package org.wafercal.analysis;

import java.util.List;
import java.util.OptionalInt;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.network.Band;

/**
 * How an attenuator's model is fitted.
 *
 * @param degree of polynomials; empty for the suggested one
 * @param band of the points to fit, which becomes the model's valid band
 * @param excluded bands within it whose points are left out, and which the model bridges
 */
public record FitOptions(AttenuatorModel.Kind kind, OptionalInt degree, Band band, List<Band> excluded) {
    public FitOptions {
        excluded = List.copyOf(excluded);
    }

    /** With every usable point. */
    public static FitOptions of(AttenuatorModel.Kind kind) {
        return new FitOptions(kind, OptionalInt.empty(), Band.ALL, List.of());
    }

    boolean includes(double hertz) {
        return band.contains(hertz) && excluded.stream().noneMatch(gap -> gap.contains(hertz));
    }
}
