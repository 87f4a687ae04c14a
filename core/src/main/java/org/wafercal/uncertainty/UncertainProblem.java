package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.method.ReciprocalSwitchTerms;
import org.wafercal.network.Network;

/** A calibration's inputs, with every way in which they could be off. The linear and the Monte Carlo method share it. */
final class UncertainProblem {
    final Problem problem;
    final Inputs inputs = new Inputs();

    /** Each raw reading once: the standards that the method uses first, in the order of their ids. */
    final List<UncertainReading> readings = new ArrayList<>();

    private final List<String> ids;
    private final Optional<UncertainReading> isolation;
    private final List<UncertainReading> reciprocalDevices;
    private final UncertainKit kit;
    private final Inputs.Slot substrate;
    private @Nullable ProbeTipModel tips;

    /** Inputs for the solver. */
    record Moved(Kit kit, Readings readings, Settings settings) {}

    UncertainProblem(Problem problem) {
        InputUncertainty stated = problem.settings().uncertainty();
        stated.definitions()
                .keySet()
                .forEach(id -> InputException.naming(
                        "uncertainty.definitions", () -> problem.kit().standard(id)));
        this.problem = problem;
        // In the kit's order, so that a draw does not depend on the order of a map.
        this.ids = problem.kit().standards().keySet().stream()
                .filter(id -> problem.readings().standards().containsKey(id)
                        && problem.settings()
                                .method()
                                .uses(problem.kit().standard(id).type()))
                .toList();
        this.kit = new UncertainKit(problem.kit(), Set.copyOf(ids), problem.settings(), inputs);
        this.substrate =
                inputs.add(UncertaintySource.SUBSTRATE_CAPACITANCE, stated.of(UncertaintySource.SUBSTRATE_CAPACITANCE));
        for (String id : ids) {
            readings.add(new UncertainReading(
                    "standard " + id,
                    Objects.requireNonNull(problem.readings().standards().get(id)),
                    problem.repeats().getOrDefault(id, List.of()),
                    stated,
                    own(id),
                    this::tips,
                    inputs));
        }
        this.isolation = problem.readings().isolationReading().map(this::withNoiseAlone);
        // A standard that serves as one of them brings the same noise to both uses.
        this.reciprocalDevices = problem.reciprocalDevices().stream()
                .map(device -> readings.stream()
                        .filter(known -> known.isIn(device))
                        .findFirst()
                        .orElseGet(() -> withNoiseAlone(device)))
                .toList();
    }

    private UncertainReading withNoiseAlone(Network raw) {
        InputUncertainty noise = InputUncertainty.NONE.with(
                UncertaintySource.NOISE, problem.settings().uncertainty().of(UncertaintySource.NOISE));
        readings.add(new UncertainReading("", raw, List.of(), noise, UncertainReading.Own.NONE, this::tips, inputs));
        return readings.get(readings.size() - 1);
    }

    /** A device's reading on the calibration's grid, whose own inputs are added to the given ones. */
    UncertainReading device(Network mean, List<Network> repeats, Inputs ofDevice) {
        return new UncertainReading(
                "device",
                mean,
                repeats,
                problem.settings().uncertainty(),
                UncertainReading.Own.NONE,
                this::tips,
                ofDevice);
    }

    /** With the kit and the settings moved by a draw, and each reading as the function gives it. */
    Moved moved(double[] draw, Function<UncertainReading, Network> reading) {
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
        return new Moved(
                kit.moved(draw),
                moved,
                problem.settings()
                        .withSubstrateCapacitance(problem.settings().substrateCapacitance() + substrate.in(draw)));
    }

    /** The id of the standard whose reading this is, if it is one. */
    Optional<String> standardIn(Network raw) {
        return IntStream.range(0, ids.size())
                .filter(n -> readings.get(n).isIn(raw))
                .mapToObj(ids::get)
                .findFirst();
    }

    /** What the user should know about the budget. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        InputUncertainty stated = problem.settings().uncertainty();
        problem.repeats().entrySet().stream()
                .filter(repeats -> repeats.getValue().size() > 1 && !UncertainReading.scatters(repeats.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(id -> notes.add("The repeats of \"" + id + "\" are identical, so they count as one reading."));
        if (stated.of(UncertaintySource.NOISE) > 0
                && inputs.all().stream().anyMatch(input -> input.source() == UncertaintySource.REPEATS)) {
            notes.add(
                    "For the standards with repeats, their scatter takes the place of the stated noise, which it includes.");
        }
        for (String id : ids) {
            if (method().has(Trait.ATTENUATOR_MODEL)
                    && problem.kit().standard(id) instanceof Standard.Attenuator pad
                    && pad.model()
                            .filter(model -> !(model instanceof TeeCircuit)
                                    && !(model instanceof MeasuredModel measured
                                            && !measured.uncertainty().columns().isEmpty()))
                            .isPresent()) {
                notes.add(
                        "The model of \"" + id
                                + "\" has no covariance, so the budget leaves out the reference impedance. Characterise it with a calibration whose recipe states its uncertainty.");
            }
        }
        return notes;
    }

    private MethodDefinition method() {
        return MethodDefinition.of(problem.settings().method());
    }

    private synchronized ProbeTipModel tips() {
        if (tips == null) {
            tips = new ProbeTipModel(problem);
        }
        return tips;
    }

    private UncertainReading.Own own(String id) {
        InputUncertainty stated = problem.settings().uncertainty();
        Standard.Type type = problem.kit().standard(id).type();
        boolean reflect = type == Standard.Type.SHORT || type == Standard.Type.OPEN;
        boolean onePort = type.isOnePort();
        // A line's own definition is its length. Only SOLT takes all of its thru as known.
        boolean known = onePort || (type == Standard.Type.THRU && method().errorModel() == ErrorModel.TWELVE_TERM);
        double definition = stated.definitions().getOrDefault(id, known ? stated.of(UncertaintySource.DEFINITIONS) : 0);
        Supplier<Inputs.Slot> slot = () -> inputs.add(UncertaintySource.DEFINITIONS, definition);
        List<Inputs.Slot> s11 = Stream.generate(slot).limit(2).toList();
        List<Inputs.Slot> s21 = Stream.generate(onePort ? () -> Inputs.Slot.NONE : slot)
                .limit(2)
                .toList();
        // Where one standard serves both ports, its error is the same on both.
        List<Inputs.Slot> s22 = onePort && !(problem.kit().standard(id) instanceof Standard.PerPort)
                ? s11
                : Stream.generate(slot).limit(2).toList();
        return new UncertainReading.Own(
                reflect
                        ? inputs.add(
                                UncertaintySource.REFLECT_ASYMMETRY, stated.of(UncertaintySource.REFLECT_ASYMMETRY))
                        : Inputs.Slot.NONE,
                Stream.of(s11, s21, s22).flatMap(List::stream).toList());
    }
}
