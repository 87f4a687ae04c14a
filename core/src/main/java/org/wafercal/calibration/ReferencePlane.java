package org.wafercal.calibration;

import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** Where corrected results hold. */
public sealed interface ReferencePlane {
    ReferencePlane THRU_CENTRE = new Shifted(0, 0);
    ReferencePlane PROBE_TIPS = new ProbeTips();

    /** The planes as distances from the centre of a thru of this length. */
    Shifted fromCentre(double thruLength);

    /** The plane in words. */
    String describe();

    /** The plane itself, unless a two-port is de-embedded on a port. */
    static ReferencePlane beyond(ReferencePlane plane, boolean port1, boolean port2) {
        ReferencePlane from = plane instanceof Deembedded earlier ? earlier.from() : plane;
        return port1 || port2 ? new Deembedded(from, port1, port2) : from;
    }

    /** At the far end of a known two-port, on one port or both. Its {@link #fromCentre} is where they begin. */
    record Deembedded(ReferencePlane from, boolean port1, boolean port2) implements ReferencePlane {
        @Override
        public Shifted fromCentre(double thruLength) {
            return from.fromCentre(thruLength);
        }

        @Override
        public String describe() {
            return "beyond the de-embedded %s, from %s"
                    .formatted(
                            port1 && port2 ? "two-ports on both ports" : "two-port on port " + (port1 ? 1 : 2),
                            from.describe());
        }
    }

    /** At the ends of the thru. */
    record ProbeTips() implements ReferencePlane {
        @Override
        public Shifted fromCentre(double thruLength) {
            return new Shifted(-thruLength / 2, -thruLength / 2);
        }

        @Override
        public String describe() {
            return "probe-tips";
        }
    }

    /** In metres from the thru's centre, positive toward the device. */
    record Shifted(double port1, double port2) implements ReferencePlane {
        public Shifted {
            if (!Double.isFinite(port1 + port2)) {
                throw new InputException("A reference plane must be a finite length from the thru's centre.");
            }
        }

        @Override
        public Shifted fromCentre(double thruLength) {
            return this;
        }

        public boolean isCentre() {
            return port1 == 0 && port2 == 0;
        }

        @Override
        public String describe() {
            return isCentre()
                    ? "thru-centre"
                    : "port 1 at %s and port 2 at %s from the thru's centre, positive toward the device"
                            .formatted(Quantity.LENGTH.format(port1), Quantity.LENGTH.format(port2));
        }
    }
}
