package org.wafercal.workflow.recognise;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.LoadedReading;

/** Which file is which standard, from the files' names. Where two fit equally well it names neither. */
public final class NameClues {

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    /** Names give lengths to a tenth of a micrometre at best. */
    private static final double SAME_LENGTH = 1e-7;

    /** A name may give the drawn length, and the kit the measured one. */
    private static final double ROUNDED_LENGTH = 0.05;

    /** A name gives the nominal resistance, and a printed resistor is within this share of it. */
    private static final double NOMINAL_RESISTANCE = 0.2;

    private static final Map<Standard.Type, String> SYNONYMS = Map.of(
            Standard.Type.THRU, "thru|through",
            Standard.Type.MATCH, "match|load",
            Standard.Type.ATTENUATOR, "attenuator|atten|att|pad",
            Standard.Type.RECIPROCAL, "reciprocal|adapter");

    /** Among words in lower case that blanks part and enclose. */
    public static final Pattern DEVICE = Pattern.compile(
            "dut|device|verif|dummy|de ?emb|mis ?match|beatty|filter| (amp|amplifier|step|stepped) | pads? (open|short) | (open|short) pads? ");

    /** Among words as in {@link #DEVICE}: series_100ohm, Rs100, R91_series or series-resistor. */
    public static final String SERIES_RESISTOR =
            " (rs|rser|rseries|seriesr|sr) \\d| series ?(r|res|resistor|\\d+) | (r|res|resistor|ohms?|\\d+) series ";

    /** 100ohm, 91p5R, 1kohm, Rs100, R_91.5 or series_100. */
    private static final Pattern OHMS = Pattern.compile(
            "(\\d+(?:[.p]\\d+)?)[ _-]?(k?)(?:ohms?|ω|r)(?!\\p{L})|(?:(?<!\\p{L})(?:r|rs|rser|sr|res)|seriesr?|resistor)[ _-]?(\\d{2,}(?:[.p]\\d+)?|\\d(?=k))(k?)(?![\\p{L}\\d])");

    private NameClues() {}

    static Map<String, LoadedReading> standards(Kit kit, List<LoadedReading> files) {
        List<BiPredicate<String, LoadedReading>> clues = List.of(
                (id, file) -> words(stem(file)).equals(words(id)),
                (id, file) -> namesOnlyOneOfItsType(kit, kit.standard(id).type(), file)
                        && !words(stem(file)).strip().contains(" "),
                (id, file) -> kit.standard(id) instanceof Standard.Match load
                        && hasWord(file, "match|load")
                        && hasWord(file, Math.round(load.resistance()) + " (ohms?|r)"),
                (id, file) -> kit.standard(id) instanceof Standard.SeriesResistor resistor
                        && namesResistor(file)
                        && ohmsIn(file).stream()
                                .anyMatch(ohms -> Math.abs(ohms / resistor.resistance() - 1) < NOMINAL_RESISTANCE),
                (id, file) -> kit.standard(id) instanceof Standard.Line line && namesLength(file, line.length()),
                (id, file) -> words(stem(file)).contains(words(id))
                        && NamedLengths.in(stem(file)).isEmpty(),
                (id, file) -> namesOnlyOneOfItsType(kit, kit.standard(id).type(), file));
        Map<String, LoadedReading> found = new LinkedHashMap<>();
        for (BiPredicate<String, LoadedReading> clue : clues) {
            for (String id : kit.standards().keySet()) {
                if (!found.containsKey(id)) {
                    only(
                                    files,
                                    file -> !found.containsValue(file)
                                            && !namesSwitchTerms(file)
                                            && (!namesDevice(file)
                                                    || words(stem(file)).equals(words(id)))
                                            && clue.test(id, file))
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

    /** The length in a file's name, if that is neither this line's nor what it has over the thru. */
    public static Optional<Double> otherLength(Kit kit, String id, LoadedReading file) {
        if (!(kit.standard(id) instanceof Standard.Line line)) {
            return Optional.empty();
        }
        DoubleStream origins = DoubleStream.concat(
                DoubleStream.of(0),
                kit.standards().values().stream()
                        .filter(standard -> standard instanceof Standard.Line && standard.type() == Standard.Type.THRU)
                        .mapToDouble(thru -> ((Standard.Line) thru).length()));
        List<Double> named = NamedLengths.in(stem(file));
        return origins.anyMatch(origin -> named.stream()
                        .anyMatch(
                                length -> Math.abs(origin + length - line.length()) <= ROUNDED_LENGTH * line.length()))
                ? Optional.empty()
                : named.stream().findFirst();
    }

    static boolean isNamedAfterAStandard(Set<String> ids, LoadedReading file) {
        return ids.stream().map(NameClues::words).anyMatch(words(stem(file))::equals);
    }

    static boolean namesDevice(LoadedReading file) {
        return DEVICE.matcher(words(stem(file))).find();
    }

    static boolean namesResistor(LoadedReading file) {
        return words(stem(file)).matches(".*(" + SERIES_RESISTOR + ").*");
    }

    /** The resistance in a file's name, in ohms. A number that has a unit goes first. */
    public static OptionalDouble ohmsIn(LoadedReading file) {
        return OHMS.matcher(stem(file))
                .results()
                .sorted(Comparator.comparing(found -> found.group(1) == null))
                .mapToDouble(found -> {
                    int group = found.group(1) == null ? 3 : 1;
                    return Double.parseDouble(found.group(group).replace('p', '.'))
                            * (found.group(group + 1).isEmpty() ? 1 : 1e3);
                })
                .filter(ohms -> ohms > 0)
                .findFirst();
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

    public static String name(LoadedReading file) {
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
        return (type == Standard.Type.SERIES_RESISTOR
                        ? namesResistor(file)
                        : hasWord(file, SYNONYMS.getOrDefault(type, type.id())))
                && types.filter(type::equals).count() == 1;
    }

    private static boolean namesLength(LoadedReading file, double length) {
        return !hasWord(file, "short|open|load|match|reflect")
                && NamedLengths.in(stem(file)).stream().anyMatch(named -> Math.abs(named - length) < SAME_LENGTH);
    }

    /** Its name in lower case, without the extension. */
    public static String stem(LoadedReading file) {
        return name(file).replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
    }
}
