package org.wafercal.kit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;

/** An attenuator's Z_in and Z_out in ohms as they were measured, with straight lines between the points. */
public record ImpedanceTable(Curve input, Curve output) implements AttenuatorModel {
    @Override
    public Complex inputImpedance(double omega) {
        return input.interpolated(omega / (2 * Math.PI));
    }

    @Override
    public Complex outputImpedance(double omega) {
        return output.interpolated(omega / (2 * Math.PI));
    }

    @Override
    public double[] parameters() {
        return Complex.parts(IntStream.range(0, input.grid().size())
                .boxed()
                .flatMap(i -> Stream.of(input.values().get(i), output.values().get(i)))
                .toList());
    }

    @Override
    public ImpedanceTable withParameters(double[] parameters) {
        List<Complex> values = Complex.ofParts(parameters);
        return new ImpedanceTable(
                Curve.of(input.grid(), i -> values.get(2 * i)), Curve.of(input.grid(), i -> values.get(2 * i + 1)));
    }

    @Override
    public Kind kind() {
        return Kind.TABLE;
    }

    @Override
    public Band band() {
        return Band.of(input.grid());
    }
}
