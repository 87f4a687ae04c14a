package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** One point of a calibration as a real vector: the twelve error terms, which hold any method's, and last γ. */
final class TermVector {
    static final int SIZE = 26;

    /** Where γ starts. The entries before it are those that a correction uses. */
    static final int GAMMA = SIZE - 2;

    private TermVector() {}

    static double[] of(Calibration.Point point) {
        TwelveTerms terms = point.terms().toTwelveTerms();
        List<Complex> all = new ArrayList<>(SIZE / 2);
        for (TwelveTerms.Direction way : List.of(terms.forward(), terms.reverse())) {
            PortTerms source = way.source();
            Collections.addAll(all, source.directivity(), source.sourceMatch(), source.reflectionTracking());
            Collections.addAll(all, way.loadMatch(), way.transmissionTracking(), way.isolation());
        }
        all.add(point.standards().gamma());
        return Complex.parts(all);
    }

    static TwelveTerms errorTerms(double[] vector) {
        IntFunction<Complex> term = n -> new Complex(vector[2 * n], vector[2 * n + 1]);
        IntFunction<TwelveTerms.Direction> way = n -> new TwelveTerms.Direction(
                new PortTerms(term.apply(n), term.apply(n + 1), term.apply(n + 2)),
                term.apply(n + 3),
                term.apply(n + 4),
                term.apply(n + 5));
        return new TwelveTerms(way.apply(0), way.apply(6));
    }

    /** S = B·A⁻¹, from the waves at the device while each port drives. */
    static Matrix2 correct(TwelveTerms terms, Matrix2 raw) {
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
