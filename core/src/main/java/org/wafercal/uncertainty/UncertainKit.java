package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.kit.Termination;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.standards.KitLine;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.FrequencyGrid;

/** A kit, with the ways in which its statements could be off. */
final class UncertainKit {
    private final Kit kit;
    private final Inputs inputs;
    private final Inputs.Slot capacitance;

    /** The real and the imaginary part of the table's Zc. Its errors are taken to be common to all frequencies. */
    private final List<Inputs.Slot> tableParts;

    private final Map<String, Function<double[], Standard>> standards = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private Optional<UncertainLine> line = Optional.empty();

    /** Only the standards with these ids count. */
    UncertainKit(Kit kit, List<String> used, Inputs inputs) {
        this.kit = kit;
        this.inputs = inputs;
        boolean isStated = kit.line()
                .filter(medium ->
                        medium.capacitance().isPresent() && medium.impedance().isEmpty())
                .isPresent();
        capacitance = isStated ? inputs.add(UncertaintySource.LINE_CAPACITANCE) : Inputs.Slot.NONE;
        double tableSize =
                kit.impedance().flatMap(LineImpedanceTable::uncertainty).isPresent() ? 1 : 0;
        tableParts = Lists.of(2, n -> inputs.add(Input.stated(UncertaintySource.LINE_IMPEDANCE), tableSize));
        if (kit.impedance().isPresent() && tableSize == 0) {
            notes.add(
                    "The kit's impedance table has no uncertainty, so the budget takes Zc as exact. Give it the columns u_zc_re and u_zc_im.");
        }
        used.forEach(id -> standards.put(id, uncertain(kit.standard(id))));
    }

    /** What the user should know about the line's share of the budget. */
    List<String> notes() {
        return notes;
    }

    /** Whether the kit states every size of the unmeasured line, so that none is assumed. */
    boolean isLineStated() {
        return line.flatMap(UncertainLine::note).isEmpty();
    }

    /** Adds the inputs of the kit's line, if this calibration depends on it without measuring it. */
    void countLineOf(Calibration solved) {
        KitLine.takenBy(solved, kit).ifPresent(taken -> count(taken, solved));
    }

    private void count(KitLine taken, Calibration solved) {
        FrequencyGrid grid = solved.grid();
        // Beside a model that is relative to the lines, a capacitance would change what the method solves for.
        boolean usesRelativeModel = MethodDefinition.of(solved).has(MethodDefinition.Trait.ATTENUATOR_MODEL)
                && standards.keySet().stream()
                        .anyMatch(id -> kit.standard(id) instanceof Standard.Attenuator pad
                                && pad.model().orElse(null) instanceof MeasuredModel model
                                && model.relativeToLines());
        taken.storedWithin(grid).ifPresent(stored -> {
            standards.computeIfAbsent(stored.id(), id -> {
                double attenuation = ((Standard.Attenuator) kit.standard(id)).attenuation();
                return uncertain(new Standard.Attenuator(attenuation, Optional.empty(), Optional.of(stored.model())));
            });
            if (stored.model().uncertainty().columns().isEmpty()) {
                notes.add(
                        "The γ that is stored with \"" + stored.id()
                                + "\" has no covariance, so the budget takes it as exact. Characterise the attenuator with a calibration whose recipe states its uncertainty.");
            }
        });
        if (taken.tabulatedGamma().isPresent() && !taken.isStoredThroughout(grid)) {
            notes.add("The budget takes the γ of the kit's impedance table as exact.");
        }
        line = Optional.of(new UncertainLine(taken, grid, !taken.knowsImpedance() && !usesRelativeModel, inputs));
        line.flatMap(UncertainLine::note).ifPresent(notes::add);
    }

    Kit moved(double[] draw) {
        Map<String, Standard> moved = new LinkedHashMap<>(kit.standards());
        standards.forEach((id, standard) -> moved.put(id, standard.apply(draw)));
        Kit result = new Kit(kit.name(), line.map(typed -> typed.moved(draw)).or(kit::line), moved);
        if (kit.impedance().isPresent()) {
            return result.withImpedance(kit.impedance()
                    .get()
                    .movedBy(tableParts.get(0).in(draw), tableParts.get(1).in(draw)));
        }
        OptionalDouble stated = kit.line().map(LineMedium::capacitance).orElse(OptionalDouble.empty());
        return stated.isPresent() ? result.withCapacitance(stated.getAsDouble() + capacitance.in(draw)) : result;
    }

    private Function<double[], Standard> uncertain(Standard standard) {
        // A flush thru has no length that could be wrong.
        if (standard instanceof Standard.Line piece && piece.length() > 0) {
            Inputs.Slot length = inputs.add(UncertaintySource.LINE_LENGTH);
            return draw -> new Standard.Line(piece.type(), Math.max(0, piece.length() + length.in(draw)));
        }
        if (standard instanceof Standard.DelayThru thru && thru.delay() > 0) {
            Inputs.Slot length = inputs.add(UncertaintySource.LINE_LENGTH);
            double speed = SelectedStandards.speed(kit);
            return draw -> new Standard.DelayThru(Math.max(0, thru.delay() + length.in(draw) / speed));
        }
        if (standard instanceof Standard.Match match) {
            Inputs.Slot ohms = inputs.add(UncertaintySource.DC_RESISTANCE);
            return draw -> new Standard.Match(match.resistance() + ohms.in(draw), match.inductance(), match.offset());
        }
        if (standard instanceof Standard.SeriesResistor resistor) {
            Inputs.Slot ohms = inputs.add(UncertaintySource.DC_RESISTANCE);
            return draw -> new Standard.SeriesResistor(resistor.resistance() + ohms.in(draw), resistor.inductance());
        }
        if (standard instanceof Standard.Datasheet sheet && sheet.type() == Standard.Type.MATCH) {
            Inputs.Slot ohms = inputs.add(UncertaintySource.DC_RESISTANCE);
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
            Function<double[], Standard> one = uncertain(ports.port1());
            Function<double[], Standard> two = uncertain(ports.port2());
            return draw -> new Standard.PerPort(one.apply(draw), two.apply(draw));
        }
        if (standard instanceof Standard.Attenuator pad) {
            boolean statesArms = pad.dcResistance().isPresent()
                    || pad.model().filter(TeeCircuit.class::isInstance).isPresent();
            List<Inputs.Slot> arms =
                    Lists.of(3, n -> statesArms ? inputs.add(UncertaintySource.DC_RESISTANCE) : Inputs.Slot.NONE);
            Optional<Function<double[], AttenuatorModel>> model = pad.model().map(known -> uncertain(known, arms));
            return draw -> new Standard.Attenuator(
                    pad.attenuation(),
                    pad.dcResistance().map(tee -> moved(tee, arms, draw)),
                    model.map(known -> known.apply(draw)));
        }
        return draw -> standard;
    }

    private Function<double[], AttenuatorModel> uncertain(AttenuatorModel model, List<Inputs.Slot> arms) {
        if (model instanceof MeasuredModel measured) {
            String group = "model " + measured.origin().reading();
            Input input = new Input(
                    UncertaintySource.ATTENUATOR_MODEL,
                    group,
                    measured.uncertainty().degreesOfFreedom());
            List<Inputs.Slot> errors = Lists.of(measured.uncertainty().columns().size(), n -> inputs.add(input, 1));
            return draw -> measured.movedBy(Inputs.deviations(errors, draw));
        }
        return draw -> model instanceof TeeCircuit tee ? moved(tee, arms, draw) : model;
    }

    private static TeeCircuit moved(TeeCircuit tee, List<Inputs.Slot> arms, double[] draw) {
        BiFunction<TeeCircuit.Arm, Integer, TeeCircuit.Arm> arm = (old, n) ->
                new TeeCircuit.Arm(Math.max(0, old.resistance() + arms.get(n).in(draw)), old.inductance());
        return new TeeCircuit(arm.apply(tee.series1(), 0), arm.apply(tee.series2(), 1), arm.apply(tee.shunt(), 2));
    }
}
