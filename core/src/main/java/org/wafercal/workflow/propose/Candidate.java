package org.wafercal.workflow.propose;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.workflow.LoadedReading;
import org.wafercal.workflow.recognise.NameClues;
import org.wafercal.workflow.recognise.NamedLengths;

/** A measurement, with what its name says that it is. */
final class Candidate {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    final LoadedReading file;

    /** In lower case. */
    final String stem;

    private final String words;

    /** What a name can say. Short words count only when they stand alone. */
    @SuppressWarnings("ImmutableEnumChecker") // A pattern has no state.
    enum Word {
        THRU("thru|through| thr | t "),
        LINE("line| (l|ln|tl|cpw|delay|shim|spacer) "),
        SHORT("short| sc "),
        OPEN("open| oc "),
        REFLECT(" refl| r "),
        MATCH("(?<!mis ?)match|load| term "),
        ATTENUATOR("atten| att |\\d db "),
        SERIES_RESISTOR(NameClues.SERIES_RESISTOR),
        ISOLATION(" (isol|isolation|isoln) "),
        DEVICE(NameClues.DEVICE.pattern());

        private final Pattern pattern;

        Word(String pattern) {
            this.pattern = Pattern.compile(pattern);
        }
    }

    private Candidate(LoadedReading file, Set<String> common) {
        this.file = file;
        stem = NameClues.stem(file);
        words = words(file).stream().filter(word -> !common.contains(word)).collect(Collectors.joining(" ", " ", " "));
    }

    /** A word that every name has, such as "multiline", says nothing of any one file. */
    static List<Candidate> of(List<LoadedReading> files) {
        Set<String> common = new HashSet<>(files.size() > 2 ? words(files.get(0)) : List.of());
        files.forEach(file -> common.retainAll(words(file)));
        return files.stream().map(file -> new Candidate(file, common)).toList();
    }

    Network network() {
        return file.network();
    }

    /** Whether its name has one of these words, and does not call it a device. */
    boolean isNamed(Word... any) {
        return !says(Word.DEVICE) && Stream.of(any).anyMatch(this::says);
    }

    /** By its name. "series_2_thru" is a thru. */
    boolean isSeriesResistor() {
        return isNamed(Word.SERIES_RESISTOR)
                && !isNamed(Word.THRU, Word.LINE, Word.SHORT, Word.OPEN, Word.MATCH)
                && !statesLength();
    }

    boolean isNamedAsStandard() {
        return isNamed(Word.values()) || statesLength();
    }

    boolean says(Word word) {
        return word.pattern.matcher(words).find();
    }

    boolean statesLength() {
        return !says(Word.DEVICE) && !NamedLengths.in(stem).isEmpty();
    }

    /** Of several files that may be one standard, the one with the plainest name is likeliest. */
    static Comparator<Candidate> plainestFirst() {
        return Comparator.comparingInt(each -> each.words.length());
    }

    /** The same measurement, with another as its repeat. */
    Candidate repeatedBy(Candidate other) {
        List<Reading> both = Stream.of(file.reading(), other.file.reading())
                .flatMap(reading ->
                        reading instanceof Reading.Repeats all ? all.readings().stream() : Stream.of(reading))
                .toList();
        List<TouchstoneFile> files = Stream.concat(file.files().stream(), other.file.files().stream())
                .toList();
        return new Candidate(new LoadedReading(new Reading.Repeats(both), network(), files), Set.of());
    }

    @Override
    public String toString() {
        return describe(file.reading());
    }

    static String describe(Reading reading) {
        List<String> names = reading.paths().stream()
                .map(path -> String.valueOf(Path.of(path).getFileName()))
                .toList();
        return reading instanceof Reading.Repeats repeats
                ? "%s (one of %d repeats)"
                        .formatted(
                                describe(repeats.readings().get(0)),
                                repeats.readings().size())
                : String.join(" with ", names);
    }

    private static List<String> words(LoadedReading file) {
        String parted = NameClues.name(file).replaceFirst("\\.[^.]*$", "").replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
        return WORD.matcher(parted.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
