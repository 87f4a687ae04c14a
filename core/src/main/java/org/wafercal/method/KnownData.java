package org.wafercal.method;

import org.wafercal.calibration.Interpolation;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Takes the data of a known network to a solve's frequencies and impedance. Unlike a raw file's, its R counts. */
final class KnownData {
    private KnownData() {}

    static Network onto(FrequencyGrid grid, double ohms, Network network, String name, Warnings warnings) {
        Network onGrid = Interpolation.onto(grid, network, name, warnings::add);
        if (onGrid.referenceOhms(1) == ohms && onGrid.referenceOhms(onGrid.ports()) == ohms) {
            return onGrid;
        }
        warnings.add("%s was renormalised from the impedance that its file states to %s."
                .formatted(name, Quantity.RESISTANCE.format(ohms)));
        return onGrid.renormalised(ohms);
    }
}
