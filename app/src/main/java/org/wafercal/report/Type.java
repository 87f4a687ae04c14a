package org.wafercal.report;

/** How text is set. The size is in points. */
record Type(double size, boolean bold, Colour colour) {
    static final Type TITLE = new Type(20, true, Colour.ACCENT);
    static final Type CHAPTER = new Type(13, true, Colour.ACCENT);
    static final Type SECTION = new Type(10.5, true, Colour.ACCENT);
    static final Type BODY = new Type(9.5, false, Colour.TEXT);
    static final Type CELL = new Type(8.5, false, Colour.TEXT);
    static final Type LABEL = new Type(8.5, false, Colour.MUTED);
    static final Type STRONG = new Type(8.5, true, Colour.TEXT);
    static final Type SMALL = new Type(7.5, false, Colour.MUTED);

    double leading() {
        return 1.3 * size;
    }

    Type in(Colour other) {
        return new Type(size, bold, other);
    }
}
