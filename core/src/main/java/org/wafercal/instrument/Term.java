package org.wafercal.instrument;

import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;

/** The twelve error terms, each with the port that drives while it holds. */
enum Term {
    FORWARD_DIRECTIVITY(1, Kind.DIRECTIVITY),
    FORWARD_SOURCE_MATCH(1, Kind.SOURCE_MATCH),
    FORWARD_REFLECTION_TRACKING(1, Kind.REFLECTION_TRACKING),
    FORWARD_LOAD_MATCH(1, Kind.LOAD_MATCH),
    FORWARD_TRANSMISSION_TRACKING(1, Kind.TRANSMISSION_TRACKING),
    FORWARD_ISOLATION(1, Kind.ISOLATION),
    REVERSE_DIRECTIVITY(2, Kind.DIRECTIVITY),
    REVERSE_SOURCE_MATCH(2, Kind.SOURCE_MATCH),
    REVERSE_REFLECTION_TRACKING(2, Kind.REFLECTION_TRACKING),
    REVERSE_LOAD_MATCH(2, Kind.LOAD_MATCH),
    REVERSE_TRANSMISSION_TRACKING(2, Kind.TRANSMISSION_TRACKING),
    REVERSE_ISOLATION(2, Kind.ISOLATION);

    enum Kind {
        DIRECTIVITY,
        SOURCE_MATCH,
        REFLECTION_TRACKING,
        LOAD_MATCH,
        TRANSMISSION_TRACKING,
        ISOLATION
    }

    final int source;
    final int load;
    final Kind kind;

    Term(int source, Kind kind) {
        this.source = source;
        this.load = 3 - source;
        this.kind = kind;
    }

    Complex of(TwelveTerms terms) {
        TwelveTerms.Direction direction = source == 1 ? terms.forward() : terms.reverse();
        return switch (kind) {
            case DIRECTIVITY -> direction.source().directivity();
            case SOURCE_MATCH -> direction.source().sourceMatch();
            case REFLECTION_TRACKING -> direction.source().reflectionTracking();
            case LOAD_MATCH -> direction.loadMatch();
            case TRANSMISSION_TRACKING -> direction.transmissionTracking();
            case ISOLATION -> direction.isolation();
        };
    }
}
