package org.wafercal.io.csv;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Inheritance;

/**
 * A table's findings, as its last columns. They hold numbers only, and the codes stand in the header, so that a script
 * which loads the table as a matrix of numbers keeps working.
 */
public final class FindingColumns {
    /** The group is the delimiter, which a spreadsheet may have changed. */
    private static final Pattern VERDICT = Pattern.compile("simulated([,;\\t])verdict(?=\\1|$)");

    private static final Pattern HEADING = Pattern.compile("(caution|fault):([a-z0-9-]+)");

    private FindingColumns() {}

    /** Over hertz: the verdict, from 0 for PASS to 2 for FAIL, and for each caution and fault a column that is 1 in its bands. */
    static Map<String, DoubleUnaryOperator> of(List<Finding> findings) {
        Map<String, DoubleUnaryOperator> columns = new LinkedHashMap<>();
        columns.put(
                "verdict",
                hertz -> findings.stream()
                        .filter(finding -> Inheritance.concerns(finding, hertz))
                        .mapToInt(finding -> switch (finding.severity()) {
                            case NOTE -> 0;
                            case CAUTION -> 1;
                            case FAULT -> 2;
                        })
                        .max()
                        .orElse(0));
        findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .collect(Collectors.groupingBy(
                        finding -> finding.severity().id() + ":" + finding.code(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((heading, alike) -> columns.put(
                        heading,
                        hertz -> alike.stream().anyMatch(finding -> Inheritance.concerns(finding, hertz)) ? 1 : 0));
        return columns;
    }

    /** Those that a table's header names. Each is taken to concern the whole sweep. */
    public static List<Finding> in(byte[] table) {
        return HEADING.matcher(lines(table).findFirst().orElse(""))
                .results()
                .map(heading -> new Finding(
                        Finding.Severity.valueOf(heading.group(1).toUpperCase(Locale.ROOT)),
                        heading.group(2),
                        "The table has the column " + heading.group()
                                + ". Open the calibration that it was exported from for the cause and the remedy.",
                        List.of(),
                        Optional.empty()))
                .toList();
    }

    /** A table of numbers without these columns, for a reader that would report them as left out. */
    public static byte[] without(byte[] table) {
        String header = lines(table).findFirst().orElse("");
        Matcher verdict = VERDICT.matcher(header);
        if (!verdict.find()) {
            return table;
        }
        String delimiter = verdict.group(1);
        int kept = header.substring(0, verdict.start(1)).split(delimiter, -1).length;
        int all = header.split(delimiter, -1).length;
        // A row of another width stays as it is, so that the reader reports it.
        return lines(table)
                .map(line -> List.of(line.split(delimiter, -1)))
                .map(cells -> String.join(delimiter, cells.size() == all ? cells.subList(0, kept) : cells))
                .collect(Collectors.joining("\n", "", "\n"))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Stream<String> lines(byte[] table) {
        return new String(table, StandardCharsets.ISO_8859_1).lines();
    }
}
