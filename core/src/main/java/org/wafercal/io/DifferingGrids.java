package org.wafercal.io;

import org.wafercal.kit.shared.Words;

/** What a solve does with raw files whose frequencies differ. */
public enum DifferingGrids {
    REFUSE,
    /** Onto the points that most files have, where every file covers them. */
    INTERPOLATE,
    /** Keeps only the points that every file has. */
    COMMON_POINTS;

    /** The name in a recipe. */
    public String id() {
        return Words.id(this);
    }
}
