package org.wafercal.report;

import org.wafercal.chart.paint.Colour;

/** How text is set, and the colours of the report. The size is in points. */
record Type(double size, boolean bold, Colour colour) {
    static final Colour TEXT = new Colour(0x1a1a1a);
    static final Colour MUTED = new Colour(0x5a5f66);
    static final Colour ACCENT = new Colour(0x123a63);
    static final Colour SHADE = new Colour(0xeef1f5);
    static final Colour GOOD = new Colour(0x1a6b34);
    static final Colour CAUTION = new Colour(0x9a5b00);
    static final Colour BAD = new Colour(0xb3261e);

    static final Type TITLE = new Type(20, true, ACCENT);
    static final Type CHAPTER = new Type(13, true, ACCENT);
    static final Type SECTION = new Type(10.5, true, ACCENT);
    static final Type BODY = new Type(9.5, false, TEXT);
    static final Type WARNING = new Type(9.5, true, CAUTION);
    static final Type CELL = new Type(8.5, false, TEXT);
    static final Type LABEL = new Type(8.5, false, MUTED);
    static final Type STRONG = new Type(8.5, true, TEXT);
    static final Type SMALL = new Type(7.5, false, MUTED);

    double leading() {
        return 1.3 * size;
    }

    Type in(Colour other) {
        return new Type(size, bold, other);
    }
}
