package org.wafercal.report;

import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.paint.Colour;

/** How text is set, and the colours of the report. The size is in points. */
record TextStyle(double size, boolean bold, Colour colour) {
    static final Colour TEXT = new Colour(0x1a1a1a);
    static final Colour MUTED = new Colour(0x5a5f66);
    static final Colour ACCENT = new Colour(0x123a63);
    static final Colour SHADE = new Colour(0xeef1f5);
    static final Colour GOOD = new Colour(0x1a6b34);
    static final Colour CAUTION = new Colour(0x9a5b00);
    static final Colour BAD = new Colour(0xb3261e);

    static final TextStyle TITLE = new TextStyle(20, true, ACCENT);
    static final TextStyle CHAPTER = new TextStyle(13, true, ACCENT);
    static final TextStyle SECTION = new TextStyle(10.5, true, ACCENT);
    static final TextStyle BODY = new TextStyle(9.5, false, TEXT);
    static final TextStyle WARNING = new TextStyle(9.5, true, CAUTION);
    static final TextStyle CELL = new TextStyle(8.5, false, TEXT);
    static final TextStyle LABEL = new TextStyle(8.5, false, MUTED);
    static final TextStyle STRONG = new TextStyle(8.5, true, TEXT);
    static final TextStyle HASH = new TextStyle(8, false, TEXT);
    static final TextStyle SMALL = new TextStyle(7.5, false, MUTED);

    static Colour colourOf(Verdict verdict) {
        return switch (verdict) {
            case PASS -> GOOD;
            case CAUTION, INCOMPLETE -> CAUTION;
            case FAIL -> BAD;
        };
    }

    double leading() {
        return 1.3 * size;
    }

    TextStyle in(Colour other) {
        return new TextStyle(size, bold, other);
    }
}
