package org.wafercal.uncertainty;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/**
 * The simulator with a true kit that differs from the stated one. It knows nothing of how the budget models a source:
 * contacts are chain matrices at the simulated tips, and lengths and resistances are those of another kit.
 */
final class UncertainStation {
    static final InputUncertainty NOISE = InputUncertainty.NONE.with(UncertaintySource.NOISE, 3e-4);
    static final InputUncertainty ALL = NOISE.with(UncertaintySource.CONTACT, 0.1e-15)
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
    private static final double ONE_PORT_OHMS = 120;
    static final String ATTENUATOR = "attenuator-10db";
    static final Kit KIT = Kits.bundled("gaas")
            .with("match", new Standard.Match(51, 9e-12, OptionalDouble.empty()))
            .with(
                    ATTENUATOR,
                    new Standard.Attenuator(
                            10,
                            Optional.of(new TeeCircuit(
                                    new TeeCircuit.Arm(25.7, 0),
                                    new TeeCircuit.Arm(26.9, 0),
                                    new TeeCircuit.Arm(35.9, 0))),
                            Optional.of(PAD)));

    /** For the methods that measure no line: with nothing between the tips, their assumptions hold exactly. */
    private static final Kit FLUSH = KIT.with("thru", new Standard.Line(Standard.Type.THRU, 0))
            .with("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 5e-12))
            .with("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 8e-15));

    final Kit stated;
    private final Method method;
    private final InputUncertainty errors;
    private final Random random;
    private final int round;
    private final Kit truth;

    /** One visit, with each stated source drawn anew. */
    UncertainStation(Method method, InputUncertainty errors, int round) {
        this.method = method;
        this.stated = method.uses(Standard.Type.LINE) || method == Method.LAR ? KIT : FLUSH;
        this.errors = errors;
        this.round = round;
        this.random = new Random(new SplittableRandom(round).nextLong());
        Map<String, Standard> standards = new LinkedHashMap<>(stated.standards());
        standards.replaceAll((id, standard) -> asMade(standard));
        LineMedium line = KIT.line().orElseThrow();

        this.truth = new Kit(
                "",
                Optional.of(new LineMedium(
                        line.effectivePermittivity(),
                        OptionalDouble.of(
                                line.capacitance().orElseThrow() + draw(UncertaintySource.LINE_CAPACITANCE)))),
                standards);
    }

    static List<String> standards(Method method) {
        return switch (method) {
            case GENERAL_FIT -> List.of("thru", "line-1", "line-2", "line-3", ATTENUATOR, "short", "open");
            case TRL -> List.of("thru", "line-1", "short");
            case MULTILINE_TRL -> List.of("thru", "line-1", "line-2", "line-3", "short");
            case LAR -> List.of("thru", ATTENUATOR, "short");
            case LAR_L -> List.of("thru", ATTENUATOR, "line-1", "short");
            case LARR -> List.of("thru", ATTENUATOR, "short", "open");
            case LRM -> List.of("thru", "match", "short");
            case LRRM, SOLT, SOLR -> List.of("thru", "match", "short", "open");
            case ONE_PORT -> List.of("match", "short", "open");
        };
    }

    Problem problem(Kit kit, Settings settings) {
        Map<String, Network> standards = new LinkedHashMap<>();
        standards(settings.method()).forEach(id -> standards.put(id, measure(id)));
        return new Problem(
                kit, Readings.of(standards).withSwitchTerms(station(truth, 0).switchTerms()), settings, Map.of());
    }

    /** The amplifier, or for a one-port calibration a match that it does not know. */
    Network device() {
        double tip = draw(UncertaintySource.SUBSTRATE_CAPACITANCE);
        return method == Method.ONE_PORT
                ? station(truth.with("device", new Standard.Match(ONE_PORT_OHMS, 0, OptionalDouble.empty())), tip)
                        .measure("device")
                : station(truth, tip).measure(Device.AMPLIFIER);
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
        return method == Method.ONE_PORT
                ? Network.onePort(GRID, i -> Complex.real((ONE_PORT_OHMS - 50) / (ONE_PORT_OHMS + 50)))
                : Device.AMPLIFIER.truth(GRID);
    }

    Network measure(String id) {
        if (stated.equals(FLUSH)
                && (truth.standard(id).type().isOnePort() || (method == Method.SOLT && id.equals("thru")))) {
            return station(truth.with("true " + id, offItsDefinition(truth.standard(id))), 0)
                    .measure("true " + id);
        }
        if (!(truth.standard(id) instanceof Standard.Reflect reflect)) {
            return station(truth, 0).measure(id);
        }
        double half = draw(UncertaintySource.REFLECT_ASYMMETRY) / 2;
        double offset = reflect.offset().orElse(((Standard.Line) truth.standard("thru")).length() / 2);
        DoubleFunction<Network> at = shift -> station(
                        truth.with(
                                id,
                                new Standard.Reflect(
                                        reflect.type(), OptionalDouble.of(offset + shift), reflect.parasitic())),
                        0)
                .measure(id);
        Network one = at.apply(half);
        Network two = half == 0 ? one : at.apply(-half);
        return Network.twoPort(
                GRID,
                i -> new Matrix2(
                        one.s(i).m11(), one.s(i).m12(), one.s(i).m21(), two.s(i).m22()));
    }

    private Standard offItsDefinition(Standard standard) {
        Supplier<Complex> error =
                () -> new Complex(draw(UncertaintySource.DEFINITIONS), draw(UncertaintySource.DEFINITIONS));
        Complex first = error.get();
        Complex second = error.get();
        Complex transmission = Complex.ONE.plus(error.get());
        double asymmetry = standard instanceof Standard.Reflect ? draw(UncertaintySource.REFLECT_ASYMMETRY) : 0;
        Network data = Network.twoPort(GRID, i -> {
            double omega = GRID.omega(i);
            if (!standard.type().isOnePort()) {
                return new Matrix2(first, transmission, transmission, second);
            }
            Complex defined = standard instanceof Standard.Match match
                    ? PseudoWaves.reflection(
                            new Complex(match.resistance(), omega * match.inductance()), Complex.real(50))
                    : ((Standard.Reflect) standard).reflection(omega, Complex.real(50));
            Complex turn = Propagation.lossless(6.95, omega).times(asymmetry).exp();
            return Matrix2.diagonal(
                    defined.plus(first).times(turn), defined.plus(first).dividedBy(turn));
        });
        return new Standard.Tabulated(standard.type(), "truth", Optional.of(new StandardData(new byte[0], data, true)));
    }

    private ProbeStation station(Kit kit, double tipCapacitance) {
        Imperfections imperfections = new Imperfections(
                errors.of(UncertaintySource.NOISE),
                errors.of(UncertaintySource.CONTACT),
                errors.of(UncertaintySource.PLACEMENT));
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
