package org.wafercal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.ZipArchive;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.network.Band;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.evidence.Foundations;
import org.wafercal.workflow.headers.Conditions;

/**
 * The files that a calibration rests on, with their hashes and the conditions under which they were measured.
 *
 * @param reference the calibration that was supplied to compare with
 * @param others further calibrations among which the one that a model or a station profile cites may be
 */
record ChainSection(
        Named<CalibrationFile> subject,
        Optional<Named<CalibrationFile>> reference,
        List<Named<CalibrationFile>> others) {
    private static final String SUBJECT = "Origin of the attenuator model";
    private static final String UNCHECKED =
            "The calibration that the model cites was not supplied, so the chain is not checked beyond its hash.";

    /** Whether the calibration that an attenuator's model cites is on hand. Of several models, the least certain. */
    Optional<SummaryLine> verdict() {
        return new TraceabilitySection(subject.value())
                .models().values().stream()
                        .map(this::verdict)
                        .max(Comparator.comparing(line -> line.verdict()
                                .map(known -> known == Verdict.PASS ? 0 : 2)
                                .orElse(1)));
    }

    void write(PageFlow flow) {
        TraceabilitySection chain = new TraceabilitySection(subject.value());
        chain.write(flow);
        flow.section("Files of the chain");
        TextTable table = TextTable.ofFiles().group("This calibration, with its raw files and its kit");
        table.file("Calibration", subject.name(), subject.sha256());
        addFiles(table, subject.value());
        chain.models().forEach((id, model) -> addModel(table, id, model));
        chain.models().values().stream()
                .map(model -> model.origin().calibration())
                .distinct()
                .forEach(hash -> addCited(table.group("Reference calibration, as the model cites it"), hash));
        chain.profile()
                .ifPresent(origin ->
                        addCited(table.group("Calibration behind the station profile"), origin.calibration()));
        table.write(flow);
        verdict().ifPresent(verdict -> verdict.write(flow));
        writeConditions(flow);
    }

    private SummaryLine verdict(MeasuredModel model) {
        String hash = model.origin().calibration();
        Optional<String> found = cited(hash).map(named -> named.name() + " has the SHA-256 that the model cites.");
        Optional<String> differs = reference
                .filter(named -> !named.sha256().equals(hash))
                .map(named -> "The supplied reference, " + named.name()
                        + ", is NOT the calibration that the model cites: their hashes differ.");
        if (found.isPresent()) {
            return new SummaryLine(SUBJECT, Verdict.PASS, (differs.orElse("") + " " + found.get()).strip());
        }
        return new SummaryLine(SUBJECT, differs.map(any -> Verdict.CAUTION), differs.orElse(UNCHECKED));
    }

    private void writeConditions(PageFlow flow) {
        flow.section("Conditions of measurement");
        Conditions conditions = Conditions.of(subject.value());
        if (conditions.describe().isEmpty()) {
            flow.paragraph("The headers of the standards' files state no analyser, time, power or IF bandwidth.");
            return;
        }
        TextTable table = TextTable.ofFacts();
        conditions.byLabel().forEach((label, value) -> table.fact(label, value.orElse("Not stated")));
        table.write(flow);
        flow.remark(
                "These are as the headers of the standards' files state them. A time is by the analyser's clock, unless it is marked UTC.");
    }

    private void addCited(TextTable table, String hash) {
        Optional<Named<CalibrationFile>> cited = cited(hash);
        table.file(
                cited.map(named -> named.value().calibration().method().title()).orElse("Calibration"),
                cited.map(Named::name).orElse("Not on hand"),
                hash);
        cited.ifPresentOrElse(
                named -> addFiles(table, named.value()),
                () -> table.row("Its raw files are listed in that calibration, which is not on hand."));
    }

    private void addModel(TextTable table, String id, MeasuredModel model) {
        MeasuredModel.Origin origin = model.origin();
        table.group("Attenuator model of " + id);
        CalibrationFile file = subject.value();
        Optional<String> reused = file.recipe().paths().stream()
                .filter(path -> InputFiles.sha256(file.rawFile(path)).equals(origin.reading()))
                .findFirst();
        table.file("Reading fitted", reused.orElse("Known by its hash"), origin.reading());
        table.row(describe(model)
                + (reused.isPresent()
                        ? " This calibration uses that same reading, so its agreement with the reference does not test the attenuator's repeatability."
                        : ""));
    }

    private static String describe(MeasuredModel model) {
        MeasuredModel.Origin origin = model.origin();
        String bands = origin.illConditioned().stream().map(Band::toString).collect(Collectors.joining(", "));
        return "A " + model.kind().id() + ", fitted on " + origin.date()
                + (origin.simulated() ? " to SIMULATED data" : "")
                + " and valid at " + model.band() + ", with a residual of " + Numbers.rounded(origin.residual(), 2)
                + " Ω rms. It carries " + (model.uncertainty().columns().isEmpty() ? "no" : "its") + " covariance."
                + (model.relativeToLines() ? " Its impedances are relative to the lines' Zc." : "")
                + (bands.isEmpty() ? "" : " The reference was ill-conditioned at " + bands + ".");
    }

    private static void addFiles(TextTable table, CalibrationFile file) {
        Recipe recipe = file.recipe();
        BiConsumer<String, List<String>> add =
                (use, paths) -> paths.forEach(path -> table.file(use, path, InputFiles.sha256(file.rawFile(path))));
        recipe.measurements().forEach((id, reading) -> add.accept(id, reading.paths()));
        recipe.switchTerms().ifPresent(reading -> add.accept("Switch terms", reading.paths()));
        recipe.isolation().ifPresent(reading -> add.accept("Isolation", reading.paths()));
        recipe.deembedding().port1().ifPresent(path -> add.accept("De-embedded at port 1", List.of(path)));
        recipe.deembedding().port2().ifPresent(path -> add.accept("De-embedded at port 2", List.of(path)));
        for (String id : recipe.measurements().keySet()) {
            for (Standard.Tabulated data : file.kit().standard(id).tabulated()) {
                data.data()
                        .ifPresent(held ->
                                table.file("Definition of " + id, data.file(), InputFiles.sha256(held.bytes())));
            }
        }
        Foundations.impedanceTable(file)
                .map(LineImpedanceTable::origin)
                .ifPresent(
                        origin -> origin.sha256().forEach(hash -> table.file("Impedance table", origin.name(), hash)));
        // A kit is stored as it was understood, so its hash is not that of the user's file.
        byte[] kit = ZipArchive.read(file.toBytes()).get("kit.json");
        table.file("Kit, as stored", "kit.json", InputFiles.sha256(Objects.requireNonNull(kit)));
    }

    private Optional<Named<CalibrationFile>> cited(String hash) {
        return Stream.concat(reference.stream(), others.stream())
                .filter(named -> named.sha256().equals(hash))
                .findFirst();
    }
}
