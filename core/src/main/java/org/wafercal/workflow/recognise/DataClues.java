package org.wafercal.workflow.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.analysis.RawTraits;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Words;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.network.Network;
import org.wafercal.workflow.LoadedReading;

/** Which file is which standard, from the data. A name only decides between files that the data cannot tell apart. */
final class DataClues {
    private final Kit kit;
    private final Map<String, LoadedReading> named;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, Clue> clues = new LinkedHashMap<>();
    private final Set<String> beyondTheData = new HashSet<>();

    /**
     * What the data says of one standard.
     *
     * @param finding a clause, such as "it attenuates by 9.9 dB"
     * @param doubt a sentence after a space, or empty
     */
    record Clue(LoadedReading file, String finding, String doubt) {}

    record Candidate(LoadedReading file, RawTraits traits) {}

    DataClues(Kit kit, List<LoadedReading> files, Map<String, LoadedReading> named) {
        this.kit = kit;
        this.named = named;
        List<LoadedReading> comparable = onTheUsualGrid(files);
        comparable.stream()
                .map(LoadedReading::network)
                .max(Comparator.comparingDouble(RawTraits::transmission))
                .filter(RawTraits::couldBeThru)
                .ifPresent(strongest -> findStandards(comparable, strongest));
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
        return candidates.stream().anyMatch(each -> each.file.equals(file)) && !beyondTheData.contains(id);
    }

    private void findStandards(List<LoadedReading> files, Network strongest) {
        files.forEach(file -> candidates.add(new Candidate(file, RawTraits.of(file.network(), strongest))));
        LineSorter lines = new LineSorter(kit, strongest.grid(), candidates, named);
        clues.putAll(lines.sort());
        beyondTheData.addAll(lines.unresolved);
        // Named standards choose first, so that a guess for another cannot take their file.
        kit.standards().keySet().stream()
                .filter(id -> !clues.containsKey(id))
                .sorted(Comparator.comparing(id -> !named.containsKey(id)))
                .toList()
                .forEach(this::findStandard);
    }

    private void findStandard(String id) {
        Standard standard = kit.standard(id);
        Standard.Type type = standard.type();
        if ((type == Standard.Type.ATTENUATOR || type == Standard.Type.SERIES_RESISTOR) && thru().isEmpty()) {
            // Against a line, a mismatched device can pass for a pad.
            beyondTheData.add(id);
        } else if (standard instanceof Standard.Attenuator pad) {
            double nominal = pad.attenuation();
            List<Candidate> fitting =
                    fitting(id, seen -> seen.attenuatesBy(nominal), seen -> Math.abs(seen.attenuation() - nominal));
            // With its strays, a series resistor can attenuate as a weak pad does.
            fitting = fitting.stream()
                    .filter(each -> !isResistor(each)
                            || (nominal < ResistorChecks.UNLIKE_A_RESISTOR && !NameClues.namesResistor(each.file)))
                    .toList();
            boolean misnamed = !fitting.isEmpty() && NameClues.namesResistor(fitting.get(0).file);
            accept(
                    id,
                    fitting,
                    seen -> Words.format("it attenuates by %.1f dB", seen.attenuation()),
                    misnamed ? " But its name suggests a series resistor." : "");
        } else if (standard instanceof Standard.SeriesResistor resistor) {
            findResistor(id, resistor.resistance());
        } else if (type == Standard.Type.SERIES_RESISTOR) {
            beyondTheData.add(id);
        } else if (isReflect(standard)) {
            findReflect(id, type);
        } else if (type == Standard.Type.MATCH) {
            List<Candidate> fitting = fitting(id, seen -> seen.blocks() && !seen.reflects(), seen -> -seen.loss());
            // Behind an error box the smallest raw reflection need not be the match, so another load is a rival.
            Stream<Candidate> rivals = fitting.stream()
                    .skip(1)
                    .filter(each -> !named.containsKey(id) && NameClues.hasWord(each.file, "match|load"));
            accept(
                    id,
                    Stream.concat(fitting.stream().limit(1), rivals).toList(),
                    seen -> "it neither reflects nor transmits",
                    "");
        } else if ((type == Standard.Type.THRU || type == Standard.Type.RECIPROCAL)
                && !(standard instanceof Standard.Line)) {
            findThru(id, type);
        }
    }

    /** Raw data fixes only Γ², so it cannot tell a short from an open; a wrong guess would flip every S11. */
    private void findReflect(String id, Standard.Type type) {
        List<Candidate> fitting =
                new ArrayList<>(fitting(id, seen -> seen.blocks() && seen.reflects(), seen -> -seen.loss()));
        fitting.removeIf(each ->
                !each.file.equals(named.get(id)) && NameClues.namesOtherReflect(NameClues.path(each.file), type));
        long reflects =
                kit.standards().values().stream().filter(DataClues::isReflect).count();
        String doubt = " Raw data cannot tell a short from an open: make sure.";
        accept(id, fitting, seen -> "it reflects on both ports", reflects == 1 && fitting.size() == 1 ? "" : doubt);
    }

    /** Raw data gives the resistance only roughly, and cannot tell a series resistor from a shunt one. */
    private void findResistor(String id, double ohms) {
        Network thru = thru().orElseThrow().file.network();
        ToDoubleFunction<Candidate> rough = each -> ResistorChecks.roughResistance(each.file.network(), thru);
        List<Candidate> fitting =
                fitting(id, RawTraits::isReciprocal, seen -> Math.abs(seen.loss() - 20 * Math.log10(1 + ohms / 100)))
                        .stream()
                        .filter(each -> isResistor(each)
                                && (each.file.equals(named.get(id))
                                        || ResistorChecks.couldBe(rough.applyAsDouble(each), ohms)))
                        .toList();
        boolean sure = !fitting.isEmpty()
                && NameClues.namesResistor(fitting.get(0).file)
                && !NameClues.namesDevice(fitting.get(0).file);
        accept(
                id,
                fitting,
                seen -> Words.format("it reads as roughly %.0f Ω in series", rough.applyAsDouble(fitting.get(0))),
                sure ? "" : " Its name does not say that it is this standard: make sure.");
    }

    private boolean isResistor(Candidate candidate) {
        return ResistorChecks.otherThanResistor(
                        candidate.file.network(), thru().orElseThrow().file.network())
                .isEmpty();
    }

    /** A thru that has no length, being defined by data or unknown. */
    private void findThru(String id, Standard.Type type) {
        beyondTheData.add(id);
        // The one connection between the ports serves as the thru of one method and the unknown thru of another.
        Optional<Clue> shared = thru().filter(clue -> type == Standard.Type.RECIPROCAL && !named.containsKey(id));
        if (shared.isPresent()) {
            clues.put(id, new Clue(shared.get().file, "it is the thru, which is reciprocal", ""));
        } else {
            List<Candidate> fitting = fitting(id, seen -> !seen.blocks() && seen.isReciprocal(), RawTraits::loss);
            accept(id, fitting, seen -> "it transmits both ways", "");
        }
    }

    private Optional<Clue> thru() {
        Predicate<String> isThru = id -> kit.standard(id).type() == Standard.Type.THRU;
        return clues.keySet().stream().filter(isThru).findFirst().flatMap(this::clue);
    }

    /** The free files that fit, the best first. */
    private List<Candidate> fitting(String id, Predicate<RawTraits> fits, ToDoubleFunction<RawTraits> miss) {
        Comparator<Candidate> namedFirst = Comparator.comparing(each -> !each.file.equals(named.get(id)));
        return candidates.stream()
                .filter(each -> !claims(each.file) && fits.test(each.traits))
                .sorted(namedFirst
                        .thenComparing(each -> NameClues.namesDevice(each.file))
                        .thenComparingDouble(each -> miss.applyAsDouble(each.traits)))
                .toList();
    }

    private void accept(String id, List<Candidate> fitting, Function<RawTraits, String> finding, String doubt) {
        if (!fitting.isEmpty()) {
            String rival = fitting.size() > 1 ? " So does " + NameClues.name(fitting.get(1).file) + "." : "";
            clues.put(id, new Clue(fitting.get(0).file, finding.apply(fitting.get(0).traits), rival + doubt));
        }
    }

    private static boolean isReflect(Standard standard) {
        return standard.type() == Standard.Type.SHORT || standard.type() == Standard.Type.OPEN;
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
