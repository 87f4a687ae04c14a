package org.wafercal.chart.paint;

/** The colours of a drawing. */
public record Theme(Colour background, Colour text, Colour muted, Colour grid) {
    /** Exports go into documents, so they are dark on white in either theme of the window. */
    public static final Theme PAPER =
            new Theme(new Colour(0xffffff), new Colour(0x24292f), new Colour(0x57606a), new Colour(0xd8dee4));

    public static final Colour FLAGGED = new Colour(0xe69f00, 0.22);
    public static final Colour FAULTY = new Colour(0xe5384b, 0.13);
    public static final Colour EXCLUDED = new Colour(0x80808c, 0.3);

    /** Okabe and Ito's colours for colour-blind readers. Violet stands in for their yellow, which fades on white. */
    private static final int[] PALETTE = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x785ef0};

    /** The last place in the palette, which has the colour of the text. */
    public static final int TEXT_COLOUR = PALETTE.length;

    public Colour trace(int colour) {
        int place = Math.floorMod(colour, TEXT_COLOUR + 1);
        return place == TEXT_COLOUR ? text : new Colour(PALETTE[place]);
    }

    /** A trace's colour for a stylesheet. */
    public static String css(int colour) {
        return PAPER.trace(colour).equals(PAPER.text)
                ? "-color-fg-default"
                : PAPER.trace(colour).hex();
    }
}
