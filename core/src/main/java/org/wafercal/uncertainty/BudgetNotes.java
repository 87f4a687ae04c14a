package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.network.FrequencyGrid;

/** What the user should know about a budget. */
final class BudgetNotes {
    private final UncertainProblem model;
    private final Problem problem;
    private final InputUncertainty stated;
    private final Set<UncertaintySource> inPlay;
    private final List<String> notes = new ArrayList<>();

    private BudgetNotes(UncertainProblem model, Set<UncertaintySource> inPlay) {
        this.model = model;
        this.inPlay = inPlay;
        problem = model.problem;
        stated = model.sizes.stated;
    }

    /** Those that do not depend on which reading the device is. */
    static List<String> ofCalibration(UncertainProblem model, Set<UncertaintySource> inPlay, RawDevice device) {
        BudgetNotes all = new BudgetNotes(model, inPlay);
        model.sizes.station.ifPresent(all::station);
        all.repeats(device);
        all.storedInputs();
        all.notes.addAll(model.kit.notes());
        all.sources(device);
        return all.notes;
    }

    /** Says so if a device is one of the standards' own readings. */
    static List<String> ofDevice(UncertainProblem model, RawDevice device) {
        return model.standards.entrySet().stream()
                .filter(standard -> device.repeats().stream().anyMatch(standard.getValue()::isIn))
                .limit(1)
                .map(standard -> "The device is the calibration's own reading of \"" + standard.getKey()
                        + "\", but the budget takes it as independent. Measure the device anew.")
                .toList();
    }

    private void station(StationProfile station) {
        String sources = titles(StationProfile.SOURCES.stream().filter(source -> station.size(source, 0) > 0));
        String standards =
                station.standards().stream().map(id -> "\"" + id + "\"").collect(Collectors.joining(", "));
        notes.add(
                station.origin()
                                .map(origin ->
                                        "These sources come from the station profile of %s, which was estimated from %sthe standards %s: %s."
                                                .formatted(
                                                        origin.date(),
                                                        origin.simulated() ? "simulated measurements of " : "",
                                                        standards,
                                                        sources))
                                .orElse("These sources were estimated from the standards %s: %s."
                                        .formatted(standards, sources))
                        + " An error that is common to all standards, such as a wrong capacitance or definition, cannot be seen in them. State it as a source.");
        if (stated.fromData() && !model.sizes.isOwnEstimate()) {
            notes.add("This calibration's standards are too few for an estimate of their own, so the profile is used.");
        }
        FrequencyGrid grid = model.sizes.grid;
        String beyond = grid.describe(i -> !station.band().contains(grid.hertz(i))
                && model.solver.nominal().status(i) != Quality.Status.UNSOLVED);
        if (!beyond.isEmpty()) {
            notes.add(
                    "The station's scatter is known from %s. At %s it is extrapolated from the nearer end, and the uncertainty may be too small."
                            .formatted(station.band(), beyond));
        }
        String both = titles(stated.stated().keySet().stream().filter(source -> model.sizes.covered(source, 0) > 0));
        if (!both.isEmpty()) {
            notes.add("These sources are both stated and estimated, and the larger size counts at each frequency: "
                    + both + ".");
        }
        if (model.sizes.ofKit(UncertaintySource.LINE_LENGTH) < stated.of(UncertaintySource.LINE_LENGTH)) {
            notes.add(
                    "The estimated probe placement includes errors of length, so uncertainty.lineLength adds only what exceeds it.");
        }
    }

    private void repeats(RawDevice device) {
        problem.repeats().entrySet().stream()
                .filter(repeats -> repeats.getValue().size() > UncertainReading.count(repeats.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(id -> notes.add("The repeats of \"" + id + "\" are identical, so they count as one reading."));
        boolean typeA = model.inputs.all.stream().anyMatch(input -> input.source() == UncertaintySource.REPEATS);
        if (stated.of(UncertaintySource.NOISE) > 0 && typeA && !model.sizes.isOwnEstimate()) {
            notes.add(
                    "For the standards with repeats, their scatter takes the place of the stated noise, which it includes.");
        }
        if (model.sizes.averaged > 1) {
            notes.add(
                    "The estimate is that of the standards' mean measurements, so it includes the scatter of their repeats."
                            + (UncertainReading.count(device.repeats()) > 1
                                    ? ""
                                    : " The device's single measurement is given more noise for that. Give repeats of it to include all that changes between sweeps."));
        }
        if (model.sizes.station.isPresent() && inPlay.contains(UncertaintySource.REPEATS)) {
            notes.add("Repeats add only the scatter that exceeds the station's noise and drift.");
        }
    }

    private void storedInputs() {
        for (String id : model.standards.keySet()) {
            if (MethodDefinition.of(problem.settings().method()).has(MethodDefinition.Trait.ATTENUATOR_MODEL)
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
        for (int port = 1; port <= 2; port++) {
            if (problem.readings().deembedded(port).isPresent()
                    && !problem.deembedded().containsKey(port)) {
                notes.add(
                        "The two-port that is de-embedded on port " + port
                                + " has no covariance, so the budget takes it as exact. Give it as a .sdatcv, or keep its .sdatcv beside it, and solve again.");
            }
        }
    }

    private void sources(RawDevice device) {
        if (inPlay.isEmpty()) {
            notes.add(
                    "No source of uncertainty is stated, so every uncertainty is zero. Add \"uncertainty\" to the recipe, such as {\"fromData\": true} with redundant standards, and solve again.");
        } else if (model.sizes.of(UncertaintySource.NOISE).isEmpty()
                && model.sizes.station.isEmpty()
                && UncertainReading.count(device.repeats()) == 1) {
            notes.add(
                    "The noise of the device's own reading is not included. State uncertainty.noise, or give repeats of the device.");
        }
        for (UncertaintySource source : stated.stated().keySet()) {
            if (!inPlay.contains(source)
                    && source != UncertaintySource.NOISE
                    && model.sizes.ofKit(source) > 0
                    && model.sizes.covered(source, 0) == 0) {
                notes.add("uncertainty." + source.id() + " applies to nothing in this calibration.");
            }
        }
        String examples = titles(stated.examples().stream().filter(inPlay::contains));
        if (!examples.isEmpty()) {
            notes.add("These sources have example values, which were measured on no station: " + examples + ".");
        }
        if (!inPlay.isEmpty()
                && model.sizes.station.isEmpty()
                && StationEstimate.isPossible(
                        problem.kit(), problem.readings().standards().keySet(), problem.settings())) {
            notes.add(
                    "Real contacts often scatter more than stated sources or repeats show. These standards allow \"fromData\": true, which measures that.");
        }
        if (inPlay.contains(UncertaintySource.CROSSTALK)) {
            notes.add(
                    model.solver.nominal().removesCrosstalk()
                            ? "The method takes its thru and any attenuator to be free of crosstalk, and that is counted. The general fit allows for it."
                            : "The reflects transmit more than the stated or estimated noise, and that is counted as crosstalk in S21 and S12. A device with another distance between the probes can have more or less.");
        }
        if (inPlay.contains(UncertaintySource.MODEL_MISFIT)) {
            notes.add(
                    "The model of the attenuator or the match misses its measurement by more than the other sources explain, and that is counted as its misfit.");
        }
        if (model.solver.nominal().impedance() instanceof ReferenceImpedance.Native) {
            notes.add(
                    "The values are referred to a native impedance, and how far that is from 50 Ω is not part of their uncertainty.");
        }
    }

    private static String titles(Stream<UncertaintySource> sources) {
        return sources.map(UncertaintySource::title).collect(Collectors.joining(", "));
    }
}
