package org.wafercal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.math.sweep.Lists;

/** A table whose cells wrap. It breaks across pages under a repeated header, within a row only if that is very tall. */
final class TextTable {
    private static final double PAD_X = 4;
    private static final double PAD_Y = 2.5;
    private static final Stroke RULE = new Colour(0xc9ced4).stroke(0.4);
    private static final double LEADING = TextStyle.CELL.leading();

    /** A row of up to so many lines moves to the next page whole. */
    private static final int UNBROKEN_LINES = 12;

    private final double[] shares;
    private final List<Row> rows = new ArrayList<>();
    private Optional<Row> header = Optional.empty();

    record Cell(String text, TextStyle style) {
        Cell(String text) {
            this(text, TextStyle.CELL);
        }

        /** In the verdict's colour. */
        Cell(String text, Verdict verdict) {
            this(text, TextStyle.STRONG.in(TextStyle.colourOf(verdict)));
        }

        Cell(Verdict verdict) {
            this(verdict.name(), verdict);
        }
    }

    /** A row of one cell spans the table. */
    private record Row(List<Cell> cells, boolean shaded) {}

    /** With columns of these relative widths. */
    TextTable(double... shares) {
        this.shares = shares.clone();
    }

    /** For rows of {@link #fact}. */
    static TextTable ofFacts() {
        return new TextTable(1, 3);
    }

    /** For rows of {@link #file}. The last column holds a whole hash on one line. */
    static TextTable ofFiles() {
        return new TextTable(17, 21, 62).header("Use", "File", "SHA-256");
    }

    TextTable file(String use, String name, String sha256) {
        return row(new Cell(use), new Cell(name), new Cell(sha256, TextStyle.HASH));
    }

    TextTable header(String... names) {
        header = Optional.of(new Row(cells(List.of(names), TextStyle.STRONG), true));
        return this;
    }

    TextTable fact(String label, String value) {
        return row(new Cell(label, TextStyle.LABEL), new Cell(value));
    }

    TextTable row(String... texts) {
        return row(List.of(texts), TextStyle.CELL);
    }

    TextTable row(List<String> texts, TextStyle type) {
        rows.add(new Row(cells(texts, type), false));
        return this;
    }

    TextTable row(Cell... cells) {
        rows.add(new Row(List.of(cells), false));
        return this;
    }

    /** For rows of {@link #verdicts}. */
    static TextTable ofVerdicts() {
        return new TextTable(24, 14, 62);
    }

    TextTable verdicts(List<SummaryLine> verdicts) {
        verdicts.forEach(each -> row(
                new Cell(each.subject()),
                each.verdict().map(Cell::new).orElse(new Cell(each.word(), TextStyle.LABEL)),
                new Cell(each.reason())));
        return this;
    }

    /** A heading for the rows that follow. */
    TextTable group(String title) {
        rows.add(heading(title));
        return this;
    }

    void write(PageFlow flow) {
        flow.need(Math.min(rows.size() + 1, 4) * height(1));
        header.ifPresent(names -> writeWhole(flow, names));
        Optional<String> group = Optional.empty();
        for (Row row : rows) {
            List<List<String>> lines = wrap(row, flow.typeface);
            int count = count(lines);
            for (int from = 0; from < count; ) {
                int left = count - from;
                if (flow.room() < height(row.shaded ? left + 3 : left <= UNBROKEN_LINES ? left : 3)) {
                    flow.newPage();
                    header.ifPresent(names -> writeWhole(flow, names));
                    if (!row.shaded && group.isPresent()) {
                        writeWhole(flow, heading(group.get() + ", continued"));
                    }
                }
                int to = Math.min(count, from + Math.max(1, (int) ((flow.room() - 2 * PAD_Y) / LEADING)));
                draw(flow, row, lines, from, to);
                from = to;
            }
            group = row.shaded ? Optional.of(row.cells.get(0).text) : group;
        }
        flow.gap();
    }

    private void writeWhole(PageFlow flow, Row row) {
        List<List<String>> lines = wrap(row, flow.typeface);
        draw(flow, row, lines, 0, Math.min(UNBROKEN_LINES, count(lines)));
    }

    private static Row heading(String title) {
        return new Row(cells(List.of(title), TextStyle.STRONG), true);
    }

    private void draw(PageFlow flow, Row row, List<List<String>> lines, int from, int to) {
        double height = height(to - from);
        double top = flow.take(height);
        PdfPage page = flow.page();
        if (row.shaded) {
            page.box(PageFlow.LEFT, top, PageFlow.WIDTH, height, TextStyle.SHADE);
        }
        double left = PageFlow.LEFT;
        for (int n = 0; n < lines.size(); n++) {
            List<String> part = lines.get(n).stream().limit(to).skip(from).toList();
            page.lines(part, row.cells.get(n).style, left + PAD_X, top + PAD_Y);
            left += width(row, n);
        }
        page.rule(PageFlow.LEFT, top, left, top, RULE);
        page.rule(PageFlow.LEFT, top + height, left, top + height, RULE);
    }

    private List<List<String>> wrap(Row row, Typeface typeface) {
        return Lists.of(
                row.cells.size(),
                n -> typeface.wrap(row.cells.get(n).text, row.cells.get(n).style, width(row, n) - 2 * PAD_X));
    }

    private double width(Row row, int column) {
        return row.cells.size() == 1
                ? PageFlow.WIDTH
                : PageFlow.WIDTH * shares[column] / Arrays.stream(shares).sum();
    }

    private static int count(List<List<String>> cells) {
        return cells.stream().mapToInt(List::size).max().orElseThrow();
    }

    private static double height(int lines) {
        return lines * LEADING + 2 * PAD_Y;
    }

    private static List<Cell> cells(List<String> texts, TextStyle type) {
        return texts.stream().map(text -> new Cell(text, type)).toList();
    }
}
