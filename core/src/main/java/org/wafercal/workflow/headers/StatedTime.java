package org.wafercal.workflow.headers;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * When a file was measured.
 *
 * @param utc false for the analyser's own clock, whose zone is unknown
 */
record StatedTime(LocalDateTime clock, boolean utc) {
    private static final Duration DAY = Duration.ofDays(1);

    /** No zone is further from UTC. */
    private static final Duration FURTHEST_ZONE = Duration.ofHours(14);

    /** In the order of trust: WinCal's DATE is when the file was saved, and its MeasDate when it was measured. */
    private static final List<Pattern> LINES = List.of(
            Pattern.compile("(?i)(?:VAR MeasDate=|Measured: |Acquired by WaferCal \\S+ at )(.*)"),
            Pattern.compile(
                    "(?i)\"?(?:VAR DATE|Date|Created|Time ?stamp)\\b[^:=]*?[:=\\h]\\h*\"?((?:UTC )?[\\w].*\\d:\\d\\d.*)"));

    private static final Pattern CLOCK =
            Pattern.compile("(?i)T?(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?\\h*([AP]M)?(Z|[+-]\\d\\d:\\d\\d)?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,4}");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    static Optional<StatedTime> in(List<String> comments) {
        return LINES.stream()
                .flatMap(pattern -> comments.stream().map(pattern::matcher))
                .filter(Matcher::matches)
                .flatMap(line -> parse(line.group(1)).stream())
                .findFirst();
    }

    /** A day or more, whatever the unknown zone is. */
    boolean isADayFrom(StatedTime other) {
        Duration apart = Duration.between(clock, other.clock).abs();
        return apart.compareTo(utc == other.utc ? DAY : DAY.plus(FURTHEST_ZONE)) >= 0;
    }

    @Override
    public String toString() {
        return clock.toLocalDate() + " " + clock.toLocalTime() + (utc ? " UTC" : "");
    }

    private static Optional<StatedTime> parse(String text) {
        Matcher time = CLOCK.matcher(text);
        if (!time.find()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(time.group(1));
        String half = time.group(4);
        String offset = time.group(5);
        String date = text.substring(0, time.start()) + " " + text.substring(time.end());
        try {
            LocalTime ofDay = LocalTime.of(
                    half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0),
                    Integer.parseInt(time.group(2)),
                    time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
            int east = offset == null
                    ? 0
                    : ZoneOffset.of(offset.toUpperCase(Locale.ROOT)).getTotalSeconds();
            return date(date.toLowerCase(Locale.ROOT), half != null)
                    .map(day -> new StatedTime(
                            day.atTime(ofDay).minusSeconds(east), offset != null || text.contains("UTC")));
        } catch (DateTimeException noTime) {
            return Optional.empty();
        }
    }

    /** Empty where the day and the month could be either way round. */
    private static Optional<LocalDate> date(String text, boolean american) {
        List<String> fields =
                NUMBER.matcher(text).results().map(MatchResult::group).toList();
        int[] numbers = fields.stream().mapToInt(Integer::parseInt).toArray();
        OptionalInt named = IntStream.range(0, MONTHS.size())
                .filter(month -> text.contains(MONTHS.get(month)))
                .findFirst();
        if (numbers.length != (named.isPresent() ? 2 : 3)) {
            return Optional.empty();
        }
        int last = numbers[numbers.length - 1];
        if (fields.get(0).length() == 4) {
            return Optional.of(LocalDate.of(numbers[0], named.isPresent() ? named.getAsInt() + 1 : numbers[1], last));
        }
        int year = last < 100 ? 2000 + last : last;
        if (named.isPresent()) {
            return Optional.of(LocalDate.of(year, named.getAsInt() + 1, numbers[0]));
        }
        if (numbers[0] > 12 || text.contains(".") || numbers[0] == numbers[1]) {
            return Optional.of(LocalDate.of(year, numbers[1], numbers[0]));
        }
        return numbers[1] > 12 || american ? Optional.of(LocalDate.of(year, numbers[0], numbers[1])) : Optional.empty();
    }
}
