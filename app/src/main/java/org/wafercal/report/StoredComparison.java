package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.math.Quantity;
import org.wafercal.report.ComparisonChapter.Party;
import org.wafercal.workflow.Compared;

/** A comparison as a project keeps it: under the keys of the window's comparison page, which are a stored format. */
record StoredComparison(ProjectFile.Page page) {
    /** One that cannot be worked out is still reported, with the reason. */
    Chapter chapter() {
        String title = "Stored comparison " + page.title();
        try {
            if (!page.kind().equals("comparison")) {
                throw new InputException(
                        "It was stored by a tool (\"%s\") that this release cannot report.".formatted(page.kind()));
            }
            return compare(title);
        } catch (InputException e) {
            return Chapter.refused(
                    title, new SummaryLine("Comparison", Verdict.CAUTION, "Not reported. " + e.getMessage()));
        }
    }

    private Chapter compare(String title) {
        List<Party> tested = new ArrayList<>();
        numbered(page.items(), "test").map(StoredComparison::calibration).forEach(tested::add);
        numbered(page.files(), "terms").map(StoredComparison::terms).forEach(tested::add);
        Optional<Party> repeat = Optional.ofNullable(page.items().get("repeat")).map(StoredComparison::calibration);
        Party reference = (switch (value("against")) {
                    case "identity" ->
                        Stream.concat(tested.stream(), repeat.stream())
                                .findFirst()
                                .map(Party::firstTier);
                    case "terms" ->
                        Optional.ofNullable(page.files().get("reference-terms")).map(StoredComparison::terms);
                    default ->
                        Optional.ofNullable(page.items().get("reference")).map(StoredComparison::calibration);
                })
                .orElseThrow(() -> new InputException("It has no reference."));
        boolean againstIdentity = value("against").equals("identity");
        if (flag("first-tier") && !againstIdentity) {
            tested.add(reference.firstTier());
        }
        boolean guaranteed = value("bound").equals("guaranteed");
        Acceptance acceptance = new Acceptance(
                guaranteed, value("parameter"), limit("limit"), limit("mean-limit"), flag("skip-flagged"));
        ComparisonChapter chapter = new ComparisonChapter(title, reference, acceptance);
        tested.forEach(party -> chapter.addIfPossible(party, true));
        repeat.ifPresent(party -> chapter.addIfPossible(party, false));
        return chapter.chapter();
    }

    private static Stream<ProjectFile.Part> numbered(Map<String, ProjectFile.Part> parts, String key) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> key + "-" + n)
                .takeWhile(parts::containsKey)
                .map(parts::get);
    }

    private static Party calibration(ProjectFile.Part part) {
        return Party.of(Named.of(part.name(), part.calibration()));
    }

    private static Party terms(ProjectFile.Part part) {
        ErrorTermsFile table = ErrorTermsFile.parse(part.bytes(), part.fileName());
        return new Party(
                part.name(), InputFiles.sha256(part.bytes()), Compared.of(table, part.fileName()), table.findings());
    }

    private String value(String key) {
        return page.values().getOrDefault(key, "");
    }

    private boolean flag(String key) {
        return Boolean.parseBoolean(value(key));
    }

    private OptionalDouble limit(String key) {
        return value(key).isBlank()
                ? OptionalDouble.empty()
                : OptionalDouble.of(InputException.naming("A limit", () -> Quantity.NUMBER.parse(value(key))));
    }
}
