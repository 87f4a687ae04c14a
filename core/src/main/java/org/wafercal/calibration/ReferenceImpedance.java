package org.wafercal.calibration;

import org.wafercal.InputException;

/** The impedance to which corrected results are referred. */
public sealed interface ReferenceImpedance {
    ReferenceImpedance NATIVE = new Native();

    /** The native result of a LAR that was corrected to its lines' Zc. Asking for it is asking for {@link #NATIVE}. */
    ReferenceImpedance LINES = new Native(true);

    ReferenceImpedance FIFTY_OHMS = new Real(50);

    /** Whatever the standards define: the lines' Zc for TRL, the attenuator's impedance for LAR. */
    record Native(boolean correctedToLines) implements ReferenceImpedance {
        public Native() {
            this(false);
        }
    }

    /** A real impedance, the same on both ports. */
    record Real(double ohms) implements ReferenceImpedance {
        public Real {
            if (!(ohms > 0 && Double.isFinite(ohms))) {
                throw new InputException("The reference impedance must be above 0 Ω, or native.");
            }
        }
    }
}
