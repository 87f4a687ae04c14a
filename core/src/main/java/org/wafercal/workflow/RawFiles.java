package org.wafercal.workflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Readings;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/** Reads the files that a recipe names, and puts them together as readings on one grid. */
final class RawFiles {
    private final Recipe recipe;
    private final Map<String, byte[]> contents = new LinkedHashMap<>();
    private final Map<String, Network> networks = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final FrequencyGrid grid;
    private boolean simulated;
    private boolean markedRaw;

    RawFiles(Recipe recipe, RawSource source) {
        this.recipe = recipe;
        if (recipe.measurements().isEmpty()) {
            throw new InputException("No standard has a measurement. Give a file for each.");
        }
        recipe.paths().forEach(path -> load(path, source));
        requireOneUseEach(source);
        if (markedRaw && recipe.switchTerms().isEmpty()) {
            warnings.add(
                    "The files are marked as raw, but no switch terms are given. Add them, unless they were removed before saving.");
        }
        // The grid that most files share is the right one, so that the message names the odd file.
        String usual = networks.keySet().stream()
                .max(Comparator.comparingLong(path -> networks.values().stream()
                        .filter(other ->
                                other.grid().size() == network(path).grid().size())
                        .count()))
                .orElseThrow();
        this.grid = network(usual).grid();
        networks.forEach((path, network) -> grid.requireMatch(usual, network.grid(), path));
    }

    Map<String, byte[]> contents() {
        return contents;
    }

    List<String> warnings() {
        return warnings;
    }

    boolean simulated() {
        return simulated;
    }

    Readings readings() {
        Optional<Network> switchTerms = recipe.switchTerms().map(reading -> assemble(reading, Optional.empty()));
        switchTerms.ifPresent(RawFiles::requireUsualLayout);
        Map<String, Network> standards = new LinkedHashMap<>();
        recipe.measurements().forEach((id, reading) -> standards.put(id, assemble(reading, switchTerms)));
        Readings plain = Readings.of(standards);
        Readings switched = switchTerms.map(plain::withSwitchTerms).orElse(plain);
        return recipe.isolation()
                .map(reading -> switched.withIsolation(assemble(reading, switchTerms)))
                .orElse(switched);
    }

    /** The single readings of each standard that has repeats. */
    Map<String, List<Network>> repeats() {
        Optional<Network> switchTerms = recipe.switchTerms().map(reading -> assemble(reading, Optional.empty()));
        Map<String, List<Network>> repeats = new LinkedHashMap<>();
        recipe.measurements().forEach((id, reading) -> {
            if (reading instanceof Reading.Repeats several) {
                repeats.put(
                        id,
                        several.readings().stream()
                                .map(repeat -> assemble(repeat, switchTerms))
                                .toList());
            }
        });
        return repeats;
    }

    private void load(String path, RawSource source) {
        RawSource.Parsed read = source.read(path);
        TouchstoneFile parsed = read.file;
        contents.put(path, read.content);
        simulated |= parsed.isSimulated();
        markedRaw |= parsed.isMarkedRaw();
        parsed.notes().forEach(note -> warnings.add(path + ": " + note));
        if (parsed.isCorrected() && recipe.switchTerms().isPresent()) {
            warnings.add(path
                    + " says that it is already corrected, and corrected data has no switch terms. Leave them out.");
        }
        Network whole = parsed.network();
        Recipe.Band band = recipe.band();
        networks.put(
                path,
                InputException.naming(
                        source.name(path), () -> whole.croppedTo(whole.grid().between(band.from(), band.to()))));
    }

    /** A file may serve port 1 of one standard and port 2 of another, so whole readings are compared. */
    private void requireOneUseEach(RawSource source) {
        Map<String, Reading> uses = new LinkedHashMap<>();
        recipe.measurements().forEach((id, reading) -> uses.put("\"" + id + "\"", reading));
        recipe.switchTerms().ifPresent(reading -> uses.put("the switch terms", reading));
        Map<Reading, String> firstUse = new HashMap<>();
        uses.forEach((use, reading) -> {
            for (Reading part : reading instanceof Reading.Repeats repeats ? repeats.readings() : List.of(reading)) {
                Reading resolved = part.withPaths(source::identity);
                String earlier = firstUse.putIfAbsent(resolved, use);
                if (earlier != null && !earlier.equals(use)) {
                    throw new InputException("The same file, %s, is given for %s and for %s. Give each its own file."
                            .formatted(part.paths().get(0), earlier, use));
                }
            }
        });
    }

    private Network assemble(Reading reading, Optional<Network> switchTerms) {
        if (reading instanceof Reading.Repeats repeats) {
            return Network.mean(repeats.readings().stream()
                    .map(repeat -> assemble(repeat, switchTerms))
                    .toList());
        }
        if (reading instanceof Reading.Pair pair) {
            return assemblePair(pair, switchTerms);
        }
        return twoPort(((Reading.Single) reading).path());
    }

    private Network assemblePair(Reading.Pair pair, Optional<Network> switchTerms) {
        Network first = pair.kind() == Reading.Kind.WAVES ? twoPort(pair.first()) : network(pair.first());
        Network second = pair.kind() == Reading.Kind.WAVES ? twoPort(pair.second()) : network(pair.second());
        return Network.twoPort(grid, i -> switch (pair.kind()) {
            case PORTS ->
                Matrix2.diagonal(
                        first.s(i).m11(),
                        second.ports() == 1 ? second.s(i).m11() : second.s(i).m22());
            case DIRECTIONS ->
                new Matrix2(
                        Complex.ZERO,
                        second.ports() == 1 ? second.s(i).m11() : second.s(i).m12(),
                        first.ports() == 1 ? first.s(i).m11() : first.s(i).m21(),
                        Complex.ZERO);
            case WAVES -> {
                // B·A⁻¹ is free of switch terms. The solver removes them from every reading, so they are put in here.
                Matrix2 s = second.s(i).times(first.s(i).inverse());
                yield switchTerms
                        .map(terms ->
                                new SwitchTerms(terms.s(i).m21(), terms.s(i).m12()).addTo(s))
                        .orElse(s);
            }
        });
    }

    private static void requireUsualLayout(Network terms) {
        IntPredicate noReverse = i -> terms.s(i).m12().absSquared() == 0;
        IntPredicate someS11 = i -> terms.s(i).m11().absSquared() > 0;
        if (IntStream.range(0, terms.grid().size()).allMatch(noReverse)
                && IntStream.range(0, terms.grid().size()).anyMatch(someS11)) {
            throw new InputException(
                    "The switch-term file has values in S11 but none in S12. Save it with the forward term"
                            + " in S21 and the reverse term in S12, or give two one-port files.");
        }
    }

    private Network twoPort(String path) {
        if (network(path).ports() != 2) {
            throw new InputException(
                    path + " is a one-port file where a two-port is needed. Give a two-port file, or one"
                            + " file for each port or direction.");
        }
        return network(path);
    }

    private Network network(String path) {
        return Objects.requireNonNull(networks.get(path), path);
    }
}
