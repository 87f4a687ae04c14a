package org.wafercal.method.standards;

import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.FrequencyGrid;

/** A standard with its measurement, already free of switch terms and leakage. */
public record MeasuredStandard<S extends Standard>(String id, S standard, FrequencyGrid grid, MatrixSweep measured)
        implements FindingKind.NamedStandard {
    public FlatMatrix s(int point) {
        return measured.at(point);
    }

    public FlatMatrix cascade(int point) {
        return measured.at(point).toCascade();
    }

    /** The same measurement with another definition. */
    public <T extends Standard> MeasuredStandard<T> definedAs(T other) {
        return new MeasuredStandard<>(id, other, grid, measured);
    }

    /** As messages name it: the short "short-1". */
    @Override
    public String name() {
        return "the " + standard.type().id().replace('-', ' ') + " \"" + id + "\"";
    }
}
