package org.wafercal.kit;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/**
 * The measured Zc of a kit's lines, for a substrate on which γ/(jωC) fails.
 *
 * @param zc in ohms
 * @param uncertainty of the real and of the imaginary part of Zc, as the two parts of each value
 * @param gamma in 1/m, as it was measured together with Zc
 * @param flagged where that measurement was ill-conditioned, or gave no value
 */
public record LineImpedanceTable(
        Curve zc, Optional<Curve> uncertainty, Optional<Curve> gamma, List<Band> flagged, Origin origin) {
    /** Relative. A spreadsheet may keep only six digits of a frequency. */
    private static final double ROUNDING = 1e-5;

    public LineImpedanceTable {
        flagged = List.copyOf(flagged);
        if (!zc.values().stream().allMatch(LineImpedanceTable::isImpedance)) {
            throw new InputException("The real part of a line's Zc must be positive. Correct the table.");
        }
    }

    /** One row. What is not known is NaN. */
    public record Point(Complex zc, Complex uncertainty, Complex gamma, boolean flagged) {}

    /**
     * Where a table comes from.
     *
     * @param name of its file, or words that say how it was measured
     * @param sha256 of that file, or of the calibrations that gave it
     */
    public record Origin(String name, List<String> sha256, boolean simulated, List<StoredFinding> findings) {
        public Origin {
            sha256 = List.copyOf(sha256);
            findings = List.copyOf(findings);
        }
    }

    /** A row without a possible Zc is left out, and its frequency is flagged. */
    public static LineImpedanceTable of(FrequencyGrid grid, IntFunction<Point> row, Origin origin) {
        List<Point> rows = Lists.of(grid.size(), row);
        int[] kept = IntStream.range(0, grid.size())
                .filter(i -> isImpedance(rows.get(i).zc))
                .toArray();
        if (kept.length == 0) {
            throw new InputException("The table has no Zc with a positive real part. Measure the lines again.");
        }
        FrequencyGrid known =
                FrequencyGrid.of(IntStream.of(kept).mapToDouble(grid::hertz).toArray());
        Curve sizes = Curve.of(known, n -> {
            Complex size = rows.get(kept[n]).uncertainty;
            return size.isFinite() ? size : Complex.ZERO;
        });
        return new LineImpedanceTable(
                Curve.of(known, n -> rows.get(kept[n]).zc),
                Optional.of(sizes).filter(curve -> curve.values().stream().anyMatch(size -> size.abs() > 0)),
                Optional.of(Curve.of(known, n -> rows.get(kept[n]).gamma))
                        .filter(curve -> curve.values().stream().allMatch(Complex::isFinite)),
                grid.runs(i -> rows.get(i).flagged || !isImpedance(rows.get(i).zc)),
                origin);
    }

    public boolean covers(double hertz) {
        return band().contains(between(hertz).from());
    }

    /** In which it has values. */
    public Band band() {
        return Band.of(zc.grid());
    }

    /**
     * Zc in ohms; NaN beyond the band. Between two points Zc² = Z/Y, with straight lines for the series impedance Z and
     * the shunt admittance Y. That is exact for constant R, L, G and C, while Zc itself goes as 1/√f toward 0 Hz.
     */
    public Complex at(double hertz) {
        Band between = between(hertz);
        if (!band().contains(between.from())) {
            return Complex.NAN;
        }
        Complex below = zc.interpolated(between.from());
        if (between.from() == between.to()) {
            return below;
        }
        Complex above = zc.interpolated(between.to());
        double share = (hertz - between.from()) / (between.to() - between.from());
        double corner = corner(between, below.times(below), above.times(above));
        Complex low = new Complex(corner, between.from()).times(1 - share);
        Complex high = new Complex(corner, between.to()).times(share);
        return low.times(below.times(below))
                .plus(high.times(above.times(above)))
                .dividedBy(low.plus(high))
                .sqrt();
    }

    /** The table's points on either side of a frequency, or the one that it lies on. Beyond the band, itself. */
    public Band between(double hertz) {
        FrequencyGrid grid = zc.grid();
        int index = grid.floor(hertz);
        double below = grid.hertz(Math.max(index, 0));
        double above = grid.hertz(Math.min(index + 1, grid.size() - 1));
        double nearest = hertz - below < above - hertz ? below : above;
        if (Math.abs(nearest - hertz) <= ROUNDING * hertz) {
            return new Band(nearest, nearest);
        }
        return below < above ? new Band(below, above) : new Band(hertz, hertz);
    }

    /** Whether the value at this frequency rests on a point in one of these bands. */
    public boolean restsOn(List<Band> bands, double hertz) {
        Band between = between(hertz);
        return bands.stream().anyMatch(band -> band.contains(between.from()) || between.contains(band.from()));
    }

    /** As it would be with so many standard uncertainties added to the real and to the imaginary part of each value. */
    public LineImpedanceTable movedBy(double real, double imaginary) {
        return uncertainty
                .map(sizes -> Curve.of(zc.grid(), i -> {
                    Complex value = zc.values().get(i);
                    Complex size = sizes.values().get(i);
                    // A draw can be larger than the real part at an ill-conditioned point.
                    return new Complex(Math.abs(value.re() + real * size.re()), value.im() + imaginary * size.im());
                }))
                .map(moved -> new LineImpedanceTable(moved, uncertainty, gamma, flagged, origin))
                .orElse(this);
    }

    /** Its band and origin, in words. */
    public String describe() {
        return zc.grid() + ", from " + origin.name + (origin.simulated ? " (SIMULATED)" : "");
    }

    /** G/(2πC) in hertz: the value that best gives both points the same R and the same L. */
    private static double corner(Band points, Complex lowSquared, Complex highSquared) {
        double from = points.from();
        double to = points.to();
        double middle = Math.sqrt(from * to);
        double ofR = lowSquared.re() - highSquared.re();
        double ofL = middle * (lowSquared.im() / from - highSquared.im() / to);
        double corner = ofR * (from * lowSquared.im() - to * highSquared.im() - middle * ofL) / (ofR * ofR + ofL * ofL);
        return corner > 0 ? corner : 0;
    }

    private static boolean isImpedance(Complex zc) {
        return zc.isFinite() && zc.re() > 0;
    }
}
