package org.wafercal.method.general;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** The covariance of one standard's measurement at one frequency, for a size of 1 of each source of the station. */
final class ReadingScatter {
    private static final List<UncertaintySource> SOURCES = StationProfile.SOURCES;

    private final int rows;
    private final DMatrixRMaj[] bySource = new DMatrixRMaj[SOURCES.size()];
    private final DMatrixRMaj ofDefinition;

    /**
     * @param toTip from the thru's centre to each probe
     * @param definition the standard uncertainty of each part of the standard's definition
     */
    ReadingScatter(RawResponse response, int rows, double omega, Complex gamma, double toTip, double definition) {
        this.rows = rows;
        Arrays.setAll(bySource, n -> new DMatrixRMaj(rows, rows));
        double[] raw = RawResponse.parts(response.raw());
        for (int n = 0; n < rows; n++) {
            of(UncertaintySource.NOISE).set(n, n, 1);
            of(UncertaintySource.DRIFT).set(n, n, raw[n] * raw[n] + raw[n ^ 1] * raw[n ^ 1]);
        }
        Complex outward = gamma.times(2 * toTip).exp();
        for (int port = 1; port <= 2; port++) {
            List<Matrix2> flaw = response.toFlaw(port);
            Matrix2 outer = flaw.get(0).times(outward);
            Matrix2 inner = flaw.get(1).times(outward.reciprocal());
            Matrix2 through = flaw.get(2);
            add(of(UncertaintySource.CONTACT), outer.plus(inner).plus(through), Complex.imaginary(omega * 50 / 2));
            add(of(UncertaintySource.CONTACT_RESISTANCE), outer.plus(inner).minus(through), Complex.real(1 / 100.0));
            add(of(UncertaintySource.PLACEMENT), through, gamma);
            for (Matrix2 each : List.of(outer, inner, through)) {
                addBothParts(of(UncertaintySource.CONTACT_REFLECTION), each, omega / (2 * Math.PI * 1e9));
            }
        }
        ofDefinition = new DMatrixRMaj(rows, rows);
        if (definition > 0) {
            // The same error on both ports, as the budget has it for a load.
            addBothParts(ofDefinition, response.to(Matrix2.IDENTITY), definition);
            if (response.s.m21().absSquared() > 0) {
                addBothParts(ofDefinition, response.to(Matrix2.diagonal(Complex.ONE, Complex.real(-1))), definition);
            }
        }
    }

    /** Of the source at this place among {@link StationProfile#SOURCES}. */
    DMatrixRMaj of(int source) {
        return bySource[source];
    }

    /** With these sizes of the sources. */
    DMatrixRMaj covariance(double[] sizes) {
        DMatrixRMaj sum = ofDefinition.copy();
        for (int n = 0; n < sizes.length; n++) {
            CommonOps_DDRM.addEquals(sum, sizes[n] * sizes[n], bySource[n]);
        }
        return sum;
    }

    private DMatrixRMaj of(UncertaintySource source) {
        return bySource[SOURCES.indexOf(source)];
    }

    private void addBothParts(DMatrixRMaj covariance, Matrix2 change, double size) {
        add(covariance, change, Complex.real(size));
        add(covariance, change, Complex.imaginary(size));
    }

    private void add(DMatrixRMaj covariance, Matrix2 change, Complex size) {
        double[] g = RawResponse.parts(change.times(size));
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < rows; column++) {
                covariance.data[row * rows + column] += g[row] * g[column];
            }
        }
    }
}
