package org.wafercal.kit;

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
    public Kind kind() {
        return Kind.TABLE;
    }

    @Override
    public Band band() {
        return Band.of(input.grid());
    }
}
