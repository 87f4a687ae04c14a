package org.wafercal.instrument;

import org.wafercal.InputException;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.math.Quantity;

/**
 * The settings of a sweep.
 *
 * @param start in hertz, as are the stop and the IF bandwidth
 * @param power of the source at port 1, in dBm
 */
public record Sweep(double start, double stop, int points, double bandwidth, double power) {
    public Sweep {
        if (!(start >= 0 && stop >= start && Double.isFinite(stop))) {
            throw new InputException("A sweep must start at 0 Hz or above and stop no lower than it starts.");
        }
        if (points < 1 || points > Scpi.MAX_POINTS) {
            throw new InputException("A sweep has from 1 to " + Scpi.MAX_POINTS + " points.");
        }
        if (!(bandwidth > 0) || !Double.isFinite(bandwidth + power)) {
            throw new InputException("A sweep needs an IF bandwidth above 0 Hz, and a power in dBm.");
        }
    }

    @Override
    public String toString() {
        Quantity hertz = Quantity.FREQUENCY;
        return hertz.format(start) + " to " + hertz.format(stop)
                + ", %d points, IF bandwidth %s, %s dBm"
                        .formatted(points, hertz.format(bandwidth), Quantity.NUMBER.format(power));
    }
}
