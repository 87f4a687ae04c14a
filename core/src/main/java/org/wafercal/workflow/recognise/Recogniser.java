package org.wafercal.workflow.recognise;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.LoadedReading;
import org.wafercal.workflow.Proposal;
import org.wafercal.workflow.Proposal.Confidence;
import org.wafercal.workflow.Proposal.Match;

/** Weighs what the names of files say against what their data says. */
public final class Recogniser {
    private Recogniser() {}

    public static Proposal propose(Kit kit, List<Path> files) {
        List<String> notes = new ArrayList<>();
        List<LoadedReading> singles = new ArrayList<>();
        for (Path file : files) {
            try {
                singles.add(LoadedReading.read(new Reading.Single(file.toString())));
            } catch (InputException e) {
                notes.add("Not proposed: " + e.getMessage());
            }
        }
        Optional<Match> switchTerms = SwitchTermFiles.find(singles);
        List<String> taken = switchTerms.map(found -> found.reading().paths()).orElse(List.of());
        singles.removeIf(file -> SwitchTermFiles.couldBe(file) || taken.contains(NameClues.path(file)));
        List<LoadedReading> candidates = FileGroups.of(kit, singles);
        Map<String, LoadedReading> named = NameClues.standards(kit, candidates);
        DataClues data = new DataClues(kit, candidates, named);
        Map<String, Match> standards = new LinkedHashMap<>();
        kit.standards().keySet().forEach(id -> weigh(id, named, data).ifPresent(match -> standards.put(id, match)));
        return new Proposal(standards, switchTerms, notes);
    }

    /** The data outranks a name, since names are typed by hand. */
    private static Optional<Match> weigh(String id, Map<String, LoadedReading> named, DataClues data) {
        LoadedReading byName = named.get(id);
        DataClues.Clue clue = data.clue(id).orElse(null);
        if (clue == null) {
            if (byName == null || data.claims(byName)) {
                return Optional.empty();
            }
            boolean refuted = data.canJudge(id, byName);
            String reason = refuted
                    ? "Its name fits, but its data does not look like this standard."
                    : "Its name fits; the data cannot confirm it.";
            return Optional.of(new Match(byName.reading(), refuted ? Confidence.LOW : Confidence.MEDIUM, reason));
        }
        Reading reading = clue.file().reading();
        if (clue.file().equals(byName)) {
            return Optional.of(new Match(reading, Confidence.HIGH, "Its name fits, and " + clue.finding() + "."));
        }
        Optional<String> misnamed = named.keySet().stream()
                .filter(other -> clue.file().equals(named.get(other)))
                .filter(other -> !data.clue(other).map(DataClues.Clue::file).equals(Optional.of(clue.file())))
                .findFirst();
        String doubt = misnamed.map(other -> " But its name suggests " + other + ".")
                        .orElse(byName == null ? "" : " But the name of " + NameClues.name(byName) + " fits better.")
                + clue.doubt();
        Confidence confidence = doubt.isEmpty() ? Confidence.MEDIUM : Confidence.LOW;
        return Optional.of(new Match(reading, confidence, "By its data alone: " + clue.finding() + "." + doubt));
    }
}
