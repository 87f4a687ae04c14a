package org.wafercal.io.mdif;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
import org.wafercal.io.touchstone.TouchstoneOptions;
import org.wafercal.io.touchstone.TouchstoneRows;

/** Reads an MDIF file with one block of S-parameters: an ACDATA block, or the generalised form with typed columns. */
public final class MdifReader implements NetworkReader {
    private static final Pattern HALF = Pattern.compile("(?i)n(\\d\\d|\\d{1,3}_\\d{1,3})([xy])");
    private static final Pattern TYPED = Pattern.compile("(?i)(.+)\\((real|1|int|integer|0|complex|3)\\)");

    private final Lines lines;
    private final List<String> comments = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final List<Traces.Trace> traces = new ArrayList<>();
    private @Nullable TouchstoneOptions options;
    private @Nullable SweepRows rows;

    public MdifReader(Lines lines) {
        this.lines = lines;
    }

    @Override
    public boolean recognises(List<String> above) {
        return lines.code().matches("(?i)BEGIN\\h+ACDATA")
                || (lines.startsWith('%') && above.stream().anyMatch(line -> line.startsWith("BEGIN")));
    }

    @Override
    public TouchstoneFile read(PortChoice choice) {
        while (lines.next()) {
            lines.split();
            if (lines.field(0).equalsIgnoreCase("BEGIN")) {
                begin(lines.field(1));
            } else if (lines.startsWith('!') || lines.field(0).matches("(?i)VAR|REM")) {
                lines.keep(
                        comments, lines.text().replaceFirst("(?i)^(!|REM)", "").strip());
            } else {
                throw lines.error(
                        Text.quote(lines.text()) + " stands outside any block. Remove it, or add BEGIN above it.");
            }
        }
        if (rows == null) {
            throw new InputException("It holds no block of S-parameters. Save them between BEGIN ACDATA and END.");
        }
        return new Traces(rows, traces, comments, notes)
                .toFile(choice, options == null ? OptionalDouble.empty() : OptionalDouble.of(options.ohms()));
    }

    private void begin(String name) {
        if (name.equalsIgnoreCase("NDATA")) {
            while (nextInBlock()) {
                // Noise parameters have no place in a network.
            }
            notes.add("Its noise parameters are left out.");
        } else if (rows == null) {
            rows = block();
        } else {
            throw lines.error("A second block of data starts here. Save each in a file of its own.");
        }
    }

    private SweepRows block() {
        TouchstoneRows data = null;
        while (nextInBlock()) {
            if (data == null && !lines.startsLikeNumber()) {
                header(lines.code());
            } else {
                data = data == null ? lines.placing(this::startRows) : data;
                data.add();
            }
        }
        return data == null ? new SweepRows() : data.finish();
    }

    private boolean nextInBlock() {
        while (lines.next()) {
            if (!lines.startsWith('!')) {
                return lines.startsLikeNumber() || !lines.code().matches("(?i)END(\\s.*)?");
            }
            if (traces.isEmpty()) {
                lines.keepComment(comments);
            }
        }
        throw lines.error("END is missing. The file may be cut short; save it again.");
    }

    private void header(String code) {
        if (code.startsWith("#")) {
            if (options != null) {
                throw lines.error("This is a second option line. Keep the right one.");
            }
            // The older form is "# AC ( GHz S MA R 50 FC 1 0 )", where "FC 1 0" says that no frequency is converted.
            String plain =
                    code.substring(1).replaceAll("(?i)\\bAC\\b|[()]|\\bFC\\h+1(\\.0*)?\\h+0(\\.0*)?(?![\\d.])", " ");
            options = lines.placing(() -> TouchstoneOptions.parse(Text.words(plain)));
        } else if (code.matches("(?i)VAR\\s.*")) {
            lines.keep(comments, code);
        } else {
            headings.addAll(Text.words(code.replaceAll("^%|\\\\$", "")));
            Limits.requireTraces(headings.size() / 2);
        }
    }

    private TouchstoneRows startRows() {
        if (headings.isEmpty() || !headings.get(0).matches("(?i)(F|FREQ|FREQUENCY)(\\((real|1)\\))?")) {
            throw new InputException(
                    "The columns are not named, or the first is not the frequency. Add a line like \"% F n11x n11y\".");
        }
        // The generalised form, which states types, holds SI units and real and imaginary parts.
        if (options == null && !TYPED.matcher(headings.get(0)).matches()) {
            throw new InputException("The units are unknown. Add a line like \"# GHz S RI R 50\" above the data.");
        }
        TouchstoneOptions stated = options == null ? TouchstoneOptions.parse(List.of("Hz", "RI")) : options;
        if (stated.parameter() != TouchstoneOptions.Parameter.S) {
            throw new InputException("Only S-parameters are read from MDIF. Save those, or save a Touchstone file.");
        }
        int columns = columns(stated.format());
        return new TouchstoneRows(
                lines, stated, columns, IntStream.range(0, columns).toArray(), false);
    }

    /** Finds the traces among the headings, and counts the numbers in a row. */
    private int columns(ComplexFormat format) {
        List<String> unused = new ArrayList<>();
        int column = 1;
        for (Iterator<String> rest = headings.listIterator(1); rest.hasNext(); ) {
            String heading = rest.next();
            Matcher typed = TYPED.matcher(heading);
            if (typed.matches() && !typed.group(2).matches("(?i)complex|3")) {
                unused.add(typed.group(1));
                column++;
            } else {
                String name = typed.matches() ? typed.group(1) : untyped(heading, rest);
                traces.add(new Traces.Trace(Traces.canonical(name), format, column));
                column += 2;
            }
        }
        if (!unused.isEmpty()) {
            notes.add("These columns are left out: " + Text.list(unused) + ".");
        }
        return column;
    }

    /** The parameter that "S21", or "n21x" and then "n21y", stand for. */
    private String untyped(String heading, Iterator<String> rest) {
        Matcher half = HALF.matcher(heading);
        if (options != null
                && half.matches()
                && half.group(2).equalsIgnoreCase("x")
                && rest.hasNext()
                && rest.next().equalsIgnoreCase("n" + half.group(1) + "y")) {
            return "S" + half.group(1);
        }
        if (options != null && Traces.isParameter(Traces.canonical(heading))) {
            return heading;
        }
        throw new InputException("The column %s is unknown. Name the columns like \"n11x n11y\" or \"S[1,1](complex)\"."
                .formatted(Text.quote(heading)));
    }
}
