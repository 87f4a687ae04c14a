package org.wafercal.workflow.headers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Quantity;

/**
 * A condition of measurement that a header may state. An unstated value never differs from another.
 *
 * @param label opens its comment in a corrected file, from which it can be read again
 * @param read finds it among comments
 * @param order in which the first and the last value give the range
 * @param kind of the finding on two values that differ
 */
record Condition<T>(
        String label,
        Function<List<String>, Optional<T>> read,
        Function<T, String> words,
        Comparator<T> order,
        BiPredicate<T, T> differ,
        FindingKind kind) {
    /** In dB. Analysers set their power in steps of 0.01 dB, and some programs state it to 0.1 dB. */
    private static final double SAME_POWER = 0.051;

    /** Bandwidths come in steps of 1.4 times or more, and are stated with two digits or more. */
    private static final double SAME_BANDWIDTH = 1.05;

    /** A value with its unit behind it or in brackets before it, as in {@code "IF bandwidth [Hz]": 100.0}. */
    private static final String SETTING =
            "(?:\\h*[\\[(](?<before>%1$s)[\\])])?\"?[\\h:=]+\"?(?<value>[+-]?\\d{1,9}(?:[.,]\\d{1,12})?(?:E[+-]?\\d{1,3})?)\\h*(?:(?<after>%1$s)\\b|(?=[\",;]|$))";

    private static final Pattern POWER =
            Pattern.compile("(?i)(?:^\"?|VAR |[,;] *)(?:(?:source|port ?1|test port|RF)[ _]?)?"
                    + "power(?:[ _]?level)?(?: port ?1)?(?: \\(standard\\))?" + SETTING.formatted("dBm"));

    /** As {@code acquire} writes it. */
    private static final Pattern POWER_OF_SWEEP = Pattern.compile("^Sweep: .*, (?<value>-?\\d{1,9}(?:\\.\\d+)?) dBm$");

    private static final Pattern BANDWIDTH =
            Pattern.compile("(?i)(?:^\"?|VAR |[,;] *)(?:IF[ _]?(?:bandwidth|BW)|meas(?:\\.|urement)? bandwidth)"
                    + SETTING.formatted("[kM]?Hz"));

    static final Condition<AnalyserName> ANALYSER = new Condition<>(
            "Analyser",
            AnalyserName::in,
            AnalyserName::toString,
            Comparator.comparing(AnalyserName::toString),
            AnalyserName::differsFrom,
            FindingKind.ANALYSERS_DIFFER);

    static final List<Condition<?>> ALL = List.of(
            ANALYSER,
            new Condition<>(
                    "Measured",
                    StatedTime::in,
                    StatedTime::toString,
                    Comparator.comparing(StatedTime::clock),
                    StatedTime::isADayFrom,
                    FindingKind.MEASURED_DAYS_APART),
            new Condition<Double>(
                    "Power",
                    comments -> find(POWER, "power", comments)
                            .or(() -> find(POWER_OF_SWEEP, "sweep", comments))
                            .flatMap(Condition::number),
                    dbm -> Quantity.NUMBER.format(dbm) + " dBm",
                    Comparator.naturalOrder(),
                    (one, other) -> Math.abs(one - other) > SAME_POWER,
                    FindingKind.POWERS_DIFFER),
            new Condition<Double>(
                    "IF bandwidth",
                    comments -> find(BANDWIDTH, "bandwidth", comments)
                            .or(() -> find(BANDWIDTH, "bw", comments))
                            .flatMap(Condition::hertz),
                    Quantity.FREQUENCY::format,
                    Comparator.naturalOrder(),
                    (one, other) -> Math.max(one, other) > SAME_BANDWIDTH * Math.min(one, other),
                    FindingKind.BANDWIDTHS_DIFFER));

    /** What some files state, in order. */
    Stated<T> in(List<Header> files) {
        List<Map.Entry<String, T>> values = new ArrayList<>();
        files.forEach(file ->
                read.apply(file.ofMeasurement()).ifPresent(value -> values.add(Map.entry(file.name(), value))));
        values.sort(Map.Entry.comparingByValue(order));
        return new Stated<>(this, values);
    }

    /** The values of a condition, each with the name of its file. */
    record Stated<T>(Condition<T> condition, List<Map.Entry<String, T>> values) {
        /** The one value, or the range. */
        Optional<String> words() {
            if (values.isEmpty()) {
                return Optional.empty();
            }
            String first = condition.words.apply(values.get(0).getValue());
            String last = condition.words.apply(values.get(values.size() - 1).getValue());
            return Optional.of(
                    first.equals(last) ? first : first + (condition.kind == ANALYSER.kind ? " and " : " to ") + last);
        }

        /** On two of its own files. */
        Optional<Finding> difference() {
            return differenceFrom(values);
        }

        Optional<Finding> differenceFrom(Header file) {
            return values.isEmpty() ? Optional.empty() : differenceFrom(condition.in(List.of(file)).values);
        }

        private Optional<Finding> differenceFrom(List<Map.Entry<String, T>> others) {
            for (Map.Entry<String, T> other : others) {
                // From the last, so that the finding gives the two ends of the range.
                for (int n = values.size() - 1; n >= 0; n--) {
                    Map.Entry<String, T> own = values.get(n);
                    if (condition.differ.test(other.getValue(), own.getValue())) {
                        return Optional.of(condition.kind.of(
                                other.getKey(),
                                condition.words.apply(other.getValue()),
                                own.getKey(),
                                condition.words.apply(own.getValue())));
                    }
                }
            }
            return Optional.empty();
        }
    }

    /** Only lines with the word are searched, since this runs for every device. */
    private static Optional<Matcher> find(Pattern pattern, String word, List<String> comments) {
        for (String line : comments) {
            Matcher setting = line.toLowerCase(Locale.ROOT).contains(word) ? pattern.matcher(line) : null;
            if (setting != null && setting.find()) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
    }

    /** Empty for "1,000", whose comma could mark decimals or thousands. */
    private static Optional<Double> number(Matcher setting) {
        try {
            return Optional.of(Quantity.NUMBER.parse(setting.group("value")));
        } catch (InputException ambiguous) {
            return Optional.empty();
        }
    }

    private static Optional<Double> hertz(Matcher setting) {
        String unit = Objects.requireNonNullElse(
                setting.group("after"), Objects.requireNonNullElse(setting.group("before"), "Hz"));
        return number(setting)
                .map(value -> value * Quantity.FREQUENCY.parse("1 " + unit.toUpperCase(Locale.ROOT)))
                .filter(value -> value > 0);
    }
}
