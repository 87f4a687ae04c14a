package org.wafercal.method;

import java.util.Optional;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Interpolation;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** The known two-ports that are de-embedded beyond the plane. Port 1 of each faces the analyser. */
record Fixtures(Optional<Network> port1, Optional<Network> port2) {
    /** −60 dB. Behind more loss than this a device is lost in noise. */
    private static final double LEAST_TRANSMISSION = 1e-3;

    static Fixtures of(Readings readings, Settings settings, ReferenceImpedance impedance, Warnings warnings) {
        if (MethodDefinition.of(settings.method()).isOnePort()
                && readings.deembedded(3 - settings.port()).isPresent()) {
            throw new InputException(
                    "This calibration is for port %d only, so nothing can be de-embedded on the other. Leave that file out."
                            .formatted(settings.port()));
        }
        IntFunction<Optional<Network>> on = port ->
                readings.deembedded(port).map(network -> prepared(network, port, readings.grid(), impedance, warnings));
        return new Fixtures(on.apply(1), on.apply(2));
    }

    ReferencePlane beyond(ReferencePlane plane) {
        return ReferencePlane.beyond(plane, port1.isPresent(), port2.isPresent());
    }

    Boxes takenInto(Boxes boxes, int point) {
        return new Boxes(
                port1.map(known -> boxes.x().times(Parameters.sToT(known.s(point))))
                        .orElse(boxes.x()),
                port2.map(known -> Parameters.sToT(Boxes.turned(known.s(point))).times(boxes.y()))
                        .orElse(boxes.y()));
    }

    private static Network prepared(
            Network network, int port, FrequencyGrid grid, ReferenceImpedance impedance, Warnings warnings) {
        String name = "The two-port to de-embed on port " + port;
        if (network.ports() != 2) {
            throw new InputException(name + " is a one-port. Give a two-port file.");
        }
        Network known;
        if (impedance instanceof ReferenceImpedance.Real real) {
            known = KnownData.onto(grid, real.ohms(), network, name, warnings);
        } else {
            warnings.add(name + " was taken to be referred to the same native impedance, whatever its file states.");
            known = Interpolation.onto(grid, network, name, warnings::add);
        }
        if (!(Robust.median(
                        grid.size(),
                        i -> Math.min(known.s(i).m21().abs(), known.s(i).m12().abs()))
                > LEAST_TRANSMISSION)) {
            throw new InputException(name + " does not transmit both ways. Check that it is the right file.");
        }
        return known;
    }
}
