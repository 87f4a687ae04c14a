package org.wafercal.workflow.recognise;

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
import java.util.stream.Stream;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.LoadedReading;

/** Which file is which standard, from the files' names. Where two fit equally well it names neither. */
public final class NameClues {
    /** "0450u", "2.685mm" or "2_5mm". */
    private static final Pattern LENGTH = Pattern.compile("(\\d+(?:[._p]\\d+)?)[ _-]?(mm|um|µm|u)(?![a-z])");

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    /** Names give lengths to a tenth of a micrometre at best. */
    private static final double SAME_LENGTH = 1e-7;

    private static final Map<Standard.Type, String> SYNONYMS = Map.of(
            Standard.Type.THRU, "thru|through",
            Standard.Type.MATCH, "match|load",
            Standard.Type.ATTENUATOR, "attenuator|atten|att|pad",
            Standard.Type.RECIPROCAL, "reciprocal|adapter");

    private NameClues() {}

    static Map<String, LoadedReading> standards(Kit kit, List<LoadedReading> files) {
        List<BiPredicate<String, LoadedReading>> clues = List.of(
                (id, file) -> words(stem(file)).equals(words(id)),
                (id, file) -> kit.standard(id) instanceof Standard.Line line && namesLength(file, line.length()),
                (id, file) -> words(stem(file)).contains(words(id))
                        && !LENGTH.matcher(stem(file)).find(),
                (id, file) -> namesOnlyOneOfItsType(kit, kit.standard(id).type(), file));
        Map<String, LoadedReading> found = new LinkedHashMap<>();
        for (BiPredicate<String, LoadedReading> clue : clues) {
            for (String id : kit.standards().keySet()) {
                if (!found.containsKey(id)) {
                    only(files, file -> !found.containsValue(file) && !namesSwitchTerms(file) && clue.test(id, file))
                            .ifPresent(file -> found.put(id, file));
                }
            }
        }
        return found;
    }

    /** Whether a name says open where a short is sought, or the other way round. */
    public static boolean namesOtherReflect(String path, Standard.Type sought) {
        String words = words(path.replaceFirst("(?s).*[/\\\\]", ""));
        return words.contains(sought == Standard.Type.SHORT ? " open " : " short ")
                && !words.contains(" " + sought.id() + " ");
    }

    static boolean isNamedAfterAStandard(Kit kit, LoadedReading file) {
        return kit.standards().keySet().stream().map(NameClues::words).anyMatch(words(stem(file))::equals);
    }

    static boolean namesSwitchTerms(LoadedReading file) {
        return stem(file).contains("switch") || stem(file).startsWith("gamma");
    }

    static Optional<LoadedReading> only(List<LoadedReading> files, Predicate<LoadedReading> fits) {
        List<LoadedReading> fitting = files.stream().filter(fits).toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** That of its first file, as is its name. */
    static String path(LoadedReading file) {
        return file.reading().paths().get(0);
    }

    static String name(LoadedReading file) {
        return String.valueOf(Path.of(path(file)).getFileName());
    }

    /** Whether its name holds one of these words, which are parted by bars. */
    static boolean hasWord(LoadedReading file, String words) {
        return words(stem(file)).matches(".* (" + words + ") .*");
    }

    /** " line 1 " for "Line-1" and for "line1", so that containment respects whole words. */
    private static String words(String name) {
        return WORD.matcher(name.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining(" ", " ", " "));
    }

    private static boolean namesOnlyOneOfItsType(Kit kit, Standard.Type type, LoadedReading file) {
        Stream<Standard.Type> types = kit.standards().values().stream().map(Standard::type);
        return hasWord(file, SYNONYMS.getOrDefault(type, type.id()))
                && types.filter(type::equals).count() == 1;
    }

    private static boolean namesLength(LoadedReading file, double length) {
        return !hasWord(file, "short|open|load|match|reflect")
                && LENGTH.matcher(stem(file)).results().anyMatch(match -> {
                    double number = Double.parseDouble(match.group(1).replaceAll("[_p]", "."));
                    return Math.abs(number * (match.group(2).equals("mm") ? 1e-3 : 1e-6) - length) < SAME_LENGTH;
                });
    }

    private static String stem(LoadedReading file) {
        return name(file).replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
    }
}
