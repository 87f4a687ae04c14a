package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * A device's readings at every point of a calibration. A one-port stands on its own port of a two-port that does not
 * transmit, and where the calibration is unsolved the readings are zero.
 */
final class DeviceOnGrid {
    final Inputs inputs;
    final UncertainReading reading;

    /** The device as {@link Calibration#correct} gives it. */
    final Network corrected;

    /** The calibration's index of each of its points. */
    final int[] points;

    /** Of each part of a value that is equally likely anywhere within the unit circle. */
    private static final double UNKNOWN = 0.5;

    /** 1 or 2 for a one-port, and 0 for a two-port. */
    private final int port;

    private final RawForm form;

    /** Relative. A raw value that was recovered from a corrected file differs from its original by rounding. */
    private static final double SAME = 1e-9;

    /** @param name which must differ between a device and each of its dummies */
    DeviceOnGrid(String name, RawDevice raw, UncertainProblem model, ResidualCrosstalk crosstalk) {
        Calibration calibration = model.solver.nominal();
        boolean onPort1 = calibration.isOnePath() && raw.repeats().get(0).ports() == 1;
        port = raw.port().orElse(calibration.onlyPort().orElse(onPort1 ? 1 : 0));
        form = port == 0 ? raw.form() : RawForm.RATIOS;
        FrequencyGrid grid = calibration.grid();
        points = IntStream.range(0, grid.size())
                .filter(i -> calibration.status(i) != Quality.Status.UNSOLVED)
                .toArray();
        FrequencyGrid solved =
                FrequencyGrid.of(Arrays.stream(points).mapToDouble(grid::hertz).toArray());
        List<Network> cropped = new ArrayList<>();
        for (Network repeat : raw.repeats()) {
            Network all = repeat.croppedTo(solved);
            IntFunction<Complex> reflection =
                    i -> port == 1 ? all.s(i).m11() : all.s(i).m22();
            cropped.add(port == 0 || all.ports() == 1 ? all : Network.onePort(solved, reflection));
        }
        Network mean = Network.mean(cropped);
        corrected = port == 0 ? calibration.correct(mean, form) : calibration.correctOnePort(mean, port);
        inputs = new Inputs(model.sizes);
        List<Network> repeats =
                cropped.stream().map(repeat -> spread(repeat, grid)).toList();
        reading = UncertainReading.raw(name, spread(mean, grid), repeats, false, inputs);
        new UncertainLanding(inputs, form).actOn(reading, model::tips, calibration);
        if (port == 0) {
            crosstalk.actOn(reading);
        }
        if (form == RawForm.FORWARD_ONLY && (model.hasSources || reading.isUncertain())) {
            for (int part = UncertainNetwork.PARTS / 2; part < UncertainNetwork.PARTS; part++) {
                Matrix2 change = RealVectors.unit(part).times(Complex.real(UNKNOWN));
                reading.add(Input.stated(UncertaintySource.NOT_FLIPPED), i -> change);
            }
        }
    }

    /** The {@link RealVectors} of a reading that a {@link TermVector} corrects; those of a one-port are in S11. */
    double[] correct(double[] terms, Matrix2 raw) {
        if (port == 0) {
            return RealVectors.of(TermVector.correct(terms, raw, form));
        }
        TwelveTerms twelve = TermVector.errorTerms(terms);
        Complex reflection = port == 1
                ? twelve.forward().source().correct(raw.m11())
                : twelve.reverse().source().correct(raw.m22());
        return RealVectors.of(Matrix2.diagonal(reflection, Complex.ZERO));
    }

    /** Whether another reading on the calibration's grid is this very measurement. */
    boolean isSameAs(UncertainReading other) {
        return Arrays.stream(points)
                .allMatch(i -> other.mean.s(i).minus(reading.mean.s(i)).maxAbs()
                        <= SAME * other.mean.s(i).maxAbs());
    }

    private Network spread(Network network, FrequencyGrid grid) {
        return Network.twoPort(grid, i -> {
            int n = Arrays.binarySearch(points, i);
            if (n < 0) {
                return Matrix2.diagonal(Complex.ZERO, Complex.ZERO);
            }
            if (form == RawForm.FORWARD_ONLY) {
                return RawForms.forwardOnly(network.s(n));
            }
            return port == 2 ? Matrix2.diagonal(Complex.ZERO, network.s(n).m11()) : network.s(n);
        });
    }
}
