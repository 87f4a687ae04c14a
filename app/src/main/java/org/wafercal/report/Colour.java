package org.wafercal.report;

import java.util.List;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;

/** The report's colours. Those of curves are from Okabe and Ito's set, which colour-blind readers can tell apart. */
record Colour(int rgb) {
    static final Colour TEXT = new Colour(0x1a1a1a);
    static final Colour MUTED = new Colour(0x5a5f66);
    static final Colour ACCENT = new Colour(0x123a63);
    static final Colour RULE = new Colour(0xc9ced4);
    static final Colour SHADE = new Colour(0xeef1f5);
    static final Colour FLAGGED = new Colour(0xfdeccb);
    static final Colour GOOD = new Colour(0x1a6b34);
    static final Colour CAUTION = new Colour(0x9a5b00);
    static final Colour BAD = new Colour(0xb3261e);

    private static final List<Integer> CURVES = List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9);

    static int curves() {
        return CURVES.size();
    }

    static Colour curve(int index) {
        return new Colour(CURVES.get(index % CURVES.size()));
    }

    /** Three parts white to one of this. */
    Colour pale() {
        return new Colour(((rgb & 0xfcfcfc) >> 2) + 0xc0c0c0);
    }

    PDColor forPdf() {
        return new PDColor(
                new float[] {(rgb >> 16) / 255f, ((rgb >> 8) & 0xff) / 255f, (rgb & 0xff) / 255f},
                PDDeviceRGB.INSTANCE);
    }
}
