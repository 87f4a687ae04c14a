package org.wafercal.uncertainty;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.Checks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/**
 * The simulator with a true kit that differs from the stated one. It knows nothing of how the budget models a source:
 * contacts are two-ports at the simulated tips, and lengths, resistances and the line are those of another kit. Every
 * standard lies at an offset along a lossy line.
 */
final class UncertainStation {
    static final InputUncertainty NOISE = InputUncertainty.NONE.with(UncertaintySource.NOISE, 3e-4);
    static final InputUncertainty ALL = NOISE.with(UncertaintySource.CONTACT, 0.1e-15)
            .with(UncertaintySource.DRIFT, 5e-4)
            .with(UncertaintySource.CONTACT_RESISTANCE, 0.05)
            .with(UncertaintySource.CONTACT_REFLECTION, 3e-5)
            .with(UncertaintySource.PLACEMENT, 1e-6)
            .with(UncertaintySource.LINE_LENGTH, 2e-6)
            .with(UncertaintySource.LINE_CAPACITANCE, 0.005e-10)
            .with(UncertaintySource.REFLECT_ASYMMETRY, 3e-6)
            .with(UncertaintySource.DEFINITIONS, 0.001)
            .with(UncertaintySource.DC_RESISTANCE, 0.1)
            .with(UncertaintySource.SUBSTRATE_CAPACITANCE, 0.2e-15);

    /** Within the 20° to 160° of the shortest line. */
    static final FrequencyGrid GRID = FrequencyGrid.linear(5e9, 21e9, 9);

    private static final TeeCircuit PAD = new TeeCircuit(
            new TeeCircuit.Arm(25.7, 2.2e-12), new TeeCircuit.Arm(26.9, 2.2e-12), new TeeCircuit.Arm(35.9, 16e-12));
    private static final Complex ONE_PORT_LOAD = new Complex(0.4, -0.2);
    private static final double PERMITTIVITY = 6.95;
    private static final double CAPACITANCE = 1.7882e-10;

    /** In dB/m at 10 GHz: what the simulator's own line loses there. */
    private static final double LOSS = 91;

    static final String ATTENUATOR = "attenuator-10db";
    static final Kit KIT = Kits.bundled("gaas")
            .with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.of(125e-6), 5e-12))
            .with("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.of(50e-6), 8e-15))
            .with("match", new Standard.Match(51, 9e-12, OptionalDouble.of(100e-6)))
            .with(
                    ATTENUATOR,
                    new Standard.Attenuator(
                            10,
                            Optional.of(new TeeCircuit(
                                    new TeeCircuit.Arm(25.7, 0),
                                    new TeeCircuit.Arm(26.9, 0),
                                    new TeeCircuit.Arm(35.9, 0))),
                            Optional.of(PAD)));

    /** What the kit says of its line, and what the line is. */
    enum Line {
        /** The kit states its loss and says that it is exact, which it is. */
        EXACT,
        /** The kit states a loss. The truth is drawn with the sizes that the manual gives, as in the next two. */
        LOSS_STATED,
        LOSS_UNKNOWN,
        CAPACITANCE_UNKNOWN_TOO,
        /** The simulator's own line, of which the kit says nothing. */
        THIN_GOLD,
        /** The same, with its loss at 10 GHz stated. */
        THIN_GOLD_STATED;

        LineMedium stated() {
            boolean hasLoss = this == EXACT || this == LOSS_STATED || this == THIN_GOLD_STATED;
            return new LineMedium(
                    PERMITTIVITY,
                    this == CAPACITANCE_UNKNOWN_TOO ? OptionalDouble.empty() : OptionalDouble.of(CAPACITANCE),
                    List.of(),
                    Optional.of(LineLoss.of(LOSS, 10e9)).filter(loss -> hasLoss),
                    this == EXACT
                            ? new LineUncertainty(OptionalDouble.of(0), OptionalDouble.of(0))
                            : LineUncertainty.UNSTATED);
        }

        LineMedium made(double capacitanceError, DoubleSupplier normal) {
            if (this == THIN_GOLD || this == THIN_GOLD_STATED) {
                return new LineMedium(PERMITTIVITY, OptionalDouble.of(CAPACITANCE + capacitanceError));
            }
            DoubleSupplier off = this == EXACT ? () -> 0 : normal;
            boolean stated = stated().loss().isPresent();
            // No line has gain, so a loss that is taken as zero is off to one side only.
            double loss = stated ? LOSS * (1 + 0.2 * off.getAsDouble()) : 100 * Math.abs(off.getAsDouble());
            double flat = 0.5 * (stated ? LOSS : 100) * off.getAsDouble();
            double permittivity = PERMITTIVITY * (1 + 0.05 * off.getAsDouble());
            double capacitance = this == CAPACITANCE_UNKNOWN_TOO
                    ? Math.sqrt(permittivity) / (Propagation.SPEED_OF_LIGHT * (50 + 2.5 * off.getAsDouble()))
                    : CAPACITANCE + capacitanceError;
            return new LineMedium(
                    permittivity,
                    OptionalDouble.of(capacitance),
                    List.of(),
                    Optional.of(new LineLoss(loss - flat, 10e9, flat)),
                    LineUncertainty.UNSTATED);
        }
    }

    final Kit stated;
    private final Method method;
    private final InputUncertainty errors;
    private final Random random;
    private final int round;
    private final Kit truth;

    /** One visit, with each stated source drawn anew. In round 0 the line has the middle of its distribution. */
    UncertainStation(Method method, Line line, InputUncertainty errors, int round) {
        this(method, KIT.standards(), line, errors, round);
    }

    /** The same with other standards. A series resistor is named "resistor". */
    UncertainStation(Method method, Map<String, Standard> drawn, Line line, InputUncertainty errors, int round) {
        this.method = method;
        this.stated = new Kit(KIT.name(), Optional.of(line.stated()), drawn);
        this.errors = errors;
        this.round = round;
        this.random = new Random(new SplittableRandom(round).nextLong());
        Map<String, Standard> standards = new LinkedHashMap<>(stated.standards());
        standards.replaceAll((id, standard) -> asMade(standard));
        LineMedium made =
                line.made(draw(UncertaintySource.LINE_CAPACITANCE), round == 0 ? () -> 0 : random::nextGaussian);
        this.truth = new Kit("", Optional.of(made), standards);
    }

    private UncertainStation(Method method, Kit stated, Kit truth) {
        this.method = method;
        this.stated = stated;
        this.errors = InputUncertainty.NONE;
        this.round = 0;
        this.random = new Random(0);
        this.truth = truth;
    }

    /** A visit with no errors of its own, to standards on the same line. */
    UncertainStation revisited(Method other) {
        return new UncertainStation(other, stated, new Kit("", truth.line(), stated.standards()));
    }

    static List<String> standards(Method method) {
        return switch (method) {
            case GENERAL_FIT -> List.of("thru", "line-1", "line-2", "line-3", ATTENUATOR, "short", "open", "match");
            case TRL -> List.of("thru", "line-1", "short");
            case MULTILINE_TRL -> List.of("thru", "line-1", "line-2", "line-3", "short");
            case LAR -> List.of("thru", ATTENUATOR, "short");
            case LAR_L -> List.of("thru", ATTENUATOR, "line-1", "short");
            case LARR -> List.of("thru", ATTENUATOR, "short", "open");
            case LRM -> List.of("thru", "match", "short");
            case LRRM, SOLT, SOLR, ONE_PATH -> List.of("thru", "match", "short", "open");
            case ONE_PORT -> List.of("match", "short", "open");
        };
    }

    /** With those of the method's standards that this kit has. */
    Problem problem(Kit kit, Settings settings) {
        Map<String, Network> standards = new LinkedHashMap<>();
        Stream.concat(standards(settings.method()).stream(), Stream.of("resistor"))
                .filter(kit.standards()::containsKey)
                .forEach(id -> standards.put(id, measure(id)));
        return new Problem(
                kit, Readings.of(standards).withSwitchTerms(station(truth, 0).switchTerms()), settings, Map.of());
    }

    /** The amplifier, or for a one-port calibration a load, directly between the tips. */
    RawDevice device() {
        Network device = method == Method.ONE_PORT
                ? Network.twoPort(GRID, i -> Matrix2.diagonal(ONE_PORT_LOAD, ONE_PORT_LOAD))
                : trueDevice(method);
        double substrate = draw(UncertaintySource.SUBSTRATE_CAPACITANCE);
        Network raw = measureAtTips("device", device, substrate);
        if (method != Method.ONE_PATH) {
            return RawDevice.of(raw);
        }
        Network flipped =
                measureAtTips("flipped device", Network.twoPort(GRID, i -> ErrorBoxes.turned(device.s(i))), substrate);
        return new RawDevice(List.of(RawForms.joined(raw, flipped)), OptionalInt.empty(), RawForm.FLIPPED);
    }

    Network correctedBy(Calibration calibration) {
        RawDevice raw = device();
        return calibration.correct(raw.repeats().get(0), raw.form());
    }

    /** A reciprocal device with these series arms, in ohms. */
    Network lopsided(double series1, double series2) {
        String id = series1 + " and " + series2;
        TeeCircuit pad = new TeeCircuit(
                new TeeCircuit.Arm(series1, 0), new TeeCircuit.Arm(series2, 0), new TeeCircuit.Arm(90, 0));
        return station(truth.with(id, new Standard.Attenuator(6, Optional.empty(), Optional.of(pad))), 0)
                .measure(id);
    }

    static Network trueDevice(Method method) {
        return method == Method.ONE_PORT ? Network.onePort(GRID, i -> ONE_PORT_LOAD) : Device.AMPLIFIER.truth(GRID);
    }

    Network measure(String id) {
        Standard standard = truth.standard(id);
        return standard.type().isOnePort()
                        || ((method == Method.SOLT || method == Method.ONE_PATH) && id.equals("thru"))
                ? measureAtTips(id, offItsDefinition(standard), 0)
                : station(truth, 0).measure(id);
    }

    private Network measureAtTips(String name, Network s, double tipCapacitance) {
        Standard data = new Standard.Tabulated(
                Standard.Type.RECIPROCAL, "truth", Optional.of(new StandardData(new byte[0], s, true)));
        return station(truth.with("true " + name, data), tipCapacitance).measure("true " + name);
    }

    /** At the tips, from the telegrapher's equations. */
    private Network offItsDefinition(Standard standard) {
        Supplier<Complex> error =
                () -> new Complex(draw(UncertaintySource.DEFINITIONS), draw(UncertaintySource.DEFINITIONS));
        Complex first = error.get();
        Complex second = error.get();
        Complex through = error.get();
        double half = standard instanceof Standard.Reflect ? draw(UncertaintySource.REFLECT_ASYMMETRY) / 2 : 0;
        ProbeStation station = station(truth, 0);
        double capacitance = truth.line().orElseThrow().capacitance().orElseThrow();
        return Network.twoPort(GRID, i -> {
            double omega = GRID.omega(i);
            Complex gamma = station.gamma(i);
            Complex zc = gamma.dividedBy(Complex.imaginary(omega * capacitance));
            DoubleFunction<Matrix2> line = length -> {
                Complex rising = gamma.times(length).exp();
                Complex cosh = rising.plus(rising.reciprocal()).times(0.5);
                Complex sinh = rising.minus(cosh);
                return Parameters.abcdToS(
                        new Matrix2(cosh, sinh.times(zc), sinh.dividedBy(zc), cosh), Complex.real(50));
            };
            if (standard instanceof Standard.Line thru) {
                return line.apply(thru.length()).plus(new Matrix2(first, through, through, second));
            }
            Complex end = standard instanceof Standard.Match match
                    ? PseudoWaves.reflection(
                            new Complex(match.resistance(), omega * match.inductance()), Complex.real(50))
                    : ((Standard.Reflect) standard).reflection(omega, Complex.real(50));
            double offset = (standard instanceof Standard.Match match
                            ? match.offset()
                            : ((Standard.Reflect) standard).offset())
                    .orElseThrow();
            DoubleFunction<Complex> seen = length -> Checks.connect(line.apply(length), Matrix2.diagonal(end, end))
                    .m11()
                    .plus(first);
            return Matrix2.diagonal(seen.apply(offset + half), seen.apply(offset - half));
        });
    }

    private ProbeStation station(Kit kit, double tipCapacitance) {
        Imperfections imperfections = new Imperfections(
                errors.of(UncertaintySource.NOISE),
                errors.of(UncertaintySource.CONTACT),
                errors.of(UncertaintySource.PLACEMENT),
                errors.of(UncertaintySource.DRIFT),
                errors.of(UncertaintySource.CONTACT_RESISTANCE),
                errors.of(UncertaintySource.CONTACT_REFLECTION));
        return new ProbeStation(kit, GRID, imperfections, 1, new Landing(round, tipCapacitance));
    }

    private Standard asMade(Standard standard) {
        if (standard instanceof Standard.Line line && line.length() > 0) {
            return new Standard.Line(line.type(), line.length() + draw(UncertaintySource.LINE_LENGTH));
        }
        if (standard instanceof Standard.Match match) {
            return new Standard.Match(
                    match.resistance() + draw(UncertaintySource.DC_RESISTANCE), match.inductance(), match.offset());
        }
        if (standard instanceof Standard.SeriesResistor resistor) {
            return new Standard.SeriesResistor(
                    resistor.resistance() + draw(UncertaintySource.DC_RESISTANCE), resistor.inductance());
        }
        if (standard instanceof Standard.Attenuator pad && pad.model().isPresent()) {
            UnaryOperator<TeeCircuit.Arm> made = arm ->
                    new TeeCircuit.Arm(arm.resistance() + draw(UncertaintySource.DC_RESISTANCE), arm.inductance());
            return new Standard.Attenuator(
                    10,
                    Optional.empty(),
                    Optional.of(new TeeCircuit(
                            made.apply(PAD.series1()), made.apply(PAD.series2()), made.apply(PAD.shunt()))));
        }
        return standard;
    }

    private double draw(UncertaintySource source) {
        return errors.of(source) * random.nextGaussian();
    }
}
