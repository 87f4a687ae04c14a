package org.wafercal.method.reference;

import java.util.Optional;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Interpolation;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.KnownData;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** The known two-ports that are de-embedded beyond the plane. Port 1 of each faces the analyser. */
public record Fixtures(Optional<Network> port1, Optional<Network> port2) {
    /** −60 dB. Behind more loss than this a device is lost in noise. */
    private static final double LEAST_TRANSMISSION = 1e-3;

    public static Fixtures of(Readings readings, Settings settings, ReferenceImpedance impedance, FindingLog findings) {
        if (MethodDefinition.of(settings.method()).isOnePort()
                && readings.deembedded(3 - settings.port()).isPresent()) {
            throw new InputException(
                    "This calibration is for port %d only, so nothing can be de-embedded on the other. Leave that file out."
                            .formatted(settings.port()));
        }
        IntFunction<Optional<Network>> on = port ->
                readings.deembedded(port).map(network -> prepared(network, port, readings.grid(), impedance, findings));
        return new Fixtures(on.apply(1), on.apply(2));
    }

    public ReferencePlane beyond(ReferencePlane plane) {
        return ReferencePlane.beyond(plane, port1.isPresent(), port2.isPresent());
    }

    public ErrorBoxes takenInto(ErrorBoxes boxes, int point) {
        return port1.isEmpty() && port2.isEmpty()
                ? boxes
                : boxes.extended(
                        cascade(port1.map(known -> known.s(point))),
                        cascade(port2.map(known -> ErrorBoxes.turned(known.s(point)))));
    }

    private static FlatMatrix cascade(Optional<Matrix2> s) {
        return FlatMatrix.of(s.map(Parameters::sToT).orElse(Matrix2.IDENTITY));
    }

    private static Network prepared(
            Network network, int port, FrequencyGrid grid, ReferenceImpedance impedance, FindingLog findings) {
        String name = "The two-port to de-embed on port " + port;
        if (network.ports() != 2) {
            throw new InputException(name + " is a one-port. Give a two-port file.");
        }
        Network known;
        if (impedance instanceof ReferenceImpedance.Real real) {
            known = KnownData.onto(grid, real.ohms(), network, name, findings);
        } else {
            findings.add(FindingKind.FIXTURE_TAKEN_AS_NATIVE, name);
            known = Interpolation.onto(grid, network, name, findings::interpolated);
        }
        if (!(Median.of(
                        grid.size(),
                        i -> Math.min(known.s(i).m21().abs(), known.s(i).m12().abs()))
                > LEAST_TRANSMISSION)) {
            throw new InputException(name + " does not transmit both ways. Check that it is the right file.");
        }
        return known;
    }
}
