package org.wafercal.workflow.propose;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.workflow.LoadedReading;
import org.wafercal.workflow.Proposal;
import org.wafercal.workflow.Proposal.Confidence;
import org.wafercal.workflow.Proposal.Match;
import org.wafercal.workflow.device.FlippedTwins;
import org.wafercal.workflow.propose.LineFamily.Member;
import org.wafercal.workflow.propose.Reason.Question;
import org.wafercal.workflow.recognise.FolderFiles;
import org.wafercal.workflow.recognise.Recogniser;

/** Goes from a folder's files to a proposal: the kit, the switch terms, the method, and what is left as devices. */
final class Proposer {
    /** The devices that are named; a batch may have a thousand. */
    private static final int NAMED_DEVICES = 8;

    private final Account account = new Account();
    private final Answers answers;
    private final FolderFiles files;
    private final SortedFolder folder;
    private final DifferingGrids grids;

    Proposer(List<Path> paths, Answers answers) {
        this(
                FolderFiles.read(
                        paths,
                        answers.kit().map(kit -> kit.standards().keySet()).orElse(Set.of())),
                answers,
                DifferingGrids.REFUSE);
    }

    private Proposer(FolderFiles files, Answers answers, DifferingGrids grids) {
        this.files = files;
        this.answers = answers;
        this.grids = grids;
        if (grids == DifferingGrids.COMMON_POINTS) {
            account.inferred("The standards have differing frequencies, so only those that they share are used.");
        }
        files.notes().forEach(note -> account.read("%s", note));
        folder = new SortedFolder(files.measurements(), account);
    }

    List<String> conflictsWith(Kit kit) {
        return KitConflicts.of(kit, folder, Recogniser.supported(kit, files));
    }

    FolderProposal propose(String name) {
        try {
            return answers.kit().map(this::withOwnKit).orElseGet(() -> withMadeKit(name));
        } catch (InputException refused) {
            // A standard on another grid may be the one that is missing.
            List<LoadedReading> cropped = folder.onSharedPoints().orElseThrow(() -> refused);
            return new Proposer(
                            new FolderFiles(cropped, files.switchTerms(), files.severalSweeps(), files.notes()),
                            answers,
                            DifferingGrids.COMMON_POINTS)
                    .propose(name);
        }
    }

    private FolderProposal withOwnKit(Kit kit) {
        List<String> conflicts = conflictsWith(kit);
        if (!conflicts.isEmpty()) {
            throw new InputException(
                    "The files are not of the kit \"%s\". %s Choose another kit, or let one be made from the files."
                            .formatted(kit.name(), String.join(" ", conflicts)));
        }
        Map<String, Match> matches = Recogniser.propose(kit, files).standards();
        MethodChoice choice = choose(kit, matches);
        for (String id : choice.ids()) {
            Match match = Objects.requireNonNull(matches.get(id));
            tell(match, "%s is the kit's %s. %s".formatted(Candidate.describe(match.reading()), id, match.reason()));
        }
        Recipe recipe = recipe(choice, matches);
        // A probe-tip substrate is defined at the tips, whichever method the files allow.
        boolean atTips = choice.ids().stream()
                .map(kit::standard)
                .anyMatch(standard -> standard.type() == Standard.Type.THRU && !(standard instanceof Standard.Line));
        return finish(
                kit,
                matches,
                choice,
                atTips ? recipe.withSettings(recipe.settings().withPlane(ReferencePlane.PROBE_TIPS)) : recipe);
    }

    private FolderProposal withMadeKit(String name) {
        FolderKit made = new FolderKit(folder, answers, account);
        Kit kit = made.kit("Proposed from the files in " + name);
        MethodChoice choice = choose(kit, made.matches());
        made.tellDoubtsOf(Set.copyOf(choice.ids()));
        Recipe recipe = recipe(choice, made.matches());
        if (!choice.method().takes(Method.Option.NATIVE_IMPEDANCE)) {
            account.ask(
                    Question.KIT,
                    "The standards are taken as ideal, with no delay. Real ones are not, and no data gives their definitions.");
        } else if (choice.ids().stream().anyMatch(id -> kit.standard(id).type() == Standard.Type.MATCH)) {
            account.ask(
                    Question.KIT, "The match is taken as 50 Ω at the thru's centre, and the reference plane is there.");
        }
        return finish(ReflectOffsets.placed(kit, recipe, account), made.matches(), choice, recipe);
    }

    private MethodChoice choose(Kit kit, Map<String, Match> matches) {
        List<Reading> readings = matches.values().stream().map(Match::reading).toList();
        List<Member> lines =
                LineFamily.of(folder.transmitting(), true, new Account()).lines();
        MethodChoice.Traits traits = new MethodChoice.Traits(
                folder.onePathThru.isPresent(),
                files.switchTerms().isEmpty() && freeOfSwitchTerms(readings).isEmpty(),
                readings.stream().anyMatch(reading -> isPair(reading, Reading.Kind.PORTS)),
                lines.stream().mapToDouble(line -> line.raw().coverage()).max().orElse(0));
        MethodChoice choice = MethodChoice.best(kit, matches.keySet(), traits).orElseThrow(() -> noMethod(matches));
        account.inferred("The method is %s, since %s.", choice.method().id(), choice.why());
        return choice;
    }

    private InputException noMethod(Map<String, Match> matches) {
        String found = matches.entrySet().stream()
                .map(each -> "%s (%s)"
                        .formatted(
                                each.getKey(),
                                Candidate.describe(each.getValue().reading())))
                .collect(Collectors.joining(", "));
        String leftOut = account.reasons().stream()
                .map(Reason::text)
                .filter(text -> files.notes().contains(text) || text.contains(" is left out"))
                .map(text -> " " + text)
                .collect(Collectors.joining());
        String needs = folder.isTwoPort()
                ? "a thru, a short or an open, and a line, an attenuator or a match. Files of single ports need p1 and p2 in their names"
                : "a short, an open and a match, and for two ports a thru";
        return new InputException(
                "These files allow no calibration: %s.%s It needs %s. Add what is missing, with its type in its name, or give your own kit."
                        .formatted(
                                found.isEmpty() ? "no standard was found" : "they hold only " + found, leftOut, needs));
    }

    private Recipe recipe(MethodChoice choice, Map<String, Match> matches) {
        Map<String, Reading> measurements = new LinkedHashMap<>();
        choice.ids()
                .forEach(id -> measurements.put(
                        id, Objects.requireNonNull(matches.get(id)).reading()));
        return RecipeKeys.defaults(choice.method())
                .withPaths(FolderProposal.KIT_FILE, path -> path)
                .withMeasurements(measurements)
                .withDifferingGrids(grids)
                .withIsolation(choice.method().takes(Method.Option.ISOLATION) ? isolation() : Optional.empty())
                .withSwitchTerms(
                        choice.method().takes(Method.Option.SWITCH_TERMS)
                                ? switchTerms(measurements.values())
                                : Optional.empty());
    }

    private Optional<Reading> isolation() {
        Optional<Candidate> named = folder.comparable.stream()
                .filter(file -> file.isNamed(Candidate.Word.ISOLATION)
                        && file.network().ports() == 2
                        && !folder.transmitting().contains(file))
                .min(Candidate.plainestFirst());
        named.ifPresent(file -> account.read("%s is the isolation measurement, by its name.", file));
        return named.map(file -> file.file.reading());
    }

    private Optional<Reading> switchTerms(Collection<Reading> standards) {
        Optional<String> free = freeOfSwitchTerms(standards);
        if (free.isPresent()) {
            account.read("No switch terms are needed, since %s.", free.get());
            return Optional.empty();
        }
        files.switchTerms()
                .ifPresentOrElse(
                        match -> tell(
                                match,
                                "The switch terms are in %s. %s"
                                        .formatted(Candidate.describe(match.reading()), match.reason())),
                        () -> account.read("No file holds switch terms, so the data is taken to be free of them."));
        return files.switchTerms().map(Match::reading);
    }

    /** Why they need none, if they do not. */
    private Optional<String> freeOfSwitchTerms(Collection<Reading> standards) {
        if (folder.comparable.stream().anyMatch(file -> file.file.isCorrected())) {
            return Optional.of("the headers say that the data is already corrected");
        }
        return Optional.of("the files hold raw waves")
                .filter(text -> standards.stream().anyMatch(reading -> isPair(reading, Reading.Kind.WAVES)));
    }

    private FolderProposal finish(Kit kit, Map<String, Match> matches, MethodChoice choice, Recipe recipe) {
        account.inferred("The reference plane is %s.", recipe.settings().plane().describe());
        Set<String> used = Set.copyOf(recipe.rawPaths());
        Set<String> standards = matches.values().stream()
                .flatMap(match -> match.reading().paths().stream())
                .collect(Collectors.toSet());
        List<Reading> devices = folder.all.stream()
                .filter(file -> Collections.disjoint(used, file.file.reading().paths()))
                .sorted(Comparator.comparing((Candidate file) -> !Collections.disjoint(
                                standards, file.file.reading().paths()))
                        .thenComparing(file -> !folder.comparable.contains(file)))
                .map(file -> file.file.reading())
                .toList();
        if (folder.onePathThru.isPresent()) {
            devices = FlippedTwins.among(devices.stream()
                    .flatMap(device -> device.paths().stream())
                    .map(Path::of)
                    .toList());
        }
        devices =
                Stream.concat(devices.stream(), files.severalSweeps().stream()).toList();
        if (!devices.isEmpty()) {
            account.inferred(
                    "Left to be corrected: %s%s.",
                    devices.stream()
                            .limit(NAMED_DEVICES)
                            .map(Candidate::describe)
                            .collect(Collectors.joining(", ")),
                    devices.size() > NAMED_DEVICES ? " and " + (devices.size() - NAMED_DEVICES) + " more" : "");
        }
        // Each doubt is a guess by now, and is not to be confirmed twice.
        UnaryOperator<Match> told = match -> match.confidence() == Confidence.LOW
                ? new Match(match.reading(), Confidence.MEDIUM, match.reason())
                : match;
        Proposal all = new Proposal(
                Maps.mapValues(matches, (id, match) -> choice.ids().contains(id) ? told.apply(match) : match),
                files.switchTerms()
                        .filter(match -> freeOfSwitchTerms(recipe.measurements().values())
                                .isEmpty())
                        .map(told),
                files.notes());
        return new FolderProposal(
                kit,
                recipe.withSettings(recipe.settings().withGuesses(account.guesses())),
                all,
                devices.isEmpty() ? longestLine(kit, recipe) : devices,
                account.reasons());
    }

    private static List<Reading> longestLine(Kit kit, Recipe recipe) {
        return recipe.measurements().entrySet().stream()
                .max(Comparator.comparingDouble(
                        each -> kit.standard(each.getKey()) instanceof Standard.Line line ? line.length() : -1))
                .map(Map.Entry::getValue)
                .stream()
                .toList();
    }

    private void tell(Match match, String text) {
        switch (match.confidence()) {
            case HIGH -> account.read("%s", text);
            case MEDIUM -> account.inferred("%s", text);
            case LOW -> account.guessed("%s", text);
        }
    }

    private static boolean isPair(Reading reading, Reading.Kind kind) {
        return reading instanceof Reading.Repeats repeats
                ? isPair(repeats.readings().get(0), kind)
                : reading instanceof Reading.Pair pair && pair.kind() == kind;
    }
}
