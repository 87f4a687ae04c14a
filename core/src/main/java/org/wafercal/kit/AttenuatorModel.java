package org.wafercal.kit;

import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.IterativeImpedances;

/** What a kit knows of an attenuator's iterative impedances, to which LAR is referred. */
public sealed interface AttenuatorModel permits TeeCircuit, ImpedancePolynomials, ImpedanceTable, MeasuredModel {
    /** The forms that a model can take. */
    enum Kind {
        CIRCUIT,
        POLYNOMIAL,
        TABLE;

        /** The name in a kit file and on the command line. */
        public String id() {
            return Words.id(this);
        }
    }

    Kind kind();

    /** Where it is valid. */
    Band band();

    /** Its numbers, in ohms and picohenries: R and L of each arm, Z_in's coefficients and Z_out's, or both at each point. */
    double[] parameters();

    AttenuatorModel withParameters(double[] parameters);

    default IterativeImpedances impedances(double omega) {
        return new IterativeImpedances(inputImpedance(omega), outputImpedance(omega));
    }

    /** Z_in: the load on port 2 that is seen unchanged from port 1. */
    Complex inputImpedance(double omega);

    /** Z_out: the load on port 1 that is seen unchanged from port 2. */
    Complex outputImpedance(double omega);
}
