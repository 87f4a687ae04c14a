package org.wafercal.calibration.points;

import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;

/** The twelve terms under the names that analysers give them: six forward, and then six reverse. */
public enum ErrorTerm {
    EDF,
    ESF,
    ERF,
    ELF,
    ETF,
    EXF,
    EDR,
    ESR,
    ERR,
    ELR,
    ETR,
    EXR;

    public Complex of(TwelveTerms terms) {
        TwelveTerms.Direction direction = name().endsWith("F") ? terms.forward() : terms.reverse();
        return switch (this) {
            case EDF, EDR -> direction.source().directivity();
            case ESF, ESR -> direction.source().sourceMatch();
            case ERF, ERR -> direction.source().reflectionTracking();
            case ELF, ELR -> direction.loadMatch();
            case ETF, ETR -> direction.transmissionTracking();
            case EXF, EXR -> direction.isolation();
        };
    }
}
