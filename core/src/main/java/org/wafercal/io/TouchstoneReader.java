package org.wafercal.io;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Reads one Touchstone file of version 1 or 2: its comments, its keywords and then its rows. */
final class TouchstoneReader {
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.[syzhg](\\d{1,4})p$");
    private static final Pattern KEYWORD = Pattern.compile("\\[([^\\]]*)](.*)");
    private static final String SEPARATORS = " \t\f\u00a0\u001a";

    private enum Section {
        HEADER,
        INFORMATION,
        DATA,
        NOISE,
        END
    }

    private final List<String> comments = new ArrayList<>();
    private final List<Double> references = new ArrayList<>();
    private Section section = Section.HEADER;
    private @Nullable TouchstoneOptions options;
    private @Nullable TouchstoneRows rows;
    private int ports;
    private int statedPoints = -1;
    private String dataOrder = "";
    private boolean versionTwo;
    private boolean triangular;
    private boolean readingReferences;
    private boolean hadNoise;

    TouchstoneReader(String name) {
        Matcher extension = EXTENSION.matcher(name);
        ports = extension.find() ? Integer.parseInt(extension.group(1)) : 0;
    }

    TouchstoneFile read(String text) {
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            readLine(++number, lines.next());
        }
        if (rows == null || options == null) {
            throw new InputException("It holds no data. Give a Touchstone file (.s1p, .s2p or .ts).");
        }
        List<TouchstoneRows.Row> data = rows.finish();
        if (statedPoints >= 0 && statedPoints != data.size() + rows.merged()) {
            throw new InputException(
                    "It announces %d frequencies but holds %d. The file may be cut short; save it again."
                            .formatted(statedPoints, data.size() + rows.merged()));
        }
        List<String> notes = new ArrayList<>();
        if (hadNoise || rows.hadNoise()) {
            notes.add("Its noise parameters are left out.");
        }
        if (rows.merged() > 0) {
            notes.add(rows.merged() + " repeated rows were identical to the row before and are merged.");
        }
        return new TouchstoneFile(network(data, options), comments, notes);
    }

    private void readLine(int number, String line) {
        int mark = line.indexOf('!');
        String content = (mark < 0 ? line : line.substring(0, mark)).strip();
        List<String> words = words(content);
        if (words.isEmpty()) {
            if (mark >= 0 && rows == null) {
                comments.add(line.substring(mark + 1).strip());
            }
            return;
        }
        TouchstoneRows target;
        try {
            target = interpret(content, words);
        } catch (InputException e) {
            throw e.in("line " + number);
        }
        if (target != null) {
            target.add(number, words);
        }
    }

    /** Takes in a line of the header, or returns where a line of data belongs. */
    private @Nullable TouchstoneRows interpret(String content, List<String> words) {
        Matcher keyword = content.startsWith("[") ? KEYWORD.matcher(content) : null;
        if (keyword != null && keyword.matches()) {
            keyword(String.join(" ", words(keyword.group(1))).toLowerCase(Locale.ROOT), words(keyword.group(2)));
        } else if (section == Section.END) {
            throw new InputException("There is more after [End]. Remove it, or move [End] to the end.");
        } else if (section == Section.INFORMATION || section == Section.NOISE) {
            return null;
        } else if (content.startsWith("#")) {
            TouchstoneOptions stated = TouchstoneOptions.parse(words(content.substring(1)));
            if (options != null && !options.equals(stated)) {
                throw new InputException("A second option line contradicts the first. Keep the right one.");
            }
            options = stated;
        } else if (readingReferences) {
            addReferences(words);
        } else {
            rows = rows == null ? startRows(words) : rows;
            return rows;
        }
        return null;
    }

    private void keyword(String keyword, List<String> arguments) {
        String argument = String.join(" ", arguments).toLowerCase(Locale.ROOT);
        if (section == Section.INFORMATION) {
            section = keyword.equals("end information") ? Section.HEADER : section;
            return;
        }
        if (!versionTwo && !keyword.equals("version")) {
            throw new InputException("Keywords need \"[Version] 2.0\" above them. Add it, or give a Touchstone file.");
        }
        if (rows != null && !keyword.equals("noise data") && !keyword.equals("end")) {
            throw new InputException(Text.quote(keyword) + " stands below the data. Move it above [Network Data].");
        }
        readingReferences = false;
        switch (keyword) {
            case "version" -> versionTwo = !choice(argument, "2.0", "2.1", "2").isEmpty();
            case "number of ports" -> ports = count(argument);
            case "number of frequencies" -> statedPoints = count(argument);
            case "number of noise frequencies" -> hadNoise = count(argument) > 0;
            case "two-port data order" -> dataOrder = choice(argument, "12_21", "21_12");
            case "matrix format" ->
                triangular = !choice(argument, "full", "lower", "upper").equals("full");
            case "reference" -> addReferences(arguments);
            case "begin information" -> section = Section.INFORMATION;
            case "network data" -> section = Section.DATA;
            case "noise data" -> {
                section = Section.NOISE;
                hadNoise = true;
            }
            case "end" -> section = Section.END;
            default ->
                throw new InputException(
                        "The keyword " + Text.quote(keyword) + " is not supported. Save single-ended S-parameters.");
        }
    }

    private void addReferences(List<String> words) {
        words.forEach(word -> references.add(TouchstoneOptions.resistance(word)));
        readingReferences = references.size() < ports;
    }

    private TouchstoneRows startRows(List<String> firstLine) {
        if (options == null) {
            throw new InputException(
                    ("%s comes before any option line, so that the units are unknown. If this is a Touchstone"
                                    + " file, add a line like \"# GHz S RI R 50\" above the data.")
                            .formatted(Text.quote(firstLine.get(0))));
        }
        ports = ports > 0 ? ports : firstLine.size() == 3 ? 1 : 2;
        if (ports > 2) {
            throw new InputException(
                    "The file has %d ports, and only one or two can be read. Save the two ports that you need as a .s2p."
                            .formatted(ports));
        }
        if (versionTwo && ports == 2 && dataOrder.isEmpty() && !triangular) {
            throw new InputException(
                    "[Two-Port Data Order] is missing, so that S21 and S12 cannot be told apart. Add 12_21 or 21_12.");
        }
        if (!references.isEmpty() && references.size() != ports) {
            throw new InputException("[Reference] gives %d impedances for %d ports. Give one for each."
                    .formatted(references.size(), ports));
        }
        return new TouchstoneRows(options, ports == 1 ? 3 : triangular ? 7 : 9, !versionTwo);
    }

    private Network network(List<TouchstoneRows.Row> data, TouchstoneOptions stated) {
        double ohms1 = references.isEmpty() ? stated.ohms() : references.get(0);
        double ohms2 = references.isEmpty() ? stated.ohms() : references.get(ports - 1);
        IntFunction<Matrix2> s = i -> {
            Matrix2 matrix = matrix(data.get(i).values(), stated.format());
            Matrix2 converted = stated.parameter().toS(matrix, versionTwo ? ohms1 : 1, versionTwo ? ohms2 : 1);
            if (!converted.isFinite()) {
                throw TouchstoneRows.error(
                        data.get(i).line(), "These values have no finite S-parameters. Correct the row.");
            }
            return converted;
        };
        FrequencyGrid grid = FrequencyGrid.of(
                data.stream().mapToDouble(row -> row.values()[0]).toArray());
        return (ports == 1 ? Network.onePort(grid, i -> s.apply(i).m11()) : Network.twoPort(grid, s))
                .labelled(ohms1, ohms2);
    }

    private Matrix2 matrix(double[] row, TouchstoneOptions.Format format) {
        IntFunction<Complex> pair = n -> format.value(row[2 * n + 1], row[2 * n + 2]);
        if (ports == 1) {
            return Matrix2.diagonal(pair.apply(0), Complex.ZERO);
        }
        if (triangular) {
            return new Matrix2(pair.apply(0), pair.apply(1), pair.apply(1), pair.apply(2));
        }
        int s12 = dataOrder.equals("12_21") ? 1 : 2;
        return new Matrix2(pair.apply(0), pair.apply(s12), pair.apply(3 - s12), pair.apply(3));
    }

    private static String choice(String argument, String... allowed) {
        if (!List.of(allowed).contains(argument)) {
            throw new InputException(
                    Text.quote(argument) + " is not allowed here. Write " + String.join(" or ", allowed) + ".");
        }
        return argument;
    }

    private static int count(String argument) {
        if (!argument.matches("\\d{1,9}")) {
            throw new InputException(Text.quote(argument) + " is not a count. Write a whole number.");
        }
        return Integer.parseInt(argument);
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(text, SEPARATORS); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }
}
