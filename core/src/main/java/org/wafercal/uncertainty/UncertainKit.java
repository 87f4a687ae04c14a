package org.wafercal.uncertainty;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.kit.Termination;

/** A kit, with the ways in which its statements could be off. */
final class UncertainKit {
    private final Kit kit;
    private final Inputs.Slot capacitance;
    private final Map<String, Function<double[], Standard>> standards = new LinkedHashMap<>();

    /** Only the measured standards count. */
    UncertainKit(Kit kit, Set<String> measured, Settings settings, Inputs inputs) {
        InputUncertainty stated = settings.uncertainty();
        this.kit = kit;
        this.capacitance =
                kit.line().filter(line -> line.capacitance().isPresent()).isPresent()
                        ? inputs.add(UncertaintySource.LINE_CAPACITANCE, stated.of(UncertaintySource.LINE_CAPACITANCE))
                        : Inputs.Slot.NONE;
        kit.standards().forEach((id, standard) -> {
            if (measured.contains(id) && settings.method().uses(standard.type())) {
                standards.put(id, uncertain(standard, stated, inputs));
            }
        });
    }

    Kit moved(double[] draw) {
        Map<String, Standard> moved = new LinkedHashMap<>(kit.standards());
        standards.forEach((id, standard) -> moved.put(id, standard.apply(draw)));
        return new Kit(
                kit.name(),
                kit.line()
                        .map(line -> new LineMedium(
                                line.effectivePermittivity(),
                                line.capacitance().stream()
                                        .map(value -> value + capacitance.in(draw))
                                        .findFirst())),
                moved);
    }

    private static Function<double[], Standard> uncertain(Standard standard, InputUncertainty stated, Inputs inputs) {
        Supplier<Inputs.Slot> resistance =
                () -> inputs.add(UncertaintySource.DC_RESISTANCE, stated.of(UncertaintySource.DC_RESISTANCE));
        // A flush thru has no length that could be wrong.
        if (standard instanceof Standard.Line line && line.length() > 0) {
            Inputs.Slot length = inputs.add(UncertaintySource.LINE_LENGTH, stated.of(UncertaintySource.LINE_LENGTH));
            return draw -> new Standard.Line(line.type(), Math.max(0, line.length() + length.in(draw)));
        }
        if (standard instanceof Standard.Match match) {
            Inputs.Slot ohms = resistance.get();
            return draw -> new Standard.Match(match.resistance() + ohms.in(draw), match.inductance(), match.offset());
        }
        if (standard instanceof Standard.Datasheet sheet && sheet.type() == Standard.Type.MATCH) {
            Inputs.Slot ohms = resistance.get();
            Termination end = sheet.termination();
            return draw -> new Standard.Datasheet(
                    sheet.type(),
                    new Termination(
                            end.resistance() + ohms.in(draw),
                            end.inductance(),
                            end.capacitance(),
                            end.gapCapacitance(),
                            end.viaInductance()),
                    sheet.offset(),
                    sheet.offsetLine());
        }
        if (standard instanceof Standard.PerPort ports) {
            Function<double[], Standard> one = uncertain(ports.port1(), stated, inputs);
            Function<double[], Standard> two = uncertain(ports.port2(), stated, inputs);
            return draw -> new Standard.PerPort(one.apply(draw), two.apply(draw));
        }
        if (standard instanceof Standard.Attenuator pad) {
            boolean statesArms = pad.dcResistance().isPresent()
                    || pad.model().filter(TeeCircuit.class::isInstance).isPresent();
            List<Inputs.Slot> arms = Stream.generate(statesArms ? resistance : () -> Inputs.Slot.NONE)
                    .limit(3)
                    .toList();
            Optional<Function<double[], AttenuatorModel>> model =
                    pad.model().map(known -> uncertain(known, arms, inputs));
            return draw -> new Standard.Attenuator(
                    pad.attenuation(),
                    pad.dcResistance().map(tee -> moved(tee, arms, draw)),
                    model.map(known -> known.apply(draw)));
        }
        return draw -> standard;
    }

    private static Function<double[], AttenuatorModel> uncertain(
            AttenuatorModel model, List<Inputs.Slot> arms, Inputs inputs) {
        if (model instanceof MeasuredModel measured) {
            Input input = new Input(
                    UncertaintySource.ATTENUATOR_MODEL,
                    "model " + measured.origin().reading(),
                    measured.uncertainty().degreesOfFreedom());
            List<Inputs.Slot> errors = measured.uncertainty().columns().stream()
                    .map(column -> inputs.add(input, 1))
                    .toList();
            return draw -> measured.movedBy(
                    errors.stream().mapToDouble(slot -> slot.in(draw)).toArray());
        }
        return draw -> model instanceof TeeCircuit tee ? moved(tee, arms, draw) : model;
    }

    private static TeeCircuit moved(TeeCircuit tee, List<Inputs.Slot> arms, double[] draw) {
        BiFunction<TeeCircuit.Arm, Integer, TeeCircuit.Arm> arm = (old, n) ->
                new TeeCircuit.Arm(Math.max(0, old.resistance() + arms.get(n).in(draw)), old.inductance());
        return new TeeCircuit(arm.apply(tee.series1(), 0), arm.apply(tee.series2(), 1), arm.apply(tee.shunt(), 2));
    }
}
