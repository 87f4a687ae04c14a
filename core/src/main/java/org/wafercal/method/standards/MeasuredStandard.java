package org.wafercal.method.standards;

import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** A standard with its reading, already free of switch terms and leakage. */
public record MeasuredStandard<S extends Standard>(String id, S standard, Network reading)
        implements FindingKind.NamedStandard {
    public FlatMatrix cascade(int point) {
        return FlatMatrix.of(Parameters.sToT(reading.s(point)));
    }

    /** As messages name it: the short "short-1". */
    @Override
    public String name() {
        return "the " + standard.type().id() + " \"" + id + "\"";
    }
}
