package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** One point of a calibration as a real vector: the twelve error terms, which hold any method's, γ, and any crosstalk. */
final class TermVector {
    /** The places of the complex entries after the twelve. */
    private static final int GAMMA = 12;

    private static final int CROSSTALK = 13;

    /** Relative to each error term, or to a small one where it is zero. */
    private static final double TERM_STEP = 1e-7;

    private static final double SMALL_TERM = 0.01;

    private TermVector() {}

    static double[] of(Calibration.Point point, boolean withCrosstalk) {
        TwelveTerms terms = point.terms().toTwelveTerms();
        List<Complex> all = new ArrayList<>();
        for (TwelveTerms.Direction way : List.of(terms.forward(), terms.reverse())) {
            PortTerms source = way.source();
            Collections.addAll(all, source.directivity(), source.sourceMatch(), source.reflectionTracking());
            Collections.addAll(all, way.loadMatch(), way.transmissionTracking(), way.isolation());
        }
        all.add(point.standards().gamma());
        all.addAll(withCrosstalk ? point.terms().crosstalk().terms() : List.of());
        return Complex.parts(all);
    }

    static Complex gamma(double[] vector) {
        return entry(vector, GAMMA);
    }

    /** The derivatives of a corrected two-port with respect to each entry. */
    static List<double[]> slopes(double[] vector, UnaryOperator<double[]> corrected) {
        double[] value = corrected.apply(vector);
        List<double[]> slopes = new ArrayList<>();
        for (int n = 0; n < vector.length / 2; n++) {
            double[] slope = n == GAMMA ? new double[value.length] : slope(vector, 2 * n, corrected, value);
            Collections.addAll(slopes, slope, RealVectors.timesJ(slope));
        }
        return slopes;
    }

    /** The derivative of any function, which has this value, with respect to one part. Zero if that does not exist. */
    static double[] slope(double[] vector, int part, UnaryOperator<double[]> function, double[] value) {
        double step = TERM_STEP * Math.max(SMALL_TERM, entry(vector, part / 2).abs());
        double[] stepped = vector.clone();
        stepped[part] += step;
        return Double.isFinite(step)
                ? RealVectors.slope(function.apply(stepped), value, step)
                : new double[value.length];
    }

    /** As {@link RawForms#correct}. */
    static Matrix2 correct(double[] vector, Matrix2 raw, RawForm form) {
        TwelveTerms terms = errorTerms(vector);
        Matrix2 seen = form == RawForm.RATIOS || form == RawForm.FLIPPED
                ? correct(terms, raw)
                : RawForms.correct(form, terms.toExactEightTerms(), raw);
        return vector.length > 2 * CROSSTALK
                ? Crosstalk.of(Complex.ofParts(Arrays.copyOfRange(vector, 2 * CROSSTALK, vector.length)))
                        .removeFrom(seen)
                : seen;
    }

    static TwelveTerms errorTerms(double[] vector) {
        IntFunction<Complex> term = n -> entry(vector, n);
        IntFunction<TwelveTerms.Direction> way = n -> new TwelveTerms.Direction(
                new PortTerms(term.apply(n), term.apply(n + 1), term.apply(n + 2)),
                term.apply(n + 3),
                term.apply(n + 4),
                term.apply(n + 5));
        return new TwelveTerms(way.apply(0), way.apply(6));
    }

    private static Complex entry(double[] vector, int place) {
        return new Complex(vector[2 * place], vector[2 * place + 1]);
    }

    /** S = B·A⁻¹, from the waves at the device while each port drives. */
    private static Matrix2 correct(TwelveTerms terms, Matrix2 raw) {
        TwelveTerms.Direction forward = terms.forward();
        TwelveTerms.Direction reverse = terms.reverse();
        PortTerms port1 = forward.source();
        PortTerms port2 = reverse.source();
        Matrix2 b = new Matrix2(
                raw.m11().minus(port1.directivity()).dividedBy(port1.reflectionTracking()),
                raw.m12().minus(reverse.isolation()).dividedBy(reverse.transmissionTracking()),
                raw.m21().minus(forward.isolation()).dividedBy(forward.transmissionTracking()),
                raw.m22().minus(port2.directivity()).dividedBy(port2.reflectionTracking()));
        Matrix2 a = new Matrix2(
                Complex.ONE.plus(port1.sourceMatch().times(b.m11())),
                reverse.loadMatch().times(b.m12()),
                forward.loadMatch().times(b.m21()),
                Complex.ONE.plus(port2.sourceMatch().times(b.m22())));
        return b.times(a.inverse());
    }
}
