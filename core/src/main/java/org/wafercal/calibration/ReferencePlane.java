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
