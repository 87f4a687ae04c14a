package org.wafercal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.output.FileChange;

/** Everything that one run of a command found and did: the object that --json prints. */
final class CommandRecord {
    private static final String FORMAT = "wafercal-result/1";

    /** A finding, with the file that it concerns if the command reads several. */
    record Found(Finding finding, Optional<Path> file) {
        /** What opens its message. */
        String prefix() {
            return file.map(path -> path + ": ").orElse("");
        }
    }

    final Values results = new Values();
    final Set<Found> findings = new LinkedHashSet<>();
    final List<FileChange> changes = new ArrayList<>();
    final List<String> messages = new ArrayList<>();
    Verdict verdict = Verdict.PASS;

    /** A command that failed never passes. */
    String toJson(String command, int status, Optional<String> error) {
        List<Path> written = new ArrayList<>();
        List<Values> replaced = new ArrayList<>();
        List<Path> removed = new ArrayList<>();
        for (FileChange change : changes) {
            // What went into a temporary folder is gone.
            if (change instanceof FileChange.Written saved && Files.exists(saved.file())) {
                written.add(saved.file());
            } else if (change instanceof FileChange.Kept kept) {
                replaced.add(Values.of("file", kept.file()).put("keptAs", kept.keptAs()));
            } else if (change instanceof FileChange.Removed stale) {
                removed.add(stale.file());
            }
        }
        return Values.of("format", FORMAT)
                .put("command", command)
                .put("exitStatus", status)
                .put("error", error)
                .put("verdict", status == 0 ? verdict : verdict.and(Verdict.INCOMPLETE))
                .put("results", results)
                .put(
                        "findings",
                        findings.stream()
                                .map(found -> Values.of(found.finding).put("file", found.file))
                                .toList())
                .put("written", written.stream().distinct().toList())
                .put("replaced", replaced)
                .put("removed", removed)
                .put("messages", messages)
                .toJson();
    }
}
