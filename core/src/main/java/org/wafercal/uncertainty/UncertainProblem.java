package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.ErrorModel;
import org.wafercal.calibration.definition.MethodDefinition.Trait;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.ReciprocalSwitchTerms;
import org.wafercal.network.Network;

/** A calibration's inputs, with every way in which they could be off. The linear and the Monte Carlo method share it. */
final class UncertainProblem {
    final Problem problem;
    final Inputs inputs;
    final SourceSizes sizes;

    /** Each raw reading once: the standards that the method uses first, in the order of their ids. */
    final List<UncertainReading> readings = new ArrayList<>();

    private final MethodDefinition method;
    private final List<String> ids;
    private final Optional<UncertainReading> isolation;
    private final List<UncertainReading> reciprocalDevices;
    private final UncertainKit kit;
    private final Inputs.Slot substrate;
    private @Nullable ProbeTipModel tips;

    UncertainProblem(Problem problem) {
        this.problem = problem;
        Settings settings = problem.settings();
        method = MethodDefinition.of(settings.method());
        sizes = new SourceSizes(problem);
        inputs = new Inputs(settings.uncertainty());
        for (String id : inputs.stated.definitions().keySet()) {
            InputException.naming("uncertainty.definitions", () -> problem.kit().standard(id));
        }
        Map<String, Network> measured = problem.readings().standards();
        // In the kit's order, so that a draw does not depend on the order of a map.
        ids = problem.kit().standards().keySet().stream()
                .filter(measured::containsKey)
                .filter(id -> settings.method().uses(problem.kit().standard(id).type()))
                .toList();
        kit = new UncertainKit(problem.kit(), ids, inputs);
        substrate = inputs.add(UncertaintySource.SUBSTRATE_CAPACITANCE);
        for (String id : ids) {
            Network mean = Objects.requireNonNull(measured.get(id));
            List<Network> repeats = problem.repeats().getOrDefault(id, List.of());
            readings.add(new UncertainReading("standard " + id, mean, repeats, own(id), this::tips, inputs));
        }
        isolation = problem.readings().isolationReading().map(this::withNoiseAlone);
        // A standard that serves as one of them brings the same noise to both uses.
        reciprocalDevices = problem.reciprocalDevices().stream()
                .map(device -> readings.stream()
                        .filter(known -> known.isIn(device))
                        .findFirst()
                        .orElseGet(() -> withNoiseAlone(device)))
                .toList();
    }

    private UncertainReading withNoiseAlone(Network raw) {
        double noise = inputs.stated.of(UncertaintySource.NOISE);
        Inputs alone = new Inputs(InputUncertainty.NONE.with(UncertaintySource.NOISE, noise));
        readings.add(new UncertainReading("", raw, List.of(), List.of(), this::tips, alone));
        return readings.get(readings.size() - 1);
    }

    /** With the kit and the settings moved by a draw, and each reading as the function gives it. */
    Problem moved(double[] draw, Function<UncertainReading, Network> reading) {
        Map<UncertainReading, Network> drawn = new HashMap<>();
        Function<UncertainReading, Network> once = each -> drawn.computeIfAbsent(each, reading);
        Map<String, Network> standards = new LinkedHashMap<>(problem.readings().standards());
        for (int n = 0; n < ids.size(); n++) {
            standards.put(ids.get(n), once.apply(readings.get(n)));
        }
        Optional<Network> leakage = isolation.map(once);
        Readings plain = problem.readings().withStandards(standards);
        Readings moved = leakage.map(plain::withIsolation).orElse(plain);
        if (!reciprocalDevices.isEmpty()) {
            Map<String, Network> devices = new LinkedHashMap<>();
            reciprocalDevices.forEach(device -> devices.put("number " + (devices.size() + 1), once.apply(device)));
            moved = moved.withSwitchTerms(ReciprocalSwitchTerms.solve(devices, leakage, warning -> {}));
        }
        double capacitance = problem.settings().substrateCapacitance() + substrate.in(draw);
        return new Problem(kit.moved(draw), moved, problem.settings().withSubstrateCapacitance(capacitance), Map.of());
    }

    /** Says so if a device is one of the standards' own readings. */
    List<String> notesOn(RawDevice device) {
        for (Network repeat : device.repeats()) {
            for (int n = 0; n < ids.size(); n++) {
                if (readings.get(n).isIn(repeat)) {
                    return List.of("The device is the calibration's own reading of \"" + ids.get(n)
                            + "\", but the budget takes it as independent. Measure the device anew.");
                }
            }
        }
        return List.of();
    }

    /** What the user should know about the budget. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        problem.repeats().entrySet().stream()
                .filter(repeats -> repeats.getValue().size() > 1 && !UncertainReading.scatters(repeats.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(id -> notes.add("The repeats of \"" + id + "\" are identical, so they count as one reading."));
        if (inputs.stated.of(UncertaintySource.NOISE) > 0
                && inputs.all.stream().anyMatch(input -> input.source() == UncertaintySource.REPEATS)) {
            notes.add(
                    "For the standards with repeats, their scatter takes the place of the stated noise, which it includes.");
        }
        for (String id : ids) {
            if (method.has(Trait.ATTENUATOR_MODEL)
                    && problem.kit().standard(id) instanceof Standard.Attenuator pad
                    && pad.model().isPresent()
                    && !(pad.model().get() instanceof TeeCircuit)
                    && !(pad.model().get() instanceof MeasuredModel measured
                            && !measured.uncertainty().columns().isEmpty())) {
                notes.add(
                        "The model of \"" + id
                                + "\" has no covariance, so the budget leaves out the reference impedance. Characterise it with a calibration whose recipe states its uncertainty.");
            }
        }
        return notes;
    }

    synchronized ProbeTipModel tips() {
        if (tips == null) {
            tips = new ProbeTipModel(problem);
        }
        return tips;
    }

    /** A standard's asymmetry, and then the parts of S11, of S21 = S12 and of S22 in its definition. */
    private List<Inputs.Slot> own(String id) {
        Standard standard = problem.kit().standard(id);
        Standard.Type type = standard.type();
        boolean reflect = type == Standard.Type.SHORT || type == Standard.Type.OPEN;
        // A line's own definition is its length. Only SOLT takes all of its thru as known.
        boolean known =
                type.isOnePort() || (type == Standard.Type.THRU && method.errorModel() == ErrorModel.TWELVE_TERM);
        double general = known ? inputs.stated.of(UncertaintySource.DEFINITIONS) : 0;
        double definition = inputs.stated.definitions().getOrDefault(id, general);
        IntFunction<Inputs.Slot> part = n -> inputs.add(Input.stated(UncertaintySource.DEFINITIONS), definition);
        List<Inputs.Slot> s11 = Lists.of(2, part);
        List<Inputs.Slot> s21 = Lists.of(2, type.isOnePort() ? n -> Inputs.Slot.NONE : part);
        // Where one standard serves both ports, its error is the same on both.
        List<Inputs.Slot> s22 = type.isOnePort() && !(standard instanceof Standard.PerPort) ? s11 : Lists.of(2, part);
        Inputs.Slot asymmetry = reflect ? inputs.add(UncertaintySource.REFLECT_ASYMMETRY) : Inputs.Slot.NONE;
        return Stream.of(List.of(asymmetry), s11, s21, s22)
                .flatMap(List::stream)
                .toList();
    }
}
