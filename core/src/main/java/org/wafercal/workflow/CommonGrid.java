package org.wafercal.workflow;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Interpolation;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.shared.Maps;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Puts a recipe's raw files on one grid, in the way that the recipe allows. */
final class CommonGrid {
    private final Map<String, Network> files;
    private final Recipe recipe;
    private final FindingLog findings;
    private final Map<String, FrequencyGrid> inBand;

    /** The files are whole, by their paths. The name of a path is for messages. */
    CommonGrid(Map<String, Network> files, Recipe recipe, UnaryOperator<String> name, FindingLog findings) {
        this.files = files;
        this.recipe = recipe;
        this.findings = findings;
        this.inBand = Maps.mapValues(
                files,
                (path, network) -> InputException.naming(
                        name.apply(path),
                        () -> network.grid()
                                .between(recipe.band().from(), recipe.band().to())));
    }

    /** Each file on that grid. */
    Map<String, Network> networks() {
        FrequencyGrid first = inBand.values().iterator().next();
        if (files.values().stream().allMatch(network -> network.grid().equals(first))) {
            return files;
        }
        // The grid that most files share is the right one, so that a message names the odd file.
        Map.Entry<String, FrequencyGrid> usual = inBand.entrySet().stream()
                .max(Comparator.comparingLong(file -> inBand.values().stream()
                        .filter(file.getValue()::matches)
                        .count()))
                .orElseThrow();
        List<String> odd = inBand.keySet().stream()
                .filter(path -> !usual.getValue().matches(grid(path)))
                .toList();
        FrequencyGrid grid = odd.isEmpty() ? usual.getValue() : chosen(usual.getKey(), odd);
        return Maps.mapValues(
                files,
                (path, network) -> Interpolation.onto(grid, network, path, note -> {
                    requireNoWaves(path);
                    findings.interpolated(note);
                }));
    }

    private FrequencyGrid chosen(String usual, List<String> odd) {
        FrequencyGrid grid = grid(usual);
        DifferingGrids choice = recipe.differingGrids();
        if (choice == DifferingGrids.REFUSE) {
            try {
                grid.requireMatch(usual, grid(odd.get(0)), odd.get(0));
            } catch (InputException e) {
                throw new InputException(
                        e.getMessage()
                                + " Or allow it: set \"differingGrids\" in the recipe to \"common-points\" or \"interpolate\".",
                        e);
            }
        }
        boolean common = choice == DifferingGrids.COMMON_POINTS;
        Subgrid kept = new Subgrid(
                grid,
                i -> files.values().stream()
                        .map(Network::grid)
                        .allMatch(own -> common
                                ? own.indexOf(grid.hertz(i)).isPresent()
                                : Band.of(own).contains(grid.hertz(i))));
        if (kept.isEmpty()) {
            throw new InputException(
                    "The files share no %s: %s has %s, but %s has %s. Measure them with the same sweep%s."
                            .formatted(
                                    common ? "frequency" : "band",
                                    usual,
                                    grid,
                                    odd.get(0),
                                    grid(odd.get(0)),
                                    common ? ", or set \"differingGrids\" to \"interpolate\"" : ""));
        }
        FrequencyGrid shared = kept.grid();
        findings.add(FindingKind.GRIDS_DIFFER.of(
                String.join(", ", odd), usual, grid, choice.id(), shared, common ? "has" : "covers"));
        return shared;
    }

    /** Only the ratio of two waves is smooth: the phase of each is arbitrary at every point. */
    private void requireNoWaves(String path) {
        boolean waves = recipe.measurements().values().stream()
                .flatMap(reading ->
                        reading instanceof Reading.Repeats repeats ? repeats.readings().stream() : Stream.of(reading))
                .anyMatch(reading -> reading instanceof Reading.Pair pair
                        && pair.kind() == Reading.Kind.WAVES
                        && pair.paths().contains(path));
        if (waves) {
            throw new InputException(
                    path
                            + " holds raw waves, which cannot be interpolated. Measure it with the same sweep, or choose \"common-points\".");
        }
    }

    private FrequencyGrid grid(String path) {
        return Objects.requireNonNull(inBand.get(path));
    }
}
