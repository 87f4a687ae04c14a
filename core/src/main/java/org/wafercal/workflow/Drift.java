package org.wafercal.workflow;

import java.util.Collections;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * How far the raw reading of a thru has moved. Each change is divided by the thru's raw transmission, which stands for
 * the analyser's tracking, so that it is near the change that a corrected result would show.
 *
 * @param changes at each point, the largest of the four S-parameters' changes
 */
public record Drift(FrequencyGrid grid, List<Double> changes) {
    /** −40 dB: about 0.09 dB or 0.6° in a transmission, which is more than a good landing repeats to. */
    public static final double LIMIT = 0.01;

    public Drift {
        changes = List.copyOf(changes);
    }

    /** Compares the mean of the earlier readings with a new one. */
    public static Drift between(List<Network> earlier, Network now) {
        earlier.forEach(reading -> reading.grid().requireMatch("the earlier thru", now.grid(), "the new reading"));
        Network before = Network.mean(earlier);
        return new Drift(now.grid(), Lists.of(now.grid().size(), i -> change(before.s(i), now.s(i))));
    }

    private static double change(Matrix2 before, Matrix2 now) {
        double tracking = Math.sqrt(before.m21().times(before.m12()).abs());
        if (!(tracking > 0)) {
            throw new InputException("The earlier reading does not transmit. Check for drift against a thru.");
        }
        return now.minus(before).maxAbs() / tracking;
    }

    public double largest() {
        return Collections.max(changes);
    }

    public boolean isSmall() {
        return largest() <= LIMIT;
    }

    /** The finding and the advice, in words. */
    public String describe() {
        String where = Quantity.FREQUENCY.format(grid.hertz(changes.indexOf(largest())));
        String change = Words.format("The thru has changed by up to %.2g, at %s", largest(), where);
        return change + ", which is " + (isSmall() ? "within" : "above") + " the limit of " + LIMIT + "."
                + (isSmall() ? "" : " Land the probes again; if it stays, calibrate again.");
    }
}
