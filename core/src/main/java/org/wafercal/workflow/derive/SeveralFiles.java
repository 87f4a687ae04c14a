package org.wafercal.workflow.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.io.text.PortChoice;
import org.wafercal.workflow.pads.ChainResult;

/** Makes one device of several files, as laboratories save one file for each bias. */
public final class SeveralFiles {
    /** The variable that names the file of each sweep. */
    public static final String FILE = "file";

    /** As in "BFP640_VCE_2.0V_IC_22mA" or "fet_vg-0p5_vd1". Where a hyphen may be a separator, the value is not read. */
    private static final Pattern BIAS_IN_NAME = Pattern.compile(
            "(?i)(?<![a-z])(?<name>[vi][bcdegs]{1,2})[ _=]?(?<sign>m|(?<!-[a-z]{2,3})-)?(?<number>\\d{1,9}(?:[.p]\\d{1,9})?)"
                    + " ?(?:(?<prefix>[muµ]?)(?<unit>[VA]))?(?=$|[vi][bcdegs]|[^a-z0-9](?!\\d))");

    private SeveralFiles() {}

    /**
     * The sweeps of all the results of one chain, in turn. Each gains the variable {@link #FILE}, and the biases that its
     * file's name states. Where the name gives a unit, the variable ends in "_v" or "_a". Only derive from the result:
     * it has the first file as its source.
     *
     * @throws InputException if the files differ in ports, plane or impedance, so that their figures cannot be compared
     */
    public static ChainResult joined(List<ChainResult> files) {
        ChainResult first = files.get(0);
        for (ChainResult other : files) {
            if (!state(other).equals(state(first))) {
                throw new InputException(
                        "%s and %s are not of one device: the first is %s, and the second %s. Treat them one by one."
                                .formatted(first.source().name(), other.source().name(), state(first), state(other)));
            }
        }
        return files.size() == 1
                ? first
                : new ChainResult(
                        first.source(),
                        first.method(),
                        stacked(files, ChainResult::before),
                        stacked(files, ChainResult::after),
                        files.stream().flatMap(file -> file.sweeps().stream()).toList());
    }

    private static String state(ChainResult file) {
        return "a %s-port (plane: %s; impedance: %s)"
                .formatted(file.sweeps().get(0).after().ports() == 1 ? "one" : "two", file.plane(), file.impedance());
    }

    private static SweepFile stacked(List<ChainResult> files, Function<ChainResult, SweepFile> part) {
        List<FileSweep> all = new ArrayList<>();
        for (ChainResult file : files) {
            String name = file.source().name();
            for (FileSweep sweep : part.apply(file).sweeps()) {
                List<Variable> variables =
                        new ArrayList<>(sweep.variables().isEmpty() ? inName(name) : sweep.variables());
                variables.add(new Variable(FILE, name, true));
                all.add(new FileSweep(variables, sweep.file(), sweep.columns()));
            }
        }
        return new SweepFile(all, part.apply(files.get(0)).header());
    }

    static List<Variable> inName(String fileName) {
        List<Variable> variables = new ArrayList<>();
        Matcher found = BIAS_IN_NAME.matcher(PortChoice.of(fileName).file().replaceFirst("\\.[A-Za-z]\\w*$", ""));
        while (found.find()) {
            String prefix = Objects.requireNonNullElse(found.group("prefix"), "");
            String name = found.group("name") + (found.group("unit") == null ? "" : "_" + found.group("unit"));
            String value = (found.group("sign") == null ? "" : "-")
                    + found.group("number").replaceFirst("[pP]", ".")
                    + (prefix.isEmpty() ? "" : prefix.equalsIgnoreCase("m") ? "e-3" : "e-6");
            variables.add(Variable.parse(name.toLowerCase(Locale.ROOT), value));
        }
        return variables;
    }
}
