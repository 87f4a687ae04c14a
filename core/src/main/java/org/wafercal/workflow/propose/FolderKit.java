package org.wafercal.workflow.propose;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.analysis.RawTraits;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.method.checks.GuessesCheck;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.workflow.Proposal.Confidence;
import org.wafercal.workflow.Proposal.Match;
import org.wafercal.workflow.propose.Candidate.Word;
import org.wafercal.workflow.propose.Reason.Question;
import org.wafercal.workflow.recognise.FileGroups;
import org.wafercal.workflow.recognise.NameClues;

/** Makes the kit of a sorted folder. */
final class FolderKit {
    /** In dB. LAR is best conditioned near this attenuation. */
    private static final double BEST_ATTENUATION = 10;

    private final SortedFolder folder;
    private final Answers answers;
    private final Account account;
    private final Map<String, Standard> standards = new LinkedHashMap<>();
    private final Map<String, Match> matches = new LinkedHashMap<>();

    /** Guesses that are told only if the method uses their standard. */
    private final Map<String, Runnable> doubts = new HashMap<>();

    private Optional<LineMedium> medium = Optional.empty();

    FolderKit(SortedFolder folder, Answers answers, Account account) {
        this.folder = folder;
        this.answers = answers;
        this.account = account;
        folder.comparable.stream()
                .filter(FolderKit::isUnequalPair)
                .forEach(file -> account.read(
                        "%s is left out: its name gives each port another standard. A recipe can take such files port by port.",
                        file));
        if (folder.isTwoPort()) {
            addTwoPorts();
        } else {
            folder.onePathThru.ifPresent(thru -> {
                account.read("%s is the thru, by its name.", thru);
                account.inferred("Only S11 and S21 were measured, as %s shows.", thru);
                add("thru", new Standard.DelayThru(0), thru, "Its name says thru.");
            });
            List<Candidate> rest = folder.comparable.stream()
                    .filter(file -> !file.isNamed(Word.THRU))
                    .toList();
            addNamedOnePorts(rest, rest);
        }
    }

    Kit kit(String name) {
        return new Kit(name, medium, standards);
    }

    Map<String, Match> matches() {
        return matches;
    }

    void tellDoubtsOf(Set<String> used) {
        used.stream()
                .filter(doubts::containsKey)
                .forEach(id -> Objects.requireNonNull(doubts.get(id)).run());
    }

    private void addTwoPorts() {
        boolean hasOtherMethod = folder.comparable.stream()
                        .anyMatch(file -> file.isNamed(Word.MATCH) || file.isSeriesResistor())
                || folder.transmitting().stream()
                        .limit(1)
                        .anyMatch(strongest -> !folder.attenuators(strongest).isEmpty());
        LineFamily family = LineFamily.of(folder.transmitting(), !hasOtherMethod, account);
        if (family.members().isEmpty()) {
            addNamedOnePorts(folder.reflecting(), folder.absorbing());
            return;
        }
        LineLengths lengths = LineLengths.of(family, answers, account);
        medium = Optional.of(lengths.medium());
        for (int n = 0; n < family.members().size(); n++) {
            double length = lengths.metres().get(n);
            Candidate file = family.members().get(n).file();
            String id = file.statesLength()
                    ? "line-" + Quantity.LENGTH.formatExactly(length).replace(" ", "")
                    : file.stem;
            add(
                    n == 0 ? "thru" : id,
                    new Standard.Line(n == 0 ? Standard.Type.THRU : Standard.Type.LINE, length),
                    file,
                    n == 0 ? "It is the shortest line." : "Its delay gives its place among the lines.");
        }
        family.thru()
                .filter(thru -> thru.isNamed(Word.THRU))
                .ifPresent(thru -> account.read("%s is the thru, by its name.", thru));
        addNamedOnePorts(folder.reflecting(), folder.absorbing());
        if (!has(Standard.Type.SHORT) && !has(Standard.Type.OPEN)) {
            addUnnamedReflect();
        } else if (answers.reflect().isPresent()) {
            account.read("The type that you gave for the reflect is not used, since a name gives one.");
        }
        addAttenuators(family.thru().orElseThrow());
        folder.comparable.stream()
                .filter(file -> file.isSeriesResistor() && file.network().ports() == 2)
                .forEach(file -> addSeriesResistor(file, family.thru().orElseThrow()));
        if (family.lines().isEmpty()
                && !has(Standard.Type.MATCH)
                && !has(Standard.Type.ATTENUATOR)
                && !has(Standard.Type.SERIES_RESISTOR)) {
            folder.absorbing().stream()
                    .filter(file -> !file.says(Word.DEVICE))
                    .findFirst()
                    .ifPresent(file -> doubts.put(
                            add(
                                    "match",
                                    new Standard.Match(50, 0, OptionalDouble.empty()),
                                    file,
                                    "It neither reflects nor transmits."),
                            () -> account.guessed(
                                    "%s is taken as the match, since it neither reflects nor transmits.", file)));
        }
    }

    private void addNamedOnePorts(List<Candidate> reflecting, List<Candidate> absorbing) {
        addNamed(reflecting, Word.SHORT, new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
        addNamed(reflecting, Word.OPEN, new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0));
        addNamed(absorbing, Word.MATCH, new Standard.Match(50, 0, OptionalDouble.empty()));
    }

    private static boolean isUnequalPair(Candidate file) {
        return Stream.of(Word.SHORT, Word.OPEN, Word.MATCH)
                        .filter(file::isNamed)
                        .count()
                > 1;
    }

    /** One of each type. */
    private void addNamed(List<Candidate> files, Word word, Standard standard) {
        List<Candidate> named = files.stream()
                .filter(file -> file.isNamed(word) && !isUnequalPair(file))
                .sorted(Candidate.plainestFirst())
                .toList();
        if (named.isEmpty()) {
            return;
        }
        Candidate file = named.get(0);
        String type = standard.type().id();
        for (Candidate other : named.subList(1, named.size())) {
            if (FileGroups.readAlike(file.network(), other.network())) {
                file = file.repeatedBy(other);
            } else {
                account.inferred("%s is left out: it reads unlike the other %s.", other, type);
            }
        }
        account.read("%s is the %s, by its name.", file, type);
        add(type, standard, file, "Its name says " + type + ".");
    }

    /** Raw data fixes only Γ², so no data can tell a short from an open. */
    private void addUnnamedReflect() {
        folder.reflecting().stream()
                .filter(file -> !file.says(Word.DEVICE) && !file.says(Word.MATCH) && !file.says(Word.SHORT))
                .min(Comparator.comparing((Candidate file) -> !file.isNamed(Word.REFLECT))
                        .thenComparingDouble(file -> RawTraits.transmission(file.network())))
                .ifPresent(file -> {
                    boolean inGuide = medium.flatMap(LineMedium::waveguide).isPresent();
                    Standard.Type type = answers.reflect().orElse(Standard.Type.SHORT);
                    add(
                            type.id(),
                            new Standard.Reflect(type, OptionalDouble.empty(), 0),
                            file,
                            "It reflects on both ports.");
                    if (answers.reflect().isPresent()) {
                        account.read("%s is the %s, as you said.", file, type.id());
                    } else if (inGuide) {
                        account.inferred("%s is the short, since an open waveguide radiates.", file);
                    } else {
                        account.ask(
                                Question.REFLECT,
                                "%s is taken as a short. If it is an open, every corrected S11 and S22 has %s.",
                                file,
                                GuessesCheck.WRONG_SIGN);
                    }
                });
    }

    private void addAttenuators(Candidate thru) {
        Map<Candidate, Double> found = folder.attenuators(thru);
        found.keySet()
                .removeIf(file -> matches.values().stream()
                        .anyMatch(match -> match.reading()
                                .paths()
                                .containsAll(file.file.reading().paths())));
        found.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Candidate, Double> each) ->
                                !each.getKey().isNamed(Word.ATTENUATOR))
                        .thenComparingDouble(each -> Math.abs(Math.log(each.getValue() / BEST_ATTENUATION))))
                .forEach(each -> {
                    Candidate file = each.getKey();
                    long decibels = Math.round(each.getValue());
                    String id = add(
                            "attenuator-" + decibels + "db",
                            new Standard.Attenuator(decibels, Optional.empty(), Optional.empty()),
                            file,
                            Words.format("It attenuates by %.1f dB.", each.getValue()));
                    account.inferred("%s reads as an attenuator of %.1f dB.", file, each.getValue());
                    if (!file.isNamed(Word.ATTENUATOR)) {
                        doubts.put(
                                id,
                                () -> account.guessed(
                                        "%s is taken as the kit's attenuator, though its name does not say so.", file));
                    }
                });
    }

    /** Only its name can give its resistance: the data would give that of the analyser's ports. */
    private void addSeriesResistor(Candidate file, Candidate thru) {
        Optional<String> other = ResistorChecks.otherThanResistor(file.network(), thru.network());
        double rough = ResistorChecks.roughResistance(file.network(), thru.network());
        double ohms = NameClues.ohmsIn(file.file).orElse(Double.NaN);
        if (other.isPresent()) {
            account.inferred("%s is left out of the kit, since it is no series resistor: %s.", file, other.get());
        } else if (!ResistorChecks.couldBe(rough, ohms)) {
            account.inferred(
                    "%s is left out of the kit: it reads as a series resistor of roughly %.0f Ω, but its name gives no such value. If it is a standard, add it with its resistance at DC.",
                    file, rough);
        } else {
            String value = Quantity.RESISTANCE.format(ohms);
            String id = add(
                    "series-resistor",
                    new Standard.SeriesResistor(ohms, 0),
                    file,
                    "Its name says " + value + " in series.");
            account.read("%s is a series resistor, by its name.", file);
            doubts.put(
                    id,
                    () -> account.guessed(
                            "%s is taken to have the %s of its name, at the thru's centre. Every impedance inherits the error of that value, so put its resistance at DC into the kit.",
                            file, value));
        }
    }

    private boolean has(Standard.Type type) {
        return standards.values().stream().anyMatch(standard -> standard.type() == type);
    }

    /** Returns the id, which is numbered if it is taken. */
    private String add(String wanted, Standard standard, Candidate file, String why) {
        String id = wanted;
        for (int n = 2; standards.containsKey(id); n++) {
            id = wanted + "-" + n;
        }
        standards.put(id, standard);
        matches.put(
                id,
                new Match(file.file.reading(), file.isNamedAsStandard() ? Confidence.HIGH : Confidence.MEDIUM, why));
        return id;
    }
}
