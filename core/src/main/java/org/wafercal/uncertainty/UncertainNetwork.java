package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.network.Network;

/**
 * S-parameters with their covariance at each frequency. The parts are numbered from 0: the real and the imaginary part
 * of S11, S21, S12 and S22, in that order. A one-port has only the first two.
 */
public final class UncertainNetwork {
    /** The number of parts of a two-port. */
    public static final int PARTS = 8;

    private final Network network;
    private final double[][] covariances;

    /** From each point's 8×8 covariance, row by row. */
    public UncertainNetwork(Network network, IntFunction<double[]> covariance) {
        this.network = network;
        this.covariances = IntStream.range(0, network.grid().size())
                .mapToObj(i -> Arrays.copyOf(covariance.apply(i), PARTS * PARTS))
                .toArray(double[][]::new);
    }

    public Network network() {
        return network;
    }

    /** 2 for a one-port and 8 for a two-port. */
    public int parts() {
        return network.ports() == 1 ? 2 : PARTS;
    }

    public double value(int point, int part) {
        return RealVectors.of(network.s(point))[part];
    }

    public double covariance(int point, int row, int column) {
        return covariances[point][row * PARTS + column];
    }

    /** The standard uncertainty of one part. */
    public double standard(int point, int part) {
        return Math.sqrt(Math.max(0, covariance(point, part, part)));
    }

    /** √(u_re² + u_im²) of a parameter, where 0 to 3 are S11, S21, S12 and S22. */
    public double combined(int point, int parameter) {
        return Math.hypot(standard(point, 2 * parameter), standard(point, 2 * parameter + 1));
    }

    /** The standard uncertainty of a parameter along a direction of its plane: its own phase gives that of its magnitude. */
    public double along(int point, int parameter, double radians) {
        int re = 2 * parameter;
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return Math.sqrt(Math.max(
                0,
                cos * cos * covariance(point, re, re)
                        + 2 * cos * sin * covariance(point, re, re + 1)
                        + sin * sin * covariance(point, re + 1, re + 1)));
    }
}
