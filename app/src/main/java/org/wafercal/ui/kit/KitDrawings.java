package org.wafercal.ui.kit;

import java.util.List;
import java.util.OptionalDouble;
import javafx.scene.Node;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;

/** Drawings of standards from above, and of a line's cross-section. */
public final class KitDrawings {
    private static final double LARGE = 400;
    private static final double THUMBNAIL = 64;
    // From the top: a ground, a gap, the strip, a gap, a ground.
    private static final double TOP = 3;
    private static final double UPPER_GAP = 10;
    private static final double STRIP_TOP = 15;
    private static final double STRIP_BOTTOM = 21;
    private static final double LOWER_GAP = 26;
    private static final double BOTTOM = 33;
    private static final double HEIGHT = 36;
    private static final double DIMENSION = 38;
    private static final double WITH_WORDS = 45;
    /** Where the left probe lands. The drawings are symmetric about 50. */
    private static final double TIP = 20;

    private static final double LINE_TIP = 10;
    private static final double TERMINATION = 41;
    private static final double FILM = 43;

    /** What a standard is made of. */
    enum Medium {
        COPLANAR,
        COAXIAL,
        WAVEGUIDE,
        DATA
    }

    private KitDrawings() {}

    public static Node thumbnail(StandardDraft standard) {
        return thumbnail(standard, false);
    }

    public static Node thumbnail(StandardDraft standard, boolean inWaveguide) {
        Sketch sketch = new Sketch(THUMBNAIL, HEIGHT);
        draw(sketch, standard.type(), standard.medium(inWaveguide));
        return sketch;
    }

    /** With the probes, and these words on its main dimension. It is not to scale. */
    static Node standard(Standard.Type type, Medium medium, String dimension) {
        Sketch sketch = new Sketch(LARGE, WITH_WORDS);
        draw(sketch, type, medium);
        double tip = tip(type);
        if (medium == Medium.COPLANAR) {
            probes(sketch, tip);
        }
        double from = type == Standard.Type.SERIES_RESISTOR && medium == Medium.COPLANAR ? FILM : tip;
        sketch.dimension(
                from, type.isOnePort() && medium == Medium.COPLANAR ? TERMINATION : 100 - from, DIMENSION, dimension);
        if (medium == Medium.DATA) {
            sketch.words(50, HEIGHT / 2, "S-parameters from a file");
        } else if (type == Standard.Type.ATTENUATOR && medium == Medium.COPLANAR) {
            sketch.words(40, 12.5, "R1");
            sketch.words(60, 12.5, "R2");
            sketch.words(58, 23.5, "2·R3");
        }
        return sketch;
    }

    static Node attenuator(AttenuatorDesign.Topology topology) {
        Sketch sketch = new Sketch(LARGE, HEIGHT);
        coplanar(sketch, Standard.Type.THRU);
        probes(sketch, TIP);
        resistors(sketch, topology);
        boolean tee = topology == AttenuatorDesign.Topology.TEE;
        sketch.words(tee ? 40 : 50, 12.5, "series");
        sketch.words(tee ? 58 : 70, 23.5, "shunt");
        return sketch;
    }

    /** To scale, but for grounds and a substrate that reach beyond the drawing. */
    static Node crossSection(CoplanarLine line) {
        Sketch sketch = new Sketch(1.5 * LARGE, 42);
        double scale = 44 / (line.width() + 2 * line.gap());
        double a = scale * line.width() / 2;
        double b = a + scale * line.gap();
        double c = Math.min(50, b + scale * line.groundWidth().orElse(Double.POSITIVE_INFINITY));
        double depth = Math.min(24, scale * line.height().orElse(Double.POSITIVE_INFINITY));
        sketch.box("substrate", 0, 10, 100, 10 + depth);
        sketch.box("metal", 50 - a, 8.5, 50 + a, 10);
        sketch.box("metal", 50 - c, 8.5, 50 - b, 10);
        sketch.box("metal", 50 + b, 8.5, 50 + c, 10);
        sketch.dimension(50 - a, 50 + a, 3, "strip " + DesignText.text(line.width(), Quantity.LENGTH));
        sketch.dimension(50 + a, 50 + b, 12, "gap " + DesignText.text(line.gap(), Quantity.LENGTH));
        sketch.words(13, 6, "ground, " + size(line.groundWidth()));
        sketch.words(
                50,
                13 + depth,
                "substrate: εr " + Quantity.NUMBER.format(line.permittivity()) + ", height " + size(line.height()));
        return sketch;
    }

    private static String size(OptionalDouble length) {
        return length.isPresent() ? Quantity.LENGTH.format(length.getAsDouble()) : "infinite";
    }

    private static void draw(Sketch sketch, Standard.Type type, Medium medium) {
        switch (medium) {
            case COPLANAR -> coplanar(sketch, type);
            case COAXIAL -> coaxial(sketch, type);
            case WAVEGUIDE -> waveguide(sketch, type);
            case DATA -> {
                sketch.box("metal", 8, STRIP_TOP, type.isOnePort() ? 50 : 92, STRIP_BOTTOM);
                sketch.box("data", tip(type), TOP, 100 - tip(type), BOTTOM);
            }
        }
    }

    private static void coplanar(Sketch sketch, Standard.Type type) {
        double end = tip(type) - 3;
        sketch.box("substrate", 0, 0, 100, HEIGHT);
        sketch.box("metal", end, TOP, 100 - end, UPPER_GAP);
        sketch.box("metal", end, LOWER_GAP, 100 - end, BOTTOM);
        if (type == Standard.Type.SHORT || type == Standard.Type.MATCH) {
            mirrored(
                    sketch,
                    type == Standard.Type.SHORT ? "metal" : "film",
                    TERMINATION - 4,
                    UPPER_GAP,
                    TERMINATION,
                    LOWER_GAP);
        }
        mirrored(sketch, "metal", end, STRIP_TOP, type.isOnePort() ? TERMINATION : 51, STRIP_BOTTOM);
        if (type == Standard.Type.ATTENUATOR) {
            resistors(sketch, AttenuatorDesign.Topology.TEE);
        } else if (type == Standard.Type.SERIES_RESISTOR) {
            sketch.box("film", FILM, STRIP_TOP, 100 - FILM, STRIP_BOTTOM);
        } else if (type == Standard.Type.RECIPROCAL) {
            sketch.box("data", 38, UPPER_GAP + 2, 62, LOWER_GAP - 2);
        }
    }

    private static void coaxial(Sketch sketch, Standard.Type type) {
        double end = 100 - TIP;
        sketch.box("metal", TIP, UPPER_GAP - 3, end, UPPER_GAP);
        sketch.box("metal", TIP, LOWER_GAP, end, LOWER_GAP + 3);
        sketch.box("metal", TIP, STRIP_TOP, type == Standard.Type.OPEN ? end - 6 : end, STRIP_BOTTOM);
        if (type.isOnePort()) {
            sketch.box("metal", end, UPPER_GAP - 3, end + 3, LOWER_GAP + 3);
        }
        if (type == Standard.Type.MATCH) {
            sketch.box("film", end - 12, STRIP_TOP, end, STRIP_BOTTOM);
        }
    }

    /** Cut along its length, with a flange at each port. */
    private static void waveguide(Sketch sketch, Standard.Type type) {
        double start = tip(type);
        double end = 100 - start;
        sketch.box("metal", start, UPPER_GAP - 3, end, UPPER_GAP);
        sketch.box("metal", start, LOWER_GAP, end, LOWER_GAP + 3);
        for (double flange : type.isOnePort() ? List.of(start) : List.of(start, end - 3)) {
            sketch.box("metal", flange, 1, flange + 3, UPPER_GAP);
            sketch.box("metal", flange, LOWER_GAP, flange + 3, HEIGHT - 1);
        }
        if (type == Standard.Type.SHORT || type == Standard.Type.MATCH) {
            sketch.box("metal", end, UPPER_GAP - 3, end + 3, LOWER_GAP + 3);
        }
        if (type == Standard.Type.MATCH) {
            sketch.box("film", end - 20, UPPER_GAP, end, LOWER_GAP);
        } else if (type == Standard.Type.ATTENUATOR || type == Standard.Type.RECIPROCAL) {
            sketch.box(type == Standard.Type.ATTENUATOR ? "film" : "data", 38, STRIP_TOP, 62, STRIP_BOTTOM);
        }
    }

    private static void resistors(Sketch sketch, AttenuatorDesign.Topology topology) {
        boolean tee = topology == AttenuatorDesign.Topology.TEE;
        mirrored(sketch, "film", tee ? 36 : 44, STRIP_TOP, tee ? 44 : 51, STRIP_BOTTOM);
        mirrored(sketch, "film", tee ? 47 : 36, UPPER_GAP, tee ? 51 : 41, STRIP_TOP);
        mirrored(sketch, "film", tee ? 47 : 36, STRIP_BOTTOM, tee ? 51 : 41, LOWER_GAP);
    }

    private static void mirrored(Sketch sketch, String style, double left, double top, double right, double bottom) {
        sketch.box(style, left, top, right, bottom);
        sketch.box(style, 100 - right, top, 100 - left, bottom);
    }

    private static void probes(Sketch sketch, double tip) {
        for (double y : new double[] {(TOP + UPPER_GAP) / 2, HEIGHT / 2, (LOWER_GAP + BOTTOM) / 2}) {
            sketch.finger(0, tip, y);
            sketch.finger(100, 100 - tip, y);
        }
    }

    private static double tip(Standard.Type type) {
        return type == Standard.Type.LINE ? LINE_TIP : TIP;
    }
}
