package org.wafercal.method;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Fitted;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;

/** Short-Open-Load-Thru: three terms of each port from known reflections, and the rest of the twelve from a known thru. */
final class Solt {
    /** Good connectors and definitions leave a percent or two. */
    private static final double POOR_BALANCE = 0.05;

    private Solt() {}

    static Solution solve(Cast cast, Settings settings, Choices choices, Warnings warnings) {
        KnownPlane plane = KnownPlane.nearest(cast, settings, warnings);
        List<OnePort.Point> port1 = OnePort.terms(plane, 1, choices, warnings);
        List<OnePort.Point> port2 = OnePort.terms(plane, 2, choices, warnings);
        Measured<Standard> thru = cast.only(Standard.Type.THRU);
        choices.check(() -> Solr.requireTransmission(thru, port1, port2));
        List<EightTerms> terms = IntStream.range(0, cast.grid().size())
                .mapToObj(i -> {
                    Matrix2 known = plane.definitions().at(thru, i);
                    Matrix2 raw = thru.reading().s(i);
                    return new TwelveTerms(
                                    direction(port1.get(i).terms(), known, raw),
                                    direction(port2.get(i).terms(), Boxes.turned(known), Boxes.turned(raw)))
                            .toExactEightTerms();
                })
                .toList();
        IntToDoubleFunction residual =
                i -> terms.get(i).imbalance().minus(Complex.ONE).abs();
        choices.check(() -> report(thru, Robust.median(terms.size(), residual), warnings));
        return plane.solution(i -> plane.point(
                        i, terms.get(i), port1.get(i).quality(port2.get(i), true, residual.applyAsDouble(i))))
                .finishedBy((referred, i) -> new EightTerms(
                        referred.port1(),
                        referred.port2(),
                        referred.transmission(),
                        terms.get(i).switchTerms(),
                        referred.isolation(),
                        terms.get(i).imbalance()));
    }

    /** While the first port of the thru is driven. Its reading is already free of leakage. */
    private static TwelveTerms.Direction direction(PortTerms source, Matrix2 thru, Matrix2 raw) {
        Complex roundTrip = thru.m21().times(thru.m12());
        Complex echo = source.correct(raw.m11()).minus(thru.m11());
        Complex load = echo.dividedBy(roundTrip.plus(thru.m22().times(echo)));
        Complex loops = Matrix2.IDENTITY
                .minus(Matrix2.diagonal(source.sourceMatch(), load).times(thru))
                .determinant();
        return new TwelveTerms.Direction(source, load, raw.m21().times(loops).dividedBy(thru.m21()), Complex.ZERO);
    }

    /** Twelve terms are one more than an analyser has, and the spare one tests the thru's definition. */
    private static void report(Measured<?> thru, double residual, Warnings warnings) {
        if (Double.isNaN(residual)) {
            throw new InputException(
                    "The definition of %s does not transmit. Check it in the kit.".formatted(thru.name()));
        }
        warnings.found(new Fitted("Residual of the thru", Quantity.NUMBER, residual));
        if (residual > POOR_BALANCE) {
            warnings.add(
                    "The transmission of %s differs from its definition by about %s. Check its length, delay or data, or choose solr."
                            .formatted(thru.name(), Warnings.number(residual)));
        }
    }
}
