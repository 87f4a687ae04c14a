package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;

/** Proposes which file is which standard, from the files' names. Where two fit equally well it proposes neither. */
final class FileMatcher {
    /** "0450u", "2.685mm" or "2_5mm". */
    private static final Pattern LENGTH = Pattern.compile("(\\d+(?:[._p]\\d+)?)[ _-]?(mm|um|µm|u)(?![a-z])");

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    private FileMatcher() {}

    static Map<String, Path> standards(Kit kit, List<Path> files) {
        List<BiPredicate<String, String>> clues = List.of(
                (id, stem) -> words(stem).equals(words(id)),
                (id, stem) -> kit.standard(id) instanceof Standard.Line line && namesLength(stem, line.length()),
                (id, stem) ->
                        words(stem).contains(words(id)) && !LENGTH.matcher(stem).find(),
                (id, stem) -> words(stem).contains(words(kit.standard(id).type().id()))
                        && kit.standards().values().stream()
                                        .filter(other ->
                                                other.type() == kit.standard(id).type())
                                        .count()
                                == 1);
        Map<String, Path> found = new LinkedHashMap<>();
        for (BiPredicate<String, String> clue : clues) {
            for (String id : kit.standards().keySet()) {
                if (!found.containsKey(id)) {
                    only(
                                    files,
                                    file -> !found.containsValue(file)
                                            && !isSwitchTerms(stem(file))
                                            && clue.test(id, stem(file)))
                            .ifPresent(file -> found.put(id, file));
                }
            }
        }
        return found;
    }

    static Optional<Reading> switchTerms(List<Path> files) {
        List<Path> named =
                files.stream().filter(file -> isSwitchTerms(stem(file))).toList();
        Optional<Path> forward = only(named, file -> words(stem(file)).matches(".* (21|f|fwd|forward) .*"));
        Optional<Path> reverse = only(named, file -> words(stem(file)).matches(".* (12|r|rev|reverse) .*"));
        if (forward.isPresent() && reverse.isPresent()) {
            return Optional.of(new Reading.Pair(
                    Reading.Kind.DIRECTIONS,
                    forward.get().toString(),
                    reverse.get().toString()));
        }
        return only(named, file -> true).map(file -> new Reading.Single(file.toString()));
    }

    private static boolean isSwitchTerms(String stem) {
        return stem.contains("switch") || stem.startsWith("gamma");
    }

    private static boolean namesLength(String stem, double length) {
        return !words(stem).matches(".* (short|open|load|match|reflect) .*")
                && LENGTH.matcher(stem).results().anyMatch(match -> {
                    double metres = Double.parseDouble(match.group(1).replaceAll("[_p]", "."))
                            * (match.group(2).equals("mm") ? 1e-3 : 1e-6);
                    return Math.abs(metres - length) < 1e-7;
                });
    }

    private static Optional<Path> only(List<Path> files, Predicate<Path> fits) {
        List<Path> fitting = files.stream().filter(fits).toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
    }

    /** " line 1 " for "Line-1" and for "line1", so that containment respects whole words. */
    private static String words(String name) {
        return WORD.matcher(name.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining(" ", " ", " "));
    }
}
