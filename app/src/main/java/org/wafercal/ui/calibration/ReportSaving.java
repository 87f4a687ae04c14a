package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.FileNames;
import org.wafercal.io.OutputFiles;
import org.wafercal.report.Report;
import org.wafercal.report.SummaryLine;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** Asks where to save a report, makes and writes it in the background, and tells of checks that did not pass. */
public final class ReportSaving {
    /** Opens the key under which the preferences hold a field of the report's form. */
    public static final String REMEMBERED = "report.";

    private ReportSaving() {}

    private record Written(Report.Pdf pdf, List<SummaryLine> verdicts) {}

    /** The report never replaces one of the inputs, which are listed in the background. */
    public static void ask(
            Services services, String stem, Supplier<Report> report, Supplier<List<Path>> inputs, Runnable afterwards) {
        Background.Work<Written> work = progress -> {
            Report made = report.get();
            return new Written(made.toPdf(), made.verdicts());
        };
        BiConsumer<Path, Written> save = (target, written) -> {
            Runnable write = () -> OutputFiles.write(target, written.pdf.bytes(), inputs.get());
            Runnable saved = () -> {
                afterwards.run();
                tell(services, written);
            };
            services.background().save(target, write, saved, services.dialogs()::error);
        };
        services.dialogs()
                .saveFile("Save the report", Dialogs.Kind.PDF, new FileNames().safe(stem + ".pdf"))
                .ifPresent(target ->
                        services.runWithProgress("Writing the report", work, written -> save.accept(target, written)));
    }

    private static void tell(Services services, Written written) {
        long failed = SummaryLine.count(written.verdicts, Verdict.FAIL);
        long incomplete = SummaryLine.count(written.verdicts, Verdict.INCOMPLETE);
        List<String> remarks = new ArrayList<>(written.pdf.notes());
        if (incomplete > 0) {
            remarks.add(0, "Checks that could not be made: " + incomplete + ".");
        }
        if (failed > 0) {
            remarks.add(0, "Checks that FAILED: " + failed + ". See its summary.");
        }
        if (!remarks.isEmpty()) {
            services.dialogs().inform("The report is saved. " + String.join(" ", remarks));
        }
    }
}
