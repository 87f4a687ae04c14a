package org.wafercal.report.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** A p-type FET from closed forms, between pads of 30 fF with leads of 20 pH. It is off above −0.3 V at the gate. */
public final class MadeUpFet {
    public static final FrequencyGrid GRID = FrequencyGrid.linear(1e9, 40e9, 40);
    public static final List<Double> GATES = List.of(-0.2, -0.4, -0.6, -0.8, -1.0);
    public static final List<Double> DRAINS = List.of(-0.5, -1.0, -1.5);
    private static final double CGS = 60e-15;
    private static final double CGD = 1e-15;
    private static final double GATE_OHMS = 5;

    private MadeUpFet() {}

    /** gm/(2π·(Cgs + Cgd)), from which the spot values differ by less than 1e-4. */
    public static double ft(double gate, double drain) {
        return gm(gate, drain) / (2 * Math.PI * (CGS + CGD));
    }

    /** Writes "fet.mdm", with the gate as the inner loop, and its dummies under these names. */
    public static Path write(Path folder, String open, String shorted) {
        List<FileSweep> sweeps = new ArrayList<>();
        for (double drain : DRAINS) {
            for (double gate : GATES) {
                sweeps.add(new FileSweep(
                        List.of(Variable.parse("vg", "" + gate), Variable.parse("vd", "" + drain)),
                        sweep(gate, drain),
                        Map.of("id", i -> gm(gate, drain) * (gate + 0.3) / 2)));
            }
        }
        write(folder.resolve(open), padded(omega -> Matrix2.IDENTITY.times(Complex.real(1e12))));
        write(folder.resolve(shorted), padded(omega -> Matrix2.IDENTITY.times(Complex.ZERO)));
        Path file = folder.resolve("fet.mdm");
        OutputFiles.write(file, NetworkFormat.write(new SweepFile(sweeps, List.of()), file), List.of());
        return file;
    }

    public static Path write(Path file, TouchstoneFile data) {
        OutputFiles.write(file, data.toBytes(TouchstoneFile.Version.ONE), List.of());
        return file;
    }

    public static TouchstoneFile sweep(double gate, double drain) {
        double gm = gm(gate, drain);
        return padded(omega -> new Matrix2(
                        Complex.imaginary(omega * (CGS + CGD)),
                        Complex.imaginary(-omega * CGD),
                        new Complex(gm, -omega * CGD),
                        new Complex(3e-3, omega * 20e-15))
                .inverse()
                .plus(Matrix2.diagonal(Complex.real(GATE_OHMS), Complex.ZERO)));
    }

    private static double gm(double gate, double drain) {
        return 0.1 * Math.max(0, -gate - 0.3) * Math.tanh(-2 * drain);
    }

    private static TouchstoneFile padded(DoubleFunction<Matrix2> z) {
        Network network = Network.twoPort(GRID, i -> {
            double omega = GRID.omega(i);
            Matrix2 y = z.apply(omega)
                    .plus(Matrix2.IDENTITY.times(Complex.imaginary(omega * 20e-12)))
                    .inverse()
                    .plus(Matrix2.IDENTITY.times(Complex.imaginary(omega * 30e-15)))
                    .times(Complex.real(50));
            return Matrix2.IDENTITY.minus(y).times(Matrix2.IDENTITY.plus(y).inverse());
        });
        return new TouchstoneFile(network, List.of(), List.of());
    }
}
