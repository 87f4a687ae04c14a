package org.wafercal.simulation.silicon;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;

/**
 * What lies between the probe tips on the silicon wafer, as S-matrices at 50 Ω and an ω above zero. Every structure has a
 * lossy pad at each tip. The standards lie in a {@link SiliconLine}. The devices have leads instead, in the circuit that
 * open-short de-embedding assumes.
 */
public final class SiliconWafer {
    public static final String ATTENUATOR = "attenuator-10db";
    public static final String RESISTOR = "series-resistor";

    /** From 0.72 to 0.96 V, which is from 0.1 to 30 mA. */
    public static final List<HybridPi> TRANSISTOR = IntStream.rangeClosed(36, 48)
            .mapToObj(step -> new HybridPi(step / 50.0))
            .toList();

    private static final Complex FIFTY_OHMS = Complex.real(50);
    private static final double THRU_LENGTH = 400e-6;

    /** With the constant capacitance that the lines have at 20 GHz, as a user might state it. */
    public static final Kit KIT = new Kit(
                    "Simulated silicon wafer", Optional.of(new LineMedium(6, OptionalDouble.of(1.6e-10))), Map.of())
            .with("thru", new Standard.Line(Standard.Type.THRU, THRU_LENGTH))
            .with("line-1", new Standard.Line(Standard.Type.LINE, 1.1e-3))
            .with("line-2", new Standard.Line(Standard.Type.LINE, 2.5e-3))
            .with("line-3", new Standard.Line(Standard.Type.LINE, 6.4e-3))
            .with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0))
            .with(ATTENUATOR, new Standard.Attenuator(10, Optional.empty(), Optional.empty()))
            .with(RESISTOR, new Standard.SeriesResistor(100, 0));

    /** 40 fF at low frequency. */
    private static final OxideOverSilicon PAD = new OxideOverSilicon(15e-15, 25e-15, 5e-3, 52e-15);

    private static final double BETWEEN_PADS = 0.6e-15;

    /** As they are made, with inductances that the kit does not know. */
    private static final TeeCircuit ATTENUATOR_CIRCUIT =
            TeeCircuit.of(new double[] {25.7, 2.2e-12, 25.5, 2.3e-12, 35.8, 16e-12});

    private static final double RESISTOR_INDUCTANCE = 4e-12;

    private static final OxideOverSilicon UNDER_SPIRAL = new OxideOverSilicon(0, 30e-15, 2e-3, 21e-15);

    private SiliconWafer() {}

    /** One of the standards of {@link #KIT}. */
    public static Matrix2 standard(Standard standard, double omega) {
        if (standard instanceof Standard.Line line) {
            return inLine(Parameters.tToS(Matrix2.IDENTITY), line.length(), omega);
        }
        if (standard instanceof Standard.SeriesResistor resistor) {
            Standard.SeriesResistor made = new Standard.SeriesResistor(resistor.resistance(), RESISTOR_INDUCTANCE);
            return inLine(made.s(omega, FIFTY_OHMS), THRU_LENGTH, omega);
        }
        Matrix2 centre = standard instanceof Standard.Attenuator
                ? Parameters.abcdToS(ATTENUATOR_CIRCUIT.abcd(omega), FIFTY_OHMS)
                : Matrix2.IDENTITY.times(Complex.real(-1));
        return inLine(centre, THRU_LENGTH, omega);
    }

    /** A device, given by its Y-matrix, at the centre of the thru. */
    public static Matrix2 inThru(Matrix2 admittance, double omega) {
        return inLine(Parameters.yToS(admittance, FIFTY_OHMS), THRU_LENGTH, omega);
    }

    /** The Y-matrix of 100 fF in series. */
    public static Matrix2 capacitor(double omega) {
        return pi(Complex.ZERO, Complex.imaginary(omega * 100e-15));
    }

    public static Matrix2 dummy(Dummy dummy, double omega) {
        Complex lead = lead(omega);
        Complex ground = groundLead(omega);
        return behindPads(
                switch (dummy) {
                    case OPEN -> pi(Complex.ZERO, Complex.ZERO);
                    case SHORT -> tee(lead, lead, ground).inverse();
                    case THRU -> pi(Complex.ZERO, lead.times(2).reciprocal());
                },
                omega);
    }

    /** A device, given by its Y-matrix, behind its leads and pads. */
    public static Matrix2 device(Matrix2 admittance, double omega) {
        return behindPads(behindTee(admittance, lead(omega), lead(omega), groundLead(omega)), omega);
    }

    /** The Y-matrix of a spiral of 0.8 nH and 2 Ω, with 8 fF between its turns and the substrate under each end. */
    public static Matrix2 inductor(double omega) {
        Complex winding = new Complex(2 * Math.sqrt(1 + omega / (2 * Math.PI * 3e9)), omega * 0.8e-9);
        return pi(UNDER_SPIRAL.admittance(omega), winding.reciprocal().plus(Complex.imaginary(omega * 8e-15)));
    }

    /** The Y-matrix with impedances in series at each port and to ground. It holds where the device has no Z-matrix. */
    static Matrix2 behindTee(Matrix2 y, Complex port1, Complex port2, Complex ground) {
        return Matrix2.IDENTITY
                .plus(y.times(tee(port1, port2, ground)))
                .inverse()
                .times(y);
    }

    private static Matrix2 inLine(Matrix2 centre, double length, double omega) {
        Matrix2 pad = Matrix2.unitDiagonal(Complex.ZERO, PAD.admittance(omega));
        Matrix2 half = SiliconLine.abcd(omega, length / 2);
        return EightTerms.ofBoxes(cascade(pad.times(half)), cascade(half.times(pad)), SwitchTerms.NONE, Isolation.NONE)
                .measure(centre);
    }

    private static Matrix2 cascade(Matrix2 abcd) {
        return Parameters.sToT(Parameters.abcdToS(abcd, FIFTY_OHMS));
    }

    private static Matrix2 behindPads(Matrix2 y, double omega) {
        return Parameters.yToS(y.plus(pi(PAD.admittance(omega), Complex.imaginary(omega * BETWEEN_PADS))), FIFTY_OHMS);
    }

    private static Complex lead(double omega) {
        return new Complex(0.8, omega * 30e-12);
    }

    private static Complex groundLead(double omega) {
        return new Complex(0.2, omega * 6e-12);
    }

    private static Matrix2 pi(Complex shunt, Complex series) {
        return new Matrix2(shunt.plus(series), series.negate(), series.negate(), shunt.plus(series));
    }

    private static Matrix2 tee(Complex port1, Complex port2, Complex ground) {
        return new Matrix2(port1.plus(ground), ground, ground, port2.plus(ground));
    }
}
