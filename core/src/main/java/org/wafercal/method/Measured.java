package org.wafercal.method;

import org.wafercal.kit.Standard;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** A standard with its reading, already free of switch terms and leakage. */
record Measured<S extends Standard>(String id, S standard, Network reading) {
    Matrix2 cascade(int point) {
        return Parameters.sToT(reading.s(point));
    }

    /** As messages name it: the short "short-1". */
    String name() {
        return "the " + standard.type().id() + " \"" + id + "\"";
    }
}
