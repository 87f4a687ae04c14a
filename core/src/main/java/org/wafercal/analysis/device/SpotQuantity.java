package org.wafercal.analysis.device;

/** What a transistor has at each frequency. The names and their order are those of the columns of its table. */
public enum SpotQuantity {
    H21_MAG,
    MASON_U,
    STABILITY_K,
    MAX_GAIN_DB,
    FT_HZ,
    FMAX_HZ
}
