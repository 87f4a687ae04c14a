package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.Acceptance;
import org.wafercal.report.Named;
import org.wafercal.report.Particulars;
import org.wafercal.report.Report;
import org.wafercal.report.ReportRequest;
import org.wafercal.report.RequestedChecks;
import org.wafercal.report.StoredPages;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.project.SnapshotFormat;

/** Writes the report on what Verify shows, and asks only where to save it. */
final class VerifyReport {
    private VerifyReport() {}

    /**
     * @param checks the state of a page with this calibration and its checks
     * @param inputs files that the report must not replace, listed in the background
     */
    static void write(
            Services services,
            Item<CalibrationFile> calibration,
            PageState checks,
            String stem,
            Supplier<List<Path>> inputs) {
        List<Item<CalibrationFile>> listed = services.project().calibrations();
        // The remembered conditions may be those of another day, and nobody is asked here.
        Function<String, String> remembered = key -> services.remembered().apply(ReportSaving.REMEMBERED + key);
        Particulars particulars = new Particulars(
                "",
                remembered.apply("laboratory"),
                remembered.apply("operator"),
                "",
                "",
                LocalDate.now(ZoneId.systemDefault()));
        Project.Contents page = Project.Contents.EMPTY.withComparisons(Stream.of(new Project.NamedPage(stem, checks)));
        Supplier<Report> report = () -> Report.of(
                Named.of(calibration.name(), calibration.value()),
                listed.stream().map(item -> Named.of(item.name(), item.value())).toList(),
                new StoredPages(SnapshotFormat.toFile(page).comparisons()),
                new ReportRequest(
                        particulars,
                        Optional.empty(),
                        Acceptance.of(OptionalDouble.empty(), false),
                        List.of(),
                        RequestedChecks.NONE));
        ReportSaving.ask(services, stem, report, inputs, () -> {});
    }
}
