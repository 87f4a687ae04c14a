package org.wafercal.design;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;

/**
 * A coplanar line by conformal mapping and partial capacitances. It is quasi-static, with metal of no thickness, air
 * above and below, and no metal on the back.
 *
 * @param width of the signal strip
 * @param gap between the strip and each ground
 * @param permittivity of the substrate, relative
 * @param height of the substrate; infinite if absent
 * @param groundWidth of each ground; infinite if absent
 */
public record CoplanarLine(
        double width, double gap, double permittivity, OptionalDouble height, OptionalDouble groundWidth) {
    /** In F/m (CODATA 2018). */
    private static final double VACUUM_PERMITTIVITY = 8.8541878128e-12;
    /** No process makes a gap more than this many times narrower or wider than its strip. */
    private static final double GAP_RANGE = 1000;
    /** Enough to narrow that range to the last digit. */
    private static final int BISECTIONS = 60;
    /** The arithmetic-geometric mean of 1 and the smallest double settles in fewer steps. */
    private static final int MEAN_STEPS = 20;

    public CoplanarLine {
        PositiveInputs.require("The strip's width", width);
        PositiveInputs.require("The gap", gap);
        height.ifPresent(value -> PositiveInputs.require("The substrate's height", value));
        groundWidth.ifPresent(value -> PositiveInputs.require("The grounds' width", value));
        if (!(permittivity >= 1 && Double.isFinite(permittivity))) {
            throw new InputException("The substrate's relative permittivity must be 1 or more, such as 12.9 for GaAs.");
        }
    }

    /** The line whose gap gives this impedance. */
    public static CoplanarLine ofImpedance(
            double width, double ohms, double permittivity, OptionalDouble height, OptionalDouble groundWidth) {
        DoubleFunction<CoplanarLine> withGap = gap -> new CoplanarLine(width, gap, permittivity, height, groundWidth);
        CoplanarLine low = withGap.apply(width / GAP_RANGE);
        CoplanarLine high = withGap.apply(width * GAP_RANGE);
        if (!(ohms >= low.impedance() && ohms <= high.impedance())) {
            String range = Words.format("%.1f Ω to %.1f Ω", low.impedance(), high.impedance());
            throw new InputException("No practical gap gives %s on this substrate. Ask for %s."
                    .formatted(Quantity.RESISTANCE.format(ohms), range));
        }
        for (int step = 0; step < BISECTIONS; step++) {
            CoplanarLine middle = withGap.apply(Math.sqrt(low.gap * high.gap));
            if (middle.impedance() < ohms) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Per length, in F/m: that of the line in air, and what the substrate adds. */
    public double capacitance() {
        return capacitanceInAir() + (permittivity - 1) * layerCapacitance(height);
    }

    public double effectivePermittivity() {
        return capacitance() / capacitanceInAir();
    }

    /** Zc in ohms. */
    public double impedance() {
        return Math.sqrt(effectivePermittivity()) / (Propagation.SPEED_OF_LIGHT * capacitance());
    }

    /** Where the formulas are stretched. */
    public List<String> warnings() {
        return height.orElse(Double.POSITIVE_INFINITY) < width + 2 * gap
                ? List.of("The substrate is thinner than the distance between the grounds. The formulas are less exact"
                        + " there, and a metal chuck or back would lower Zc. Check the line with a field solver.")
                : List.of();
    }

    private double capacitanceInAir() {
        return 2 * layerCapacitance(OptionalDouble.empty());
    }

    /** 2·ε0·K(k)/K(k') of a layer of vacuum on one side of the metal. The edges lie at a, b and c from the axis. */
    private double layerCapacitance(OptionalDouble thickness) {
        double a = width / 2;
        double b = a + gap;
        double c = b + groundWidth.orElse(Double.POSITIVE_INFINITY);
        double ab = mappedRatio(a, b, thickness);
        double bc = mappedRatio(b, c, thickness);
        double scale = 1 - Math.pow(ab * bc, 2);
        double k = ab * Math.sqrt((1 - bc * bc) / scale);
        double complement = Math.sqrt((1 - ab * ab) / scale);
        // K(k) = π/(2·AGM(1, k')).
        return 2 * VACUUM_PERMITTIVITY * meanWithOne(k) / meanWithOne(complement);
    }

    /** x/y, after sinh(πx/2h) has mapped a layer onto a half plane. This form does not overflow for a thin layer. */
    private static double mappedRatio(double x, double y, OptionalDouble thickness) {
        if (thickness.isEmpty()) {
            return x / y;
        }
        double rate = Math.PI / (2 * thickness.getAsDouble());
        return Math.exp(rate * (x - y)) * Math.expm1(-2 * rate * x) / Math.expm1(-2 * rate * y);
    }

    private static double meanWithOne(double value) {
        double arithmetic = 1;
        double geometric = value;
        for (int step = 0; step < MEAN_STEPS; step++) {
            double product = arithmetic * geometric;
            arithmetic = (arithmetic + geometric) / 2;
            geometric = Math.sqrt(product);
        }
        return arithmetic;
    }
}
