package org.wafercal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.UncertainNetwork;

/** S-parameters with their covariance, as a METAS .sdatcv or as a certificate's table with the same column names. */
public final class CovarianceFile {
    private static final String MARK = "SDATCV";
    private static final List<String> PARAMETERS = List.of("S[1,1]", "S[2,1]", "S[1,2]", "S[2,2]");
    private static final Pattern HEADER = Pattern.compile("(?i)\"?Freq\\w*\"?\\s*([\\t,;]).*S\\[1,\\s*1\\]\\s*re.*");

    /** A correlation may exceed 1 by this much through rounding to a few digits. */
    private static final double ROUNDED = 1.001;

    private CovarianceFile() {}

    /** Whether the file has such a table, rather than plain S-parameters. */
    public static boolean holdsCovariance(byte[] content) {
        Lines lines = Lines.of(content);
        while (lines.next() && lines.number() < Limits.TITLE_LINES) {
            if (lines.text().equalsIgnoreCase(MARK)
                    || (HEADER.matcher(lines.text()).matches() && lines.text().contains("CV["))) {
                return true;
            }
        }
        return false;
    }

    /** Frequencies are in hertz. A table that names no impedance is taken to be at 50 Ω. */
    public static UncertainNetwork parse(byte[] content, String name) {
        return Limits.reading(name, () -> {
            Lines lines = Lines.of(content);
            List<Double> ohms = List.of(50.0);
            while (lines.next()) {
                Matcher header = HEADER.matcher(lines.text());
                if (header.matches()) {
                    return table(lines, header.group(1).charAt(0), ohms);
                }
                if (lines.text().regionMatches(true, 0, "Zr[1]", 0, 5) && lines.next()) {
                    ohms = impedances(lines);
                }
            }
            throw new InputException(
                    "It has no header of Freq, S[1,1]re, S[1,1]im and CV[1,1]. Give a .sdatcv file, or a table with those columns.");
        });
    }

    /** The .sdatcv, with every digit. */
    public static byte[] toBytes(UncertainNetwork data) {
        return toBytes(data, List.of());
    }

    /** The same with comments below the data, where they leave the six lines of the header in place. */
    public static byte[] toBytes(UncertainNetwork data, List<String> comments) {
        Network network = data.network();
        int parts = data.parts();
        Function<IntFunction<String>, String> ports =
                each -> IntStream.rangeClosed(1, network.ports()).mapToObj(each).collect(Collectors.joining("\t"));
        StringJoiner names = new StringJoiner("\t").add("Freq");
        IntStream.range(0, parts).forEach(part -> names.add(partName(part)));
        IntStream.range(0, parts * parts).forEach(entry -> names.add(entryName(entry % parts, entry / parts)));
        String header = String.join(
                "\n",
                MARK,
                "Ports",
                ports.apply(Integer::toString),
                ports.apply(port -> "Zr[%d]re\tZr[%d]im".formatted(port, port)),
                ports.apply(port -> Text.exact(network.referenceOhms(port)) + "\t0"),
                names + "\n");
        return Text.rows(
                header,
                network.grid().size(),
                (out, i) -> {
                    out.add(network.grid().hertz(i));
                    IntStream.range(0, parts).forEach(part -> out.add('\t').add(data.value(i, part)));
                    IntStream.range(0, parts * parts)
                            .forEach(entry -> out.add('\t').add(data.covariance(i, entry % parts, entry / parts)));
                },
                Comments.write("%", comments));
    }

    /** The comment lines of a .sdatcv or a certificate's table, without their marks. */
    public static List<String> comments(byte[] content) {
        List<String> comments = new ArrayList<>();
        for (Lines lines = Lines.of(content); lines.next(); ) {
            if (lines.startsWith('%') || lines.startsWith('!')) {
                lines.keepComment(comments);
            }
        }
        return comments;
    }

    private static List<Double> impedances(Lines lines) {
        List<Double> ohms = new ArrayList<>();
        for (int field = 0, fields = lines.split(); field < fields; field += 2) {
            if (lines.value(field + 1) != 0 || !(lines.value(field) > 0)) {
                throw lines.error("Only a real reference impedance above 0 Ω can be read. Export the data for one.");
            }
            ohms.add(lines.value(field));
        }
        return ohms.isEmpty() ? List.of(50.0) : ohms;
    }

    private static UncertainNetwork table(Lines lines, char delimiter, List<Double> ohms) {
        int width = lines.split(delimiter);
        List<String> names = lines.fields().stream()
                .map(name -> name.replace(" ", "").toUpperCase(Locale.ROOT))
                .toList();
        ToIntFunction<String> column = name -> names.indexOf(name.toUpperCase(Locale.ROOT));
        int parts = column.applyAsInt(partName(2)) < 0 ? 2 : UncertainNetwork.PARTS;
        if (ohms.size() > 2
                || names.stream().filter(name -> name.startsWith("S[")).count() != parts) {
            throw lines.error("Only all the S-parameters of a one-port or a two-port can be read. Export those.");
        }
        int[] values = IntStream.range(0, parts)
                .map(part -> required(lines, column, partName(part)))
                .toArray();
        IntStream.range(0, parts).forEach(part -> required(lines, column, entryName(part, part)));
        int size = UncertainNetwork.PARTS;
        // A table may give one triangle alone, and leave out entries that are zero.
        int[] entries = IntStream.range(0, size * size)
                .map(n -> Math.max(
                        column.applyAsInt(entryName(n / size, n % size)),
                        column.applyAsInt(entryName(n % size, n / size))))
                .toArray();
        DoubleStream.Builder hertz = DoubleStream.builder();
        List<List<Complex>> rows = new ArrayList<>();
        List<double[]> covariances = new ArrayList<>();
        while (lines.next()) {
            if (!lines.startsWith('%')) {
                if (lines.split(delimiter) != width) {
                    throw lines.error("The row does not have the header's " + width
                            + " columns. The file may be cut short; save it again.");
                }
                Limits.requirePoints(rows.size() + 1L);
                hertz.add(lines.value(0));
                rows.add(Complex.ofParts(
                        Arrays.stream(values).mapToDouble(lines::value).toArray()));
                covariances.add(checked(
                        lines,
                        Arrays.stream(entries)
                                .mapToDouble(field -> field < 0 ? 0 : lines.value(field))
                                .toArray()));
            }
        }
        FrequencyGrid grid = FrequencyGrid.of(hertz.build().toArray());
        Network network = parts == 2
                ? Network.onePort(grid, i -> rows.get(i).get(0))
                : Network.twoPort(grid, i -> {
                    List<Complex> s = rows.get(i);
                    return new Matrix2(s.get(0), s.get(2), s.get(1), s.get(3));
                });
        return new UncertainNetwork(network.labelled(ohms.get(0), ohms.get(ohms.size() - 1)), covariances::get);
    }

    private static int required(Lines lines, ToIntFunction<String> column, String name) {
        if (column.applyAsInt(name) < 0) {
            throw lines.error("The column " + name + " is missing. Export the data with its covariance.");
        }
        return column.applyAsInt(name);
    }

    private static double[] checked(Lines lines, double[] covariance) {
        int size = UncertainNetwork.PARTS;
        for (int n = 0; n < covariance.length; n++) {
            double variance = covariance[n / size * (size + 1)];
            if (variance < 0
                    || covariance[n] * covariance[n] > ROUNDED * variance * covariance[n % size * (size + 1)]) {
                throw lines.error(
                        "These numbers are no covariance: a variance is negative, or a correlation exceeds 1. Check the columns.");
            }
        }
        return covariance;
    }

    private static String partName(int part) {
        return PARAMETERS.get(part / 2) + (part % 2 == 0 ? "re" : "im");
    }

    private static String entryName(int row, int column) {
        return "CV[" + (row + 1) + "," + (column + 1) + "]";
    }
}
