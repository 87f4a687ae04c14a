package org.wafercal.workflow.recognise;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.wafercal.analysis.RawTraits;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.LoadedReading;

/** Which file is which standard, from the data. A name only decides between files that the data cannot tell apart. */
final class DataClues {
    private final Kit kit;
    private final Map<String, LoadedReading> named;
    private final Map<LoadedReading, RawTraits> traits = new LinkedHashMap<>();
    private final Map<String, Clue> clues = new LinkedHashMap<>();
    private final Set<String> beyondTheData = new HashSet<>();

    /**
     * What the data says of one standard.
     *
     * @param finding a clause, such as "it attenuates by 9.9 dB"
     * @param doubt a sentence after a space, or empty
     */
    record Clue(LoadedReading file, String finding, String doubt) {}

    DataClues(Kit kit, List<LoadedReading> files, Map<String, LoadedReading> named) {
        this.kit = kit;
        this.named = named;
        List<LoadedReading> comparable = onTheUsualGrid(files);
        comparable.stream()
                .map(LoadedReading::network)
                .max(Comparator.comparingDouble(RawTraits::transmission))
                .filter(RawTraits::couldBeThru)
                .ifPresent(strongest -> {
                    comparable.forEach(file -> traits.put(file, RawTraits.of(file.network(), strongest)));
                    findStandards(strongest.grid());
                });
    }

    Optional<Clue> clue(String id) {
        return Optional.ofNullable(clues.get(id));
    }

    /** Whether the data gives this file to any standard. */
    boolean claims(LoadedReading file) {
        return clues.values().stream().anyMatch(clue -> clue.file.equals(file));
    }

    /** Whether the data would have shown that this file is this standard. */
    boolean canJudge(String id, LoadedReading file) {
        return traits.containsKey(file) && !beyondTheData.contains(id);
    }

    private void findStandards(FrequencyGrid grid) {
        LineSorter lines = new LineSorter(kit, grid, traits, named);
        clues.putAll(lines.sort());
        beyondTheData.addAll(lines.unresolved());
        // Named standards choose first, so that a guess for another cannot take their file.
        kit.standards().keySet().stream()
                .filter(id -> !clues.containsKey(id))
                .sorted(Comparator.comparing(id -> !named.containsKey(id)))
                .toList()
                .forEach(this::findStandard);
    }

    private void findStandard(String id) {
        Standard standard = kit.standard(id);
        if (standard.type() == Standard.Type.ATTENUATOR
                && clues.keySet().stream()
                        .noneMatch(other -> kit.standard(other).type() == Standard.Type.THRU)) {
            // Against a line, a mismatched device can pass for a pad.
            beyondTheData.add(id);
            return;
        }
        if (standard instanceof Standard.Attenuator pad) {
            List<LoadedReading> fitting = fitting(
                    id,
                    seen -> seen.attenuatesBy(pad.attenuation()),
                    seen -> Math.abs(seen.attenuation() - pad.attenuation()));
            accept(id, fitting, seen -> String.format(Locale.ROOT, "it attenuates by %.1f dB", seen.attenuation()), "");
            return;
        }
        switch (standard.type()) {
            case SHORT, OPEN -> findReflect(id);
            case MATCH -> {
                List<LoadedReading> fitting =
                        fitting(id, seen -> seen.blocks() && !seen.reflects(), seen -> -seen.loss());
                accept(id, fitting.stream().limit(1).toList(), seen -> "it neither reflects nor transmits", "");
            }
            case THRU, RECIPROCAL -> findThru(id, standard);
            default -> {}
        }
    }

    /** Raw data fixes only Γ², so it cannot tell a short from an open; a wrong guess would flip every S11. */
    private void findReflect(String id) {
        boolean alone = kit.standards().values().stream()
                        .filter(other -> other.type() == Standard.Type.SHORT || other.type() == Standard.Type.OPEN)
                        .count()
                == 1;
        List<LoadedReading> fitting =
                fitting(id, seen -> seen.blocks() && seen.reflects(), seen -> -seen.loss()).stream()
                        .filter(file -> file.equals(named.get(id))
                                || !NameClues.namesOtherReflect(
                                        file, kit.standard(id).type()))
                        .toList();
        String doubt = alone && fitting.size() == 1 ? "" : " Raw data cannot tell a short from an open: make sure.";
        accept(id, fitting, seen -> "it reflects on both ports", doubt);
    }

    /** A thru that has no length, being defined by data or unknown. */
    private void findThru(String id, Standard standard) {
        if (standard instanceof Standard.Line) {
            return;
        }
        beyondTheData.add(id);
        // The one connection between the ports serves as the thru of one method and the unknown thru of another.
        Optional<Clue> shared = clues.entrySet().stream()
                .filter(each -> standard.type() == Standard.Type.RECIPROCAL
                        && kit.standard(each.getKey()).type() == Standard.Type.THRU)
                .map(Map.Entry::getValue)
                .findFirst();
        if (!named.containsKey(id) && shared.isPresent()) {
            clues.put(id, new Clue(shared.get().file, "it is the thru, which is reciprocal", ""));
        } else {
            List<LoadedReading> fitting = fitting(id, seen -> !seen.blocks() && seen.isReciprocal(), RawTraits::loss);
            accept(id, fitting, seen -> "it transmits both ways", "");
        }
    }

    /** The free files that fit, the best first. */
    private List<LoadedReading> fitting(String id, Predicate<RawTraits> fits, ToDoubleFunction<RawTraits> miss) {
        return traits.keySet().stream()
                .filter(file -> !claims(file) && fits.test(traitsOf(file)))
                .sorted(Comparator.comparing((LoadedReading file) -> !file.equals(named.get(id)))
                        .thenComparingDouble(file -> miss.applyAsDouble(traitsOf(file))))
                .toList();
    }

    private void accept(String id, List<LoadedReading> fitting, Function<RawTraits, String> finding, String doubt) {
        if (!fitting.isEmpty()) {
            String rival = fitting.size() > 1 ? " So does " + NameClues.name(fitting.get(1)) + "." : "";
            clues.put(id, new Clue(fitting.get(0), finding.apply(traitsOf(fitting.get(0))), rival + doubt));
        }
    }

    private RawTraits traitsOf(LoadedReading file) {
        return Objects.requireNonNull(traits.get(file));
    }

    private static List<LoadedReading> onTheUsualGrid(List<LoadedReading> files) {
        List<LoadedReading> twoPorts =
                files.stream().filter(file -> file.network().ports() == 2).toList();
        return twoPorts.stream()
                .map(file -> file.network().grid())
                .distinct()
                .map(grid -> twoPorts.stream()
                        .filter(file -> file.network().grid().matches(grid))
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }
}
