package org.wafercal.chart.paint;

/** The colours of a drawing. */
public record Theme(Colour background, Colour text, Colour muted, Colour grid) {
    /** Exports go into documents, so they are dark on white in either theme of the window. */
    public static final Theme PAPER =
            new Theme(new Colour(0xffffff), new Colour(0x24292f), new Colour(0x57606a), new Colour(0xd8dee4));

    public static final Colour FLAGGED = new Colour(0xe69f00, 0.22);
    public static final Colour FAULTY = new Colour(0xe5384b, 0.13);
    public static final Colour FITTED = new Colour(0x56b4e9, 0.18);
    public static final Colour EXCLUDED = new Colour(0x80808c, 0.3);

    /** Okabe and Ito's colours for colour-blind readers. Violet stands in for their yellow, which fades on white. */
    private static final int[] PALETTE = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x785ef0};

    /** The last place in the palette, which has the colour of the text. */
    public static final int TEXT_COLOUR = PALETTE.length;

    /** The colours from this place on run along the ramp. No plot has so many traces in the palette's colours. */
    private static final int RAMP_START = 1 << 20;

    /** A legend with more long names than this would leave a quarter of the window no room for its plot. */
    private static final int MOST_NAMED = 4;

    private static final int RAMP_STEPS = 256;

    /** From blue to orange, which colour-blind readers tell apart, and dark enough for white and light enough for black. */
    private static final int[] RAMP = {0x4b3fc4, 0x0080c8, 0x00a080, 0xc2a000, 0xe04a00};

    /** The colour of one of several traces that have an order: from the palette if they are few, and else from a ramp. */
    public static int inOrder(int place, int count) {
        return count <= MOST_NAMED ? place : RAMP_START + place * (RAMP_STEPS - 1) / (count - 1);
    }

    public static boolean isOnRamp(int colour) {
        return colour >= RAMP_START;
    }

    public Colour trace(int colour) {
        if (isOnRamp(colour)) {
            double along = (colour - RAMP_START) * (RAMP.length - 1.0) / RAMP_STEPS;
            int stop = (int) along;
            int rgb = 0;
            for (int shift = 0; shift <= 16; shift += 8) {
                int from = RAMP[stop] >> shift & 0xff;
                int to = RAMP[stop + 1] >> shift & 0xff;
                rgb |= (int) Math.round(from + (along - stop) * (to - from)) << shift;
            }
            return new Colour(rgb);
        }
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
