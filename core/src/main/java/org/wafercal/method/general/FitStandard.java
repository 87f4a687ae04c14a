package org.wafercal.method.general;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.method.roots.EigenPair;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Parameters;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;

/** One standard in the fit: its S-matrix at the thru's centre, as a function of its own unknowns. */
final class FitStandard {
    /** Inductances are unknowns in this unit, in henries. */
    static final double NANOHENRY = 1e-9;

    final MeasuredStandard<Standard> measured;
    final FitPlan.Part part;

    /** The place of its first unknown, and of its first residual. */
    final int column;

    final int row;

    /** The real parts of S11 and S22, and then of S21 and S12 if they count. */
    final int rows;

    /** Whether the probes are as far apart on it as on a device. */
    final boolean atDeviceDistance;

    private final double thruLength;
    private final boolean inWaveguide;

    /** From where each port's definition holds to the thru's centre, toward the device. */
    private final double toCentre1;

    private final double toCentre2;
    private final IntFunction<Matrix2> definition;

    FitStandard(
            MeasuredStandard<Standard> measured,
            FitPlan.Part part,
            int column,
            int row,
            int rows,
            SolveContext context) {
        this.measured = measured;
        this.part = part;
        this.column = column;
        this.row = row;
        this.rows = rows;
        SelectedStandards selected = context.selected();
        Standard standard = measured.standard();
        thruLength = selected.thruLength().orElse(0);
        inWaveguide = selected.kit().waveguide().isPresent();
        atDeviceDistance = !(standard instanceof Standard.Line line) || line.length() == thruLength;
        StandardDefinitions kit = new StandardDefinitions(selected, 0, context.findings());
        boolean placed = part == FitPlan.Part.KNOWN || part == FitPlan.Part.RESISTOR;
        toCentre1 = placed ? thruLength / 2 - kit.distance(standard, 1) : 0;
        toCentre2 = placed ? thruLength / 2 - kit.distance(standard, 2) : 0;
        IntFunction<IntFunction<Matrix2>> onPort = port -> {
            StandardDefinitions own =
                    new StandardDefinitions(selected, kit.distance(standard, port), context.findings());
            MeasuredStandard<Standard> defined = measured.definedAs(StandardDefinitions.onPort(standard, port));
            return MatrixSweep.of(selected.grid().size(), i -> own.at(defined, i));
        };
        IntFunction<Matrix2> port1 = part == FitPlan.Part.KNOWN ? onPort.apply(1) : i -> Matrix2.IDENTITY;
        if (part == FitPlan.Part.KNOWN && standard instanceof Standard.PerPort) {
            IntFunction<Matrix2> port2 = onPort.apply(2);
            definition =
                    i -> Matrix2.diagonal(port1.apply(i).m11(), port2.apply(i).m22());
        } else {
            definition = port1;
        }
    }

    /** Whether its S-matrix needs the line, even where no line is measured. */
    boolean needsLine(FitPlan plan) {
        boolean intoOhms =
                part == FitPlan.Part.MODELLED_ATTENUATOR && plan.lineImpedance() == FitPlan.LineImpedance.KIT;
        return toCentre1 != 0 || toCentre2 != 0 || (intoOhms && FitPlan.isRelativeToLines(measured.standard()));
    }

    /** Whether it is a table that was measured where its reference calibration was ill-conditioned. */
    boolean isPoorlyKnownAt(double hertz) {
        return part == FitPlan.Part.MODELLED_ATTENUATOR
                && model() instanceof MeasuredModel model
                && model.origin().illConditioned().stream().anyMatch(band -> band.contains(hertz));
    }

    /** In the impedance of the terms. */
    Matrix2 s(int point, FitLine line, double[] unknowns) {
        double omega = measured.grid().omega(point);
        IntFunction<Complex> own = n -> MatrixSweep.get(unknowns, column + part.inductances + 2 * n);
        return switch (part) {
            case LINE -> {
                Complex k = line.gamma()
                        .times(thruLength - ((Standard.Line) measured.standard()).length())
                        .exp();
                yield line.fromLine(new Matrix2(Complex.ZERO, k, k, Complex.ZERO));
            }
            case KNOWN -> line.fromFiftyOhms(definition.apply(point), toCentre1, toCentre2);
            case RESISTOR -> {
                Complex z = new Complex(
                        ((Standard.Match) measured.standard()).resistance(), omega * unknowns[column] * NANOHENRY);
                Complex reflection = PseudoWaves.reflection(z, FeedLine.FIFTY_OHMS);
                yield line.fromFiftyOhms(Matrix2.diagonal(reflection, reflection), toCentre1, toCentre2);
            }
            case SERIES, SERIES_BY_LINES -> {
                double inductance =
                        part == FitPlan.Part.SERIES ? resistor().inductance() : unknowns[column] * NANOHENRY;
                Complex z = new Complex(resistor().resistance(), omega * inductance);
                Complex y = own.apply(0).times(1 / 50.0);
                Complex a = Complex.ONE.plus(z.times(y));
                Matrix2 abcd = new Matrix2(a, z, y.times(a.plus(Complex.ONE)), a);
                yield line.fromFiftyOhms(Parameters.abcdToS(abcd, FeedLine.FIFTY_OHMS), 0, 0);
            }
            case TEE -> {
                IntFunction<TeeCircuit.Arm> arm =
                        n -> new TeeCircuit.Arm(arms().get(n).resistance(), unknowns[column + n] * NANOHENRY);
                Matrix2 abcd = new TeeCircuit(arm.apply(0), arm.apply(1), arm.apply(2)).abcd(omega);
                yield line.fromFiftyOhms(Parameters.abcdToS(abcd, FeedLine.FIFTY_OHMS), 0, 0);
            }
            case MODELLED_ATTENUATOR -> attenuator(model(), omega, own.apply(0), line);
            case REFLECT -> Matrix2.diagonal(own.apply(0), own.apply(0));
            case TWO_LOADS -> Matrix2.diagonal(own.apply(0), own.apply(1));
            case RECIPROCAL -> new Matrix2(own.apply(0), own.apply(2), own.apply(2), own.apply(1));
        };
    }

    /** Its own unknowns, from its measurement as a closed form corrects it. */
    double[] start(Matrix2 corrected) {
        Complex through = corrected.m21().plus(corrected.m12()).times(0.5);
        return switch (part) {
            case LINE, KNOWN, RESISTOR, TEE -> statedInductances();
            case SERIES, SERIES_BY_LINES -> {
                Complex stray = ResistorChecks.halfTrace(Parameters.sToT(corrected))
                        .minus(Complex.ONE)
                        .times(50 / resistor().resistance());
                yield DoubleStream.concat(DoubleStream.of(statedInductances()), DoubleStream.of(stray.re(), stray.im()))
                        .toArray();
            }
            case MODELLED_ATTENUATOR -> Complex.parts(List.of(transmission(corrected)));
            case REFLECT ->
                Complex.parts(List.of(corrected.m11().plus(corrected.m22()).times(0.5)));
            case TWO_LOADS -> Complex.parts(List.of(corrected.m11(), corrected.m22()));
            case RECIPROCAL -> Complex.parts(List.of(corrected.m11(), corrected.m22(), through));
        };
    }

    /** Those that are unknowns, in nanohenries. */
    double[] statedInductances() {
        return switch (part) {
            case RESISTOR -> new double[] {((Standard.Match) measured.standard()).inductance() / NANOHENRY};
            case SERIES_BY_LINES -> new double[] {resistor().inductance() / NANOHENRY};
            case TEE ->
                arms().stream().mapToDouble(arm -> arm.inductance() / NANOHENRY).toArray();
            default -> new double[0];
        };
    }

    /** The passive eigenvalue of a two-port's cascade matrix, which is the same in every impedance. */
    static Complex transmission(Matrix2 s) {
        Complex k = EigenPair.of(FlatMatrix.of(s).toCascade()).k();
        return k.absSquared() > 1 ? k.reciprocal() : k;
    }

    /** The standard uncertainty of each part of its definition at each ω, as far as the recipe and the kit state one. */
    DoubleUnaryOperator definitionError(InputUncertainty stated) {
        if (!part.restsOnDefinition()) {
            return omega -> 0;
        }
        Standard.Type type = measured.standard().type();
        double general = type.isOnePort() ? stated.of(UncertaintySource.DEFINITIONS) : 0;
        // An error of R ohms reflects R/100.
        double ofResistance = type == Standard.Type.MATCH
                        || type == Standard.Type.ATTENUATOR
                        || measured.standard() instanceof Standard.SeriesResistor
                ? stated.of(UncertaintySource.DC_RESISTANCE) / 100
                : 0;
        double typed = stated.definitions().getOrDefault(measured.id(), general);
        if (part != FitPlan.Part.MODELLED_ATTENUATOR || !(model() instanceof MeasuredModel model)) {
            return omega -> Math.hypot(typed, ofResistance);
        }
        int columns = model.uncertainty().columns().size();
        List<MeasuredModel> moved = Lists.of(
                columns,
                n -> model.movedBy(IntStream.range(0, columns)
                        .mapToDouble(m -> m == n ? 1 : 0)
                        .toArray()));
        return omega -> {
            Complex z = model.inputImpedance(omega);
            double squares = Math.pow(model.origin().residual() / 100, 2)
                    + moved.stream()
                            .mapToDouble(each -> PseudoWaves.reflection(each.inputImpedance(omega), z)
                                    .absSquared())
                            .sum();
            return Math.sqrt(typed * typed + squares / 2);
        };
    }

    private List<TeeCircuit.Arm> arms() {
        TeeCircuit tee =
                ((Standard.Attenuator) measured.standard()).dcResistance().orElseThrow();
        return List.of(tee.series1(), tee.series2(), tee.shunt());
    }

    private Standard.SeriesResistor resistor() {
        return (Standard.SeriesResistor) measured.standard();
    }

    private AttenuatorModel model() {
        return ((Standard.Attenuator) measured.standard()).model().orElseThrow();
    }

    /** From the reflections g1 and g2 of its iterative impedances, and its transmission k between them. */
    private Matrix2 attenuator(AttenuatorModel model, double omega, Complex k, FitLine line) {
        // A relative model is in the ohms of a nominal capacitance, so only its ratio to that Zc holds.
        Complex zc = FitPlan.isRelativeToLines(measured.standard()) && !inWaveguide
                ? ((MeasuredModel) model)
                        .line()
                        .map(own -> Propagation.impedance(
                                own.gamma(omega), omega, own.capacitance().orElseThrow()))
                        .orElseThrow()
                : line.zc();
        IterativeImpedances z = model.impedances(omega);
        Complex g1 = PseudoWaves.reflection(z.input(), zc);
        Complex g2 = PseudoWaves.reflection(z.output(), zc);
        Complex returned = Complex.ONE.minus(k.times(k));
        Complex through = k.times(Complex.ONE.minus(g1.times(g2)));
        return line.fromLine(new Matrix2(g1.times(returned), through, through, g2.times(returned))
                .times(Complex.ONE.minus(g1.times(g2).times(k).times(k)).reciprocal()));
    }
}
