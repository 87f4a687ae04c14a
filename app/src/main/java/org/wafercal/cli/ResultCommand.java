package org.wafercal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.cli.CommandRecord.Found;
import org.wafercal.io.output.FileChange;
import org.wafercal.io.output.FileChanges;
import picocli.CommandLine.Option;

/**
 * A command that gives a result, and so takes --strict and --json. It puts its values into {@link #results}, and calls
 * {@link #judge} before it writes anything. The verdict, the files, and the findings that it does not tell itself follow
 * from here.
 */
abstract class ResultCommand extends Subcommand {
    static final String JSON = "--json";

    @Option(names = "--strict", order = 1, description = "On a fault, write nothing and exit with 1.")
    private boolean strict;

    @Option(names = JSON, order = 2, description = "Print the results and findings as one JSON object.")
    private boolean json;

    private final CommandRecord record = new CommandRecord();

    /** By what opens their messages, so that each of a thousand files finds its own at once. */
    private final Map<String, List<Finding>> untoldFindings = new LinkedHashMap<>();

    private final List<String> untoldChanges = new ArrayList<>();

    @Override
    int execute(String name, PrintWriter out, PrintWriter err) {
        connect(json ? new PrintWriter(Writer.nullWriter()) : out, err);
        Optional<String> error = failureOf(() -> FileChanges.observe(this::changed, this));
        tellTheRest();
        if (error.isEmpty()) {
            showVerdict(record.verdict, notChecked());
        }
        int status = status(error);
        if (json) {
            out.println(record.toJson(name, status, error));
        }
        return status;
    }

    /** What --json prints under "results". */
    Values results() {
        return record.results;
    }

    boolean isJson() {
        return json;
    }

    boolean isStrict() {
        return strict;
    }

    /** Takes findings into the verdict. With --strict, a fault ends the command here. */
    void judge(Collection<Finding> findings) {
        include(findings, Optional.empty());
        stopIfStrict();
    }

    /** As above, with the verdict of checks that give no findings. */
    void judge(Collection<Finding> findings, Verdict ofChecks) {
        record.verdict = record.verdict.and(ofChecks);
        judge(findings);
    }

    /** Takes findings into the verdict, and leaves {@link #stopIfStrict} to the command. */
    void include(Collection<Finding> findings, Optional<Path> file) {
        record.verdict = record.verdict.and(Verdict.of(findings));
        for (Finding finding : findings) {
            Found found = new Found(finding, file);
            if (record.findings.add(found) && !FindingKind.NOT_CHECKED.is(finding)) {
                untoldFindings
                        .computeIfAbsent(found.prefix(), prefix -> new ArrayList<>())
                        .add(finding);
            }
        }
    }

    /** Takes in warnings that come as mere texts, as findings of this kind. */
    void caution(FindingKind kind, List<String> warnings) {
        judge(warnings.stream().map(kind::withText).toList());
    }

    void stopIfStrict() {
        if (strict && record.verdict == Verdict.FAIL) {
            throw new InputException(
                    "The verdict is FAIL, so --strict withholds the result. Remove the cause, or run without --strict.");
        }
    }

    /** For a failure that is itself the result, such as a check that is not met. */
    InputException failedCheck(String message) {
        record.verdict = Verdict.FAIL;
        return new InputException(message);
    }

    /** A fault is always a warning, which scripts look for, and a line of its own then calls it a fault. */
    @Override
    void tell(String kind, String message) {
        List<Finding> faults = new ArrayList<>();
        takeNamedIn(message, "", faults);
        for (int colon = message.indexOf(": "); colon >= 0; colon = message.indexOf(": ", colon + 1)) {
            takeNamedIn(message, message.substring(0, colon + 2), faults);
        }
        faults.removeIf(finding -> finding.severity() != Finding.Severity.FAULT);
        untoldChanges.removeIf(message::contains);
        say(faults.isEmpty() || !kind.equals("Note") ? kind : "Warning", message);
        for (Finding fault : faults) {
            say("Fault", "That is a fault (%s). Do not trust the result%s.".formatted(fault.code(), where(fault)));
        }
    }

    private void takeNamedIn(String message, String prefix, List<Finding> taken) {
        untoldFindings.computeIfPresent(prefix, (same, findings) -> {
            findings.removeIf(finding -> message.contains(finding.text()) && taken.add(finding));
            return findings.isEmpty() ? null : findings;
        });
    }

    /** Tells the findings and the moved files that no message has named yet. */
    void tellTheRest() {
        while (!untoldFindings.isEmpty()) {
            Map.Entry<String, List<Finding>> next =
                    untoldFindings.entrySet().iterator().next();
            Finding finding = next.getValue().get(0);
            tell(finding.severity() == Finding.Severity.NOTE ? "Note" : "Warning", next.getKey() + finding.text());
        }
        untoldChanges.forEach(note -> say("Note", note));
        untoldChanges.clear();
    }

    /** Whether standard output is nothing but the files that were written, which scripts read line by line. */
    boolean listsFiles() {
        return false;
    }

    private void showVerdict(Verdict verdict, List<String> notChecked) {
        if (!listsFiles()) {
            print("Verdict", verdict.name());
            notChecked.forEach(text -> print("Not checked", text));
        } else if (verdict != Verdict.PASS) {
            // A sound run stays silent there, since schedulers take any message for a failure.
            super.tell("Verdict", verdict.name());
            notChecked.forEach(text -> super.tell("Not checked", text));
        }
    }

    private List<String> notChecked() {
        return record.findings.stream()
                .filter(found -> FindingKind.NOT_CHECKED.is(found.finding()))
                .map(found -> found.prefix() + found.finding().text())
                .toList();
    }

    private void say(String kind, String message) {
        record.messages.add(kind + ": " + message);
        super.tell(kind, message);
    }

    private void changed(FileChange change) {
        record.changes.add(change);
        change.note().ifPresent(untoldChanges::add);
    }

    private static String where(Finding fault) {
        return fault.bands().isEmpty()
                ? ""
                : fault.bands().size() > 1
                        ? " in the bands that it names"
                        : " at " + fault.bands().get(0);
    }
}
