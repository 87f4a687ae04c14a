package org.wafercal.kit;

import org.wafercal.math.Complex;

/** What a kit knows of an attenuator's iterative impedances, to which LAR is referred. */
public sealed interface AttenuatorModel permits TeeCircuit {
    /** Z_in: the load on port 2 that is seen unchanged from port 1. */
    Complex inputImpedance(double omega);

    /** Z_out: the load on port 1 that is seen unchanged from port 2. */
    Complex outputImpedance(double omega);
}
