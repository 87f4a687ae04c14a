package org.wafercal.ui.uncertainty;

/** The coverage probabilities on offer. */
enum Level {
    ONE_SIGMA("68.27 %", 0.682689492137086),
    USUAL("95 %", 0.95),
    TWO_SIGMA("95.45 %", 0.954499736103642),
    HIGH("99 %", 0.99),
    THREE_SIGMA("99.73 %", 0.99730020393674);

    final String title;
    final double probability;

    Level(String title, double probability) {
        this.title = title;
        this.probability = probability;
    }
}
