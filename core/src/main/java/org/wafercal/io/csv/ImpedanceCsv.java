package org.wafercal.io.csv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.io.archive.Sha256;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.StoredFinding;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Reads the table of Zc that {@code wafercal line} writes, or any other with a frequency, zc_re and zc_im. */
public final class ImpedanceCsv {
    /** What scripts and spreadsheets write for a value that is missing. */
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|[+-]?inf(inity)?|#N/A|#NUM!");

    /** A spreadsheet's error, such as #REF!, starts like one. */
    private static final Pattern COMMENT = Pattern.compile("!.*|#(?![A-Z/0]+[!?]?$).*");

    private static final Pattern FINDING = Pattern.compile("(caution|fault):([a-z0-9-]+)");

    private final Lines lines;
    private final CsvHeader header;
    private final List<String> headings;
    private final List<LineImpedanceTable.Point> points = new ArrayList<>();
    private final DoubleStream.Builder hertz = DoubleStream.builder();

    /** By its heading, the rows in which a column of marks is set. */
    private final Map<String, BitSet> marks = new LinkedHashMap<>();

    private ImpedanceCsv(byte[] content) {
        lines = Lines.of(content);
        header = findHeader();
        headings = header.headings().stream()
                .map(heading -> CsvHeading.plain(heading.text()).toLowerCase(Locale.ROOT))
                .map(text -> FINDING.matcher(text).matches()
                        ? text
                        : text.replaceAll("[ _-]+", "_").replaceFirst("_?[(\\[](ohms?|ω)[)\\]]$", ""))
                .toList();
        headings.stream()
                .filter(heading ->
                        heading.equals("simulated") || FINDING.matcher(heading).matches())
                .forEach(heading -> marks.put(heading, new BitSet()));
    }

    /** The name is for messages and for the table's origin. */
    public static LineImpedanceTable read(byte[] content, String name) {
        return Limits.reading(name, () -> new ImpedanceCsv(content).table(name, Sha256.of(List.of(content))));
    }

    private LineImpedanceTable table(String name, String sha256) {
        if (Stream.of("zc_re", "zc_im").anyMatch(part -> Collections.frequency(headings, part) != 1)) {
            throw noColumns();
        }
        int frequency = lines.placing(header::frequencyColumns)[0];
        int exponent = lines.placing(() -> header.exponent(frequency));
        while (lines.next()) {
            int cells = lines.split(header.delimiter());
            if (cells > headings.size()) {
                throw lines.error(
                        "The row has %d cells under %d headings. Save the table with semicolons between the cells."
                                .formatted(cells, headings.size()));
            }
            if (cells > 0 && !COMMENT.matcher(lines.field(0)).matches()) {
                hertz.add(lines.value(frequency, exponent));
                marks.forEach((heading, rows) -> rows.set(points.size(), isSet(heading)));
                points.add(point(2 * Math.PI * lines.value(frequency, exponent)));
            }
        }
        FrequencyGrid grid = FrequencyGrid.of(hertz.build().toArray());
        boolean simulated = !marks.getOrDefault("simulated", new BitSet()).isEmpty();
        return LineImpedanceTable.of(
                grid, points::get, new LineImpedanceTable.Origin(name, List.of(sha256), simulated, findings(grid)));
    }

    private LineImpedanceTable.Point point(double omega) {
        Complex zc = new Complex(value("zc_re"), value("zc_im"));
        boolean flagged = isSet("flagged");
        if (zc.re() <= 0 && !flagged) {
            throw lines.error("The real part of a line's Zc must be positive. Correct the row, or delete it.");
        }
        if (Double.isNaN(zc.re()) != Double.isNaN(zc.im()) && !flagged) {
            throw lines.error("The row has only one part of Zc. Complete it, or delete it.");
        }
        Complex uncertainty = new Complex(value("u_zc_re"), value("u_zc_im"));
        if (uncertainty.re() < 0 || uncertainty.im() < 0) {
            throw lines.error("An uncertainty cannot be negative. Correct the row.");
        }

        Complex series = new Complex(value("r_ohm_per_m"), omega * value("l_h_per_m"));
        Complex shunt = new Complex(value("g_s_per_m"), omega * value("c_f_per_m"));
        // Each root is taken alone, since their product lies on the branch cut.
        return new LineImpedanceTable.Point(zc, uncertainty, series.sqrt().times(shunt.sqrt()), flagged);
    }

    /** A table holds only the codes of its findings, and the rows that they concern. */
    private List<StoredFinding> findings(FrequencyGrid grid) {
        List<StoredFinding> findings = new ArrayList<>();
        marks.forEach((heading, rows) -> {
            Matcher finding = FINDING.matcher(heading);
            if (finding.matches() && !rows.isEmpty()) {
                boolean everywhere = rows.cardinality() == grid.size();
                findings.add(new StoredFinding(
                        finding.group(1).equals("fault"),
                        finding.group(2),
                        "From the kit's impedance table: the measurement of Zc had the %s \"%s\" %s. The manual's findings.md explains that code."
                                .formatted(
                                        finding.group(1),
                                        finding.group(2),
                                        everywhere ? "over its whole sweep" : "at " + Bands.where(grid, rows::get)),
                        everywhere ? List.of() : grid.runs(rows::get)));
            }
        });
        return findings;
    }

    private CsvHeader findHeader() {
        while (lines.next() && lines.number() < Limits.TITLE_LINES) {
            Optional<CsvHeader> found = CsvHeader.of(lines, List.of());
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw noColumns();
    }

    private boolean isSet(String heading) {
        int column = headings.indexOf(heading);
        String cell = column < 0 ? "" : lines.field(column);
        return cell.equalsIgnoreCase("true") || (!cell.equalsIgnoreCase("false") && Math.abs(value(column)) > 0);
    }

    private double value(String heading) {
        return value(headings.indexOf(heading));
    }

    private double value(int column) {
        return column < 0
                        || (!lines.isNumber(column)
                                && NO_VALUE.matcher(lines.field(column)).matches())
                ? Double.NaN
                : lines.value(column);
    }

    private static InputException noColumns() {
        return new InputException(
                "This is no table of a line's impedance. It needs a row of headings with frequency_hz, zc_re and zc_im, once each, as \"wafercal line\" writes it.");
    }
}
