package org.wafercal.network;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.MatrixSweep;

/** The S-parameters of a one- or two-port over a sweep. A one-port is held in S11, with zeros elsewhere. */
public final class Network {
    private static final double USUAL_OHMS = 50;

    private final int ports;
    private final FrequencyGrid grid;
    private final MatrixSweep s;
    private final double ohms1;
    private final double ohms2;

    private Network(int ports, FrequencyGrid grid, IntFunction<Matrix2> atPoint, double ohms1, double ohms2) {
        if (!(ohms1 > 0 && ohms2 > 0 && Double.isFinite(ohms1 + ohms2))) {
            throw new InputException("A reference impedance must be above 0 Ω.");
        }
        this.ports = ports;
        this.grid = grid;
        this.s = MatrixSweep.of(grid.size(), atPoint);
        this.ohms1 = ohms1;
        this.ohms2 = ohms2;
    }

    /** A two-port labelled 50 Ω, from its S-matrix at each index of the grid. */
    public static Network twoPort(FrequencyGrid grid, IntFunction<Matrix2> s) {
        return new Network(2, grid, s, USUAL_OHMS, USUAL_OHMS);
    }

    /** A one-port labelled 50 Ω, from its reflection at each index of the grid. */
    public static Network onePort(FrequencyGrid grid, IntFunction<Complex> reflection) {
        return new Network(1, grid, i -> Matrix2.diagonal(reflection.apply(i), Complex.ZERO), USUAL_OHMS, USUAL_OHMS);
    }

    /** The mean of repeated readings, which must have one grid and one number of ports. */
    public static Network mean(List<Network> repeats) {
        Network first = repeats.get(0);
        Complex share = Complex.real(1.0 / repeats.size());
        return new Network(
                first.ports,
                first.grid,
                i -> repeats.stream()
                        .map(repeat -> repeat.s(i))
                        .reduce(Matrix2::plus)
                        .orElseThrow()
                        .times(share),
                first.ohms1,
                first.ohms2);
    }

    public int ports() {
        return ports;
    }

    public FrequencyGrid grid() {
        return grid;
    }

    public Matrix2 s(int index) {
        return s.apply(index);
    }

    /** The reference impedance of port 1 or 2, in ohms. For raw readings it is only a label. */
    public double referenceOhms(int port) {
        Objects.checkIndex(port - 1, ports);
        return port == 1 ? ohms1 : ohms2;
    }

    /** The same numbers, declared to be referred to these impedances. */
    public Network labelled(double port1Ohms, double port2Ohms) {
        return new Network(ports, grid, s, port1Ohms, port2Ohms);
    }

    /** The same device, referred to another real impedance on every port. */
    public Network renormalised(double ohms) {
        Complex to = Complex.real(ohms);
        Complex step1 = PseudoWaves.reflection(Complex.real(ohms1), to);
        Complex step2 = ports == 1 ? Complex.ZERO : PseudoWaves.reflection(Complex.real(ohms2), to);
        return new Network(ports, grid, i -> PseudoWaves.renormalise(s(i), step1, step2), ohms, ohms);
    }

    /**
     * This network at the points of another grid. Nothing is interpolated.
     *
     * @throws InputException if a point is missing
     */
    public Network croppedTo(FrequencyGrid wanted) {
        IntFunction<Matrix2> atPoint =
                grid.matches(wanted) ? s : i -> s(grid.indexOf(wanted.hertz(i)).orElseThrow(() -> missing(wanted, i)));
        return new Network(ports, wanted, atPoint, ohms1, ohms2);
    }

    private InputException missing(FrequencyGrid wanted, int index) {
        return new InputException(
                ("The frequency grids differ: it has %s and none at %s, where %s are needed. Nothing is"
                                + " interpolated: measure it with the same sweep, or calibrate over a band that it covers.")
                        .formatted(grid, Quantity.FREQUENCY.formatExactly(wanted.hertz(index)), wanted));
    }
}
