package org.wafercal.io.citi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.ComplexFormat;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.NetworkReader;
import org.wafercal.io.text.PortChoice;
import org.wafercal.io.text.SweepRows;
import org.wafercal.io.text.Text;
import org.wafercal.io.text.Traces;

/** Reads a CITIfile of one package over frequency, which that format gives in hertz. */
public final class CitiReader implements NetworkReader {
    /** "0,0" and a line end. */
    private static final int SHORTEST_VALUE = 4;

    private final Lines lines;
    private final List<String> comments = new ArrayList<>();
    private final List<Traces.Trace> traces = new ArrayList<>();

    /** The independent variables, in the order of their lists. */
    private final Deque<String> unlisted = new ArrayDeque<>();

    private double[] hertz = new double[0];
    private int[] lineOfPoint = new int[0];
    private double[][] values = new double[0][];
    private int listed;
    private int arrays;
    private boolean opened;

    public CitiReader(Lines lines) {
        this.lines = lines;
    }

    @Override
    public boolean recognises(List<String> above) {
        return lines.code().toUpperCase(Locale.ROOT).startsWith("CITIFILE");
    }

    @Override
    public boolean promisesNetwork() {
        while (lines.next()) {
            if (lines.text().matches("(?is)DATA\\h+S[\\[\\d].*")) {
                return true;
            }
        }
        return false;
    }

    @Override
    public TouchstoneFile read(PortChoice choice) {
        return traces().toFile(choice, OptionalDouble.empty());
    }

    public Traces traces() {
        while (lines.next()) {
            if (lines.startsWith('!') || lines.startsWith('#')) {
                lines.keepComment(comments);
            } else {
                keyword();
            }
        }
        if (arrays < traces.size() || arrays == 0) {
            throw new InputException(
                    "It announces %d arrays of data but holds %d. The file may be cut short; save it again."
                            .formatted(traces.size(), arrays));
        }
        if (listed < hertz.length) {
            throw new InputException("It does not list its frequencies. Save it again with a VAR_LIST or a SEG_LIST.");
        }
        SweepRows rows = new SweepRows();
        for (int i = 0; i < hertz.length; i++) {
            values[i][0] = hertz[i];
            rows.add(lineOfPoint[i], values[i]);
        }
        return new Traces(rows, traces, comments, List.of());
    }

    private void keyword() {
        lines.split();
        String keyword = lines.field(0).toUpperCase(Locale.ROOT);
        switch (keyword) {
            case "CITIFILE" -> open();
            case "NAME" -> {}
            case "COMMENT" ->
                lines.keep(comments, lines.text().substring(keyword.length()).strip());
            case "CONSTANT" -> lines.keep(comments, lines.text());
            case "VAR" -> variable();
            case "DATA" -> declare();
            case "VAR_LIST_BEGIN" ->
                list("VAR_LIST_END", () -> addFrequency(only(1, Lines.BLANKS).value(0)));
            case "SEG_LIST_BEGIN" -> list("SEG_LIST_END", this::segment);
            case "BEGIN" -> array();
            default ->
                throw lines.error(
                        Text.quote(lines.field(0)) + " is not a CITI keyword. Correct it, or save the file again.");
        }
    }

    private void open() {
        if (opened) {
            throw lines.error("A second package of data starts here. Save each in a file of its own.");
        }
        opened = true;
    }

    private void variable() {
        String name = only(4, Lines.BLANKS).field(1);
        int points = lines.placing(() -> Text.count(lines.field(3)));
        if (isFrequency(name) && hertz.length == 0) {
            Limits.requirePoints(points);
            hertz = new double[points];
            lineOfPoint = new int[points];
        } else if (points != 1 || isFrequency(name)) {
            throw lines.error("It sweeps %s over %d values. Save one sweep over frequency in each file."
                    .formatted(Text.quote(name), points));
        }
        unlisted.add(name);
    }

    private void declare() {
        List<String> words = lines.fields();
        if (words.size() < 3 || arrays > 0) {
            throw lines.error("Declare each array above the data, like \"DATA S[1,1] RI\".");
        }
        String stated = words.get(words.size() - 1);
        ComplexFormat format = switch (stated.toUpperCase(Locale.ROOT)) {
            case "RI" -> ComplexFormat.RI;
            case "MAGANGLE", "MA" -> ComplexFormat.MA;
            case "DBANGLE", "DB" -> ComplexFormat.DB;
            default ->
                throw lines.error(
                        Text.quote(stated) + " is no complex format. Save the data as RI, MAGANGLE or DBANGLE.");
        };
        String name = Traces.canonical(String.join("", words.subList(1, words.size() - 1)));
        traces.add(new Traces.Trace(name, format, 1 + 2 * traces.size()));
        Limits.requireTraces(traces.size());
    }

    private void list(String end, Runnable frequencies) {
        String name = unlisted.poll();
        if (name == null) {
            throw lines.error("This list belongs to no variable. Add a line like \"VAR FREQ MAG 201\" above it.");
        }
        while (nextBefore(end)) {
            if (isFrequency(name)) {
                frequencies.run();
            } else {
                lines.keep(comments, name + " = " + lines.code());
            }
        }
        if (isFrequency(name) && listed < hertz.length) {
            throw wrongLength();
        }
    }

    private void segment() {
        double from = only(4, Lines.BLANKS).value(1);
        double to = lines.value(2);
        int points = lines.placing(() -> Text.count(lines.field(3)));
        if (!lines.field(0).equalsIgnoreCase("SEG")) {
            throw lines.error("Only linear segments (SEG) can be read. Save the frequencies as a VAR_LIST.");
        }
        for (int i = 0; i < points; i++) {
            addFrequency(i == 0 ? from : from + (to - from) * i / (points - 1));
        }
    }

    private void addFrequency(double frequency) {
        if (listed == hertz.length) {
            throw wrongLength();
        }
        lineOfPoint[listed] = lines.number();
        hertz[listed++] = frequency;
    }

    private void array() {
        if (arrays == traces.size() || hertz.length == 0) {
            throw lines.error("This array is not declared. Add its DATA line and a \"VAR FREQ\" line, or remove it.");
        }
        if (arrays == 0) {
            allocate();
        }
        Traces.Trace trace = traces.get(arrays++);
        int point = 0;
        while (nextBefore("END")) {
            if (point == hertz.length) {
                throw wrongLength();
            }
            only(2, lines.split(',') == 1 ? Lines.BLANKS : ',');
            values[point][trace.column()] = trace.format() == ComplexFormat.DB ? lines.decibels(0) : lines.value(0);
            values[point++][trace.column() + 1] = lines.value(1);
        }
        if (point < hertz.length) {
            throw wrongLength();
        }
    }

    /** Only what the rest of the file can fill, whatever its header claims. */
    private void allocate() {
        if ((long) hertz.length * traces.size() * SHORTEST_VALUE > lines.bytesAhead()) {
            throw wrongLength();
        }
        values = new double[hertz.length][1 + 2 * traces.size()];
    }

    /** Moves to the next line of a block, unless that ends it. */
    private boolean nextBefore(String end) {
        while (lines.next()) {
            if (lines.startsLikeNumber()) {
                return true;
            }
            if (!lines.startsWith('!') && !lines.startsWith('#')) {
                return !lines.code().equalsIgnoreCase(end);
            }
        }
        throw lines.error(end + " is missing. The file may be cut short; save it again.");
    }

    private Lines only(int fields, char delimiter) {
        int found = lines.split(delimiter);
        if (found != fields) {
            throw lines.error("The line has %d entries where %d are needed. Correct it, or save the file again."
                    .formatted(found, fields));
        }
        return lines;
    }

    private InputException wrongLength() {
        return lines.error(
                "This block does not hold the %d values that VAR announces. The file may be cut short; save it again."
                        .formatted(hertz.length));
    }

    private static boolean isFrequency(String name) {
        return name.equalsIgnoreCase("FREQ") || name.equalsIgnoreCase("FREQUENCY");
    }
}
