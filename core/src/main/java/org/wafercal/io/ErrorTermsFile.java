package org.wafercal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.points.ErrorTerm;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.citi.CitiReader;
import org.wafercal.io.citi.CitiWriter;
import org.wafercal.io.csv.CsvReader;
import org.wafercal.io.csv.FindingColumns;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.Traces;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;

/**
 * The twelve error terms of a calibration, ours or another tool's, as a CSV table or a CITIfile. Neither format states
 * the plane or the impedance to which they lead, except in its comments.
 *
 * @param terms one for each point of the grid
 * @param notes what the user should be told about the file, such as that it has no isolation
 */
public record ErrorTermsFile(
        FrequencyGrid grid, List<TwelveTerms> terms, boolean simulated, List<String> comments, List<String> notes) {
    /** In the order in which the HP 8753 numbers them E[1] to E[12]. */
    private static final List<String> NAMES =
            List.of("EDF", "ESF", "ERF", "EXF", "ELF", "ETF", "EDR", "ESR", "ERR", "EXR", "ELR", "ETR");

    /** The six of each direction in words, which scikit-rf puts after "forward" or "reverse". */
    private static final List<String> WORDS = List.of(
            "DIRECTIVITY", "SOURCEMATCH", "REFLECTIONTRACKING", "ISOLATION", "LOADMATCH", "TRANSMISSIONTRACKING");

    private static final String PLANE = "Reference plane: ";

    private static final String ORDER = "E[1] to E[12] are " + String.join(", ", NAMES) + ".";

    public ErrorTermsFile {
        terms = List.copyOf(terms);
        comments = List.copyOf(comments);
        notes = List.copyOf(notes);
        if (terms.size() != grid.size()) {
            throw new IllegalArgumentException("Each point needs its terms");
        }
    }

    public static ErrorTermsFile read(Path file) {
        return parse(InputFiles.read(file), file.toString());
    }

    /** Reads either format, by its content. The name is for messages. */
    public static ErrorTermsFile parse(byte[] content, String name) {
        return Limits.reading(name, () -> {
            Lines lines = Lines.of(FindingColumns.without(content));
            Set<String> known = IntStream.range(0, NAMES.size())
                    .boxed()
                    .flatMap(ErrorTermsFile::spellings)
                    .collect(Collectors.toSet());
            Traces traces = NetworkFormat.shownBy(lines).equals(Optional.of(NetworkFormat.CITI))
                    ? new CitiReader(lines).traces()
                    : new CsvReader(lines, known::contains).read(true);
            return from(traces, FindingColumns.in(content), traces.notesKeeping(known::contains));
        });
    }

    /** The terms of a calibration at the points where it has all twelve. */
    public static ErrorTermsFile of(CalibrationFile file) {
        Calibration calibration = file.calibration();
        List<TwelveTerms> all = calibration.points().stream()
                .map(point -> point.terms().toTwelveTerms())
                .toList();
        IntPredicate solved = i -> Stream.of(ErrorTerm.values())
                .allMatch(term -> term.of(all.get(i)).isFinite());
        Subgrid kept = new Subgrid(calibration.grid(), solved);
        if (kept.isEmpty()) {
            throw new InputException("This calibration does not have all twelve error terms. Export them as CSV.");
        }
        String unsolved = calibration.grid().describe(solved.negate());
        List<String> notes = new ArrayList<>();
        if (!unsolved.isEmpty()) {
            notes.add("The unsolved points are left out: " + unsolved + ".");
        }
        if (calibration.removesCrosstalk()) {
            notes.add("The crosstalk terms are left out, since twelve terms cannot hold them. The CSV table has them.");
        }
        List<String> comments = new ArrayList<>(List.of(
                "Error terms of " + calibration.method().id() + " by WaferCal " + file.solvedBy(),
                PLANE + calibration.plane().describe().replace('µ', 'u'),
                TouchstoneFile.IMPEDANCE + calibration.describeImpedance(),
                "Calibration SHA-256: " + file.sha256()));
        String flagged =
                calibration.grid().describe(i -> solved.test(i) && calibration.status(i) != Quality.Status.GOOD);
        if (!flagged.isEmpty()) {
            comments.add("The calibration is flagged at " + flagged + ".");
        }
        comments.addAll(notes);
        calibration.findings().stream()
                .filter(finding -> !FindingKind.CROSSTALK_REMOVED.is(finding))
                .forEach(finding -> comments.add(Findings.comment(finding)));
        return new ErrorTermsFile(kept.grid(), kept.map(all::get), file.isSimulated(), comments, notes);
    }

    /** Those of the calibration that the terms were exported from. Each is taken to concern the whole sweep. */
    public List<Finding> findings() {
        return Findings.inComments(comments);
    }

    /** In words, if a comment states it. */
    public Optional<String> plane() {
        return stated(PLANE).map(words -> words.replace(" um", " µm"));
    }

    /** In words, if a comment states it. */
    public Optional<String> impedance() {
        return stated(TouchstoneFile.IMPEDANCE);
    }

    /** A CAL_SET package with every digit. */
    public byte[] toCiti() {
        Set<String> header = new LinkedHashSet<>();
        if (simulated && comments.stream().noneMatch(Comments::saysSimulated)) {
            header.add(TouchstoneFile.SIMULATED + ": these terms come from simulated data.");
        }
        header.addAll(comments);
        header.add(ORDER);
        Map<String, IntFunction<Complex>> arrays = new LinkedHashMap<>();
        for (String name : NAMES) {
            arrays.put(
                    "E[" + (arrays.size() + 1) + "]",
                    i -> ErrorTerm.valueOf(name).of(terms.get(i)));
        }
        return CitiWriter.write("CAL_SET", List.copyOf(header), grid, arrays);
    }

    private Optional<String> stated(String label) {
        return comments.stream()
                .filter(comment -> comment.startsWith(label))
                .map(comment -> comment.substring(label.length()))
                .findFirst();
    }

    private static ErrorTermsFile from(Traces traces, List<Finding> inColumns, List<String> notes) {
        List<IntFunction<Complex>> columns = Lists.of(NAMES.size(), term -> column(traces, term, notes));
        if (traces.find("E1").isPresent() && !traces.comments().contains(ORDER)) {
            notes.add("Its arrays are taken in the order of the HP 8753: " + ORDER);
        }
        List<TwelveTerms> terms = Lists.of(traces.rows().size(), row -> {
            List<Complex> values =
                    columns.stream().map(column -> column.apply(row)).toList();
            if (!values.stream().allMatch(Complex::isFinite)) {
                throw traces.rows().error(row, "These error terms are not finite. Correct the row.");
            }
            return new TwelveTerms(direction(values), direction(values.subList(WORDS.size(), NAMES.size())));
        });
        boolean simulated = traces.comments().stream().anyMatch(Comments::saysSimulated);
        List<String> comments = new ArrayList<>(traces.comments());
        inColumns.forEach(finding -> comments.add(Findings.comment(finding)));
        return new ErrorTermsFile(traces.rows().grid(), terms, simulated, comments, notes);
    }

    private static IntFunction<Complex> column(Traces traces, int term, List<String> notes) {
        String name = NAMES.get(term);
        List<IntFunction<Complex>> found = spellings(term)
                .flatMap(spelling -> traces.find(spelling).stream())
                .toList();
        // Among numbered arrays, a missing one would shift the meaning of the others.
        if (found.isEmpty() && name.startsWith("EX") && traces.find("E1").isEmpty()) {
            notes.add("It has no isolation " + name + ", which is taken as zero.");
            return i -> Complex.ZERO;
        }
        if (found.size() != 1) {
            throw new InputException(("It must hold the error term %s once. Give all twelve terms, as CSV columns like"
                            + " edf_re and edf_im, or as CITI arrays E[1] to E[12].")
                    .formatted(name));
        }
        return found.get(0);
    }

    private static Stream<String> spellings(int term) {
        String direction = term < WORDS.size() ? "FORWARD" : "REVERSE";
        return Stream.of(NAMES.get(term), "E" + (term + 1), direction + WORDS.get(term % WORDS.size()));
    }

    private static TwelveTerms.Direction direction(List<Complex> six) {
        return new TwelveTerms.Direction(
                new PortTerms(six.get(0), six.get(1), six.get(2)), six.get(4), six.get(5), six.get(3));
    }
}
