package org.wafercal.uncertainty;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** The sums from which trials' mean and covariance follow. They are taken about the nominal value, to keep their digits. */
final class Moments {
    private static final int PARTS = UncertainNetwork.PARTS;

    private final Network nominal;
    private final double[][] sums;
    private final double[][] squares;
    int count;

    Moments(Network nominal) {
        this.nominal = nominal;
        sums = new double[nominal.grid().size()][PARTS];
        squares = new double[sums.length][PARTS * PARTS];
    }

    void add(IntFunction<double[]> trial) {
        for (int i = 0; i < sums.length; i++) {
            double[] deviation = RealVectors.slope(trial.apply(i), RealVectors.of(nominal.s(i)), 1);
            RealVectors.addTo(sums[i], deviation, 1);
            RealVectors.addSquare(squares[i], deviation, 1);
        }
        count++;
    }

    void add(Moments other) {
        for (int i = 0; i < sums.length; i++) {
            RealVectors.addTo(sums[i], other.sums[i], 1);
            RealVectors.addTo(squares[i], other.squares[i], 1);
        }
        count += other.count;
    }

    UncertainNetwork result() {
        IntFunction<Matrix2> mean =
                i -> nominal.s(i).plus(RealVectors.matrix(sums[i]).times(Complex.real(1.0 / count)));
        Network means = nominal.ports() == 1
                ? Network.onePort(nominal.grid(), i -> mean.apply(i).m11())
                : Network.twoPort(nominal.grid(), mean);
        Network labelled = means.labelled(nominal.referenceOhms(1), nominal.referenceOhms(nominal.ports()));
        return new UncertainNetwork(labelled, i -> {
            double[] covariance = new double[PARTS * PARTS];
            RealVectors.addTo(covariance, squares[i], 1.0 / (count - 1));
            RealVectors.addSquare(covariance, sums[i], -1.0 / (count * (count - 1.0)));
            return covariance;
        });
    }
}
