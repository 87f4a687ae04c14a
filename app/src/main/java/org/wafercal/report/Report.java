package org.wafercal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.StoredParts;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.report.campaign.Campaign;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.report.checks.DeviceLayout;
import org.wafercal.report.checks.StandardProofs;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.Audit;
import org.wafercal.workflow.headers.Conditions;

/** A report on a calibration or a project. Making one solves and differentiates each calibration again, so it is slow. */
public final class Report {
    private final ReportLayout layout;
    private final Optional<Campaign> campaign;

    /** The PDF, and what its writer should be told about it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Pdf(byte[] bytes, int pages, boolean simulated, List<String> notes) {}

    private Report(ReportLayout layout, Optional<Campaign> campaign) {
        this.layout = layout;
        this.campaign = campaign;
    }

    /**
     * On a .wcal or a .wcproj.
     *
     * @param only the name of the one calibration of a project to report on
     */
    public static Report of(Path file, Optional<String> only, ReportRequest request) {
        byte[] content = InputFiles.read(file);
        if (!InputException.naming(file, () -> StoredParts.of(content)).isProject()) {
            if (only.isPresent()) {
                throw new InputException(
                        file + " is one calibration, and no project to choose from. Leave out the calibration's name.");
            }
            return of(Named.calibration(file), List.of(), new StoredPages(List.of()), request);
        }
        ProjectFile project = ProjectFile.read(file);
        if (only.isEmpty()) {
            Audit audit = Audit.of(content);
            return of(project, audit, String.valueOf(file.getFileName()), audit.sha256(), request);
        }
        List<Named<CalibrationFile>> all = calibrations(project);
        for (Named<CalibrationFile> named : all) {
            if (named.name().equals(only.get())) {
                return of(named, all, StoredPages.of(project), request);
            }
        }
        throw new InputException("%s has no calibration \"%s\". It has: %s.".formatted(file, only.get(), names(all)));
    }

    /**
     * On one calibration.
     *
     * @param others calibrations among which the one that its attenuator's model cites may be
     * @param pages of which those that were made with it are reported
     */
    public static Report of(
            Named<CalibrationFile> subject,
            List<Named<CalibrationFile>> others,
            StoredPages pages,
            ReportRequest request) {
        Optional<Campaign> campaign = campaign(List.of(subject), request.checks(), pages);
        Uncertainties uncertainties = new Uncertainties();
        List<Chapter> chapters = chapters(List.of(subject), others, request, campaign, uncertainties);
        List<Chapter> stored = pages.madeWith(subject).chapters(List.of(subject), uncertainties);
        chapters.addAll(stored);
        Calibration calibration = subject.value().calibration();
        Consumer<TextTable> facts = table -> table.fact("Calibration", subject.name())
                .fact("SHA-256", subject.sha256())
                .fact("Method and sweep", calibration.method().title() + ", " + calibration.grid())
                .fact("Kit", subject.value().kit().name())
                .fact(
                        "Standards' files state",
                        Conditions.of(subject.value()).describe().orElse("No analyser, time, power or IF bandwidth"))
                .fact("Reference plane", Wording.plane(calibration))
                .fact("Reference impedance", Wording.impedance(calibration));
        return new Report(
                new ReportLayout(subject.name(), request, facts, chapters, campaign.isPresent() || !stored.isEmpty()),
                campaign);
    }

    /** On a project that is in no file. */
    public static Report of(ProjectFile project, String name, ReportRequest request) {
        String noHash = "None: the project is reported as it stood in the workbench";
        return of(project, Audit.of(project.toBytes()), name, noHash, request);
    }

    /** Each under the title of its chapter. */
    public List<SummaryLine> verdicts() {
        return layout.chapters().stream()
                .flatMap(chapter -> chapter.verdicts().stream()
                        .map(verdict -> new SummaryLine(
                                chapter.title() + ": " + verdict.subject(), verdict.verdict(), verdict.reason())))
                .toList();
    }

    /** The worst of the findings and the checks. */
    public Verdict verdict() {
        return layout.verdict();
    }

    /** Of every calibration and device, each once. */
    public List<Finding> findings() {
        Stream<Finding> all = layout.chapters().stream().flatMap(chapter -> chapter.findings().stream());
        List<Finding> distinct = new ArrayList<>();
        // A comparison repeats a calibration's findings under its name.
        all.forEach(finding -> {
            if (distinct.stream()
                    .noneMatch(known -> finding.code().equals(known.code())
                            && finding.text().endsWith(known.text()))) {
                distinct.add(finding);
            }
        });
        return distinct;
    }

    /** The one that was requested, if one was. */
    public Optional<Campaign> campaign() {
        return campaign;
    }

    public Pdf toPdf() {
        try {
            return layout.toPdf();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends slow work, on any of its threads, once this thread is interrupted. An InputException would be reported. */
    static MonteCarlo.Progress untilInterrupted() {
        Thread caller = Thread.currentThread();
        return share -> {
            if (caller.isInterrupted()) {
                throw new CancellationException("The report was cancelled.");
            }
        };
    }

    private static Report of(ProjectFile project, Audit audit, String name, String sha256, ReportRequest request) {
        List<Named<CalibrationFile>> all = calibrations(project);
        if (all.size() != 1
                && !(request.devices().isEmpty() && request.checks().campaign().isEmpty())) {
            throw new InputException(
                    "A device needs one calibration, and the project has: %s. Choose the one to report on."
                            .formatted(names(all)));
        }
        List<Chapter> chapters = new ArrayList<>(List.of(new ProjectChapter(project, new AuditText(audit)).chapter()));
        Optional<Campaign> campaign = campaign(all, request.checks(), StoredPages.of(project));
        Uncertainties uncertainties = new Uncertainties();
        chapters.addAll(chapters(all, all, request, campaign, uncertainties));
        // The sample study keeps its guide among the comparisons.
        List<ProjectFile.Page> stored = project.comparisons().stream()
                .filter(page -> !page.kind().equals("guide") && !StoredPages.covers(page.kind()))
                .toList();
        stored.forEach(page -> chapters.add(new StoredComparison(page).chapter()));
        List<Chapter> checked = StoredPages.of(project).chapters(all, uncertainties);
        chapters.addAll(checked);
        String contents =
                Wording.count(all.size(), "calibration") + " and " + Wording.count(stored.size(), "stored comparison");
        Consumer<TextTable> facts =
                table -> table.fact("Project", name).fact("SHA-256", sha256).fact("Contents", contents);
        return new Report(
                new ReportLayout(name, request, facts, chapters, campaign.isPresent() || !checked.isEmpty()), campaign);
    }

    private static Optional<Campaign> campaign(
            List<Named<CalibrationFile>> subjects, RequestedChecks checks, StoredPages pages) {
        return checks.campaign().isEmpty()
                ? Optional.empty()
                : Optional.of(StoredCampaign.correct(
                        subjects.get(0).value(),
                        checks.campaign(),
                        checks.port(),
                        checks.values(),
                        pages.deviceResults(subjects.get(0).value())));
    }

    private static List<Chapter> chapters(
            List<Named<CalibrationFile>> subjects,
            List<Named<CalibrationFile>> others,
            ReportRequest request,
            Optional<Campaign> campaign,
            Uncertainties uncertainties) {
        List<Chapter> chapters = new ArrayList<>();
        List<Chapter> devices = new ArrayList<>();
        for (Named<CalibrationFile> subject : subjects) {
            untilInterrupted().reached(0);
            ChainSection chain = new ChainSection(subject, request.reference(), others);

            StandardProofs proofs = StandardProofs.of(subject.value(), Map.of());
            CalibrationChapter chapter = new CalibrationChapter(
                    chain, proofs, request.checks().limits().standards());
            chapters.add(chapter.chapter());
            uncertainties.keep(chapter.uncertainty.evaluated);
            for (ReportedDevice device : request.devices()) {
                devices.add(InputException.naming(
                        device.name(),
                        () -> new DeviceChapter(device, subject, chapter.uncertainty.evaluated).chapter(false)));
                devices.addAll(checks(device, subject, proofs, request.checks(), uncertainties));
            }
            campaign.ifPresent(made -> devices.add(new CampaignChapter("Campaign", subject.name(), made).chapter()));
        }
        request.reference().ifPresent(reference -> chapters.add(comparison(subjects, reference, request.acceptance())));
        chapters.addAll(devices);
        return chapters;
    }

    /** Each repeat is checked by itself. */
    private static List<Chapter> checks(
            ReportedDevice device,
            Named<CalibrationFile> subject,
            StandardProofs proofs,
            RequestedChecks checks,
            Uncertainties uncertainties) {
        return checks.limits().device().isEmpty()
                ? List.of()
                : device.files().stream()
                        .map(raw -> ChecksChapter.of(
                                        subject,
                                        proofs,
                                        DeviceLayout.SINGLE,
                                        List.of(Named.file(raw)),
                                        device.port().orElse(1),
                                        checks.expected().map(Named::file),
                                        checks.limits(),
                                        uncertainties)
                                .chapter(Optional.empty()))
                        .toList();
    }

    /** One of many that cannot be compared is named in the report. If it is the only one, there is no report. */
    private static Chapter comparison(
            List<Named<CalibrationFile>> subjects, Named<CalibrationFile> reference, Acceptance acceptance) {
        ComparisonChapter chapter = new ComparisonChapter(
                "Comparison with " + reference.name(), ComparisonChapter.Party.of(reference), acceptance);
        chapter.add(new AuditText(Audit.of(reference.value().toBytes())).verdict("reference"));
        for (Named<CalibrationFile> subject : subjects) {
            ComparisonChapter.Party party = ComparisonChapter.Party.of(subject);
            if (subject.sha256().equals(reference.sha256())) {
                chapter.add(SummaryLine.unjudged(subject.name(), "This is the reference itself."));
            } else if (subjects.size() == 1) {
                chapter.add(party, true);
            } else {
                chapter.addIfPossible(party, true);
            }
        }
        return chapter.chapter();
    }

    private static List<Named<CalibrationFile>> calibrations(ProjectFile project) {
        return project.items().stream()
                .filter(part -> part.type().equals("calibration"))
                .map(part -> Named.of(part.name(), part.calibration()))
                .toList();
    }

    private static String names(List<Named<CalibrationFile>> calibrations) {
        return calibrations.isEmpty()
                ? "none"
                : calibrations.stream().map(named -> "\"" + named.name() + "\"").collect(Collectors.joining(", "));
    }
}
