package org.wafercal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.sweeps.SweepChoice;
import org.wafercal.math.Quantity;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.ChainResult;
import org.wafercal.workflow.pads.ChainUncertainty;
import org.wafercal.workflow.pads.DeembedJob;
import org.wafercal.workflow.pads.DeembedJob.Outcome;
import org.wafercal.workflow.pads.DeviceChain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "deembed", description = "Removes the pads from devices, with the help of dummy structures.")
final class DeembedCommand extends ResultCommand {
    @Parameters(arity = "1..*", paramLabel = "DEVICE", description = "Files of S-parameters, or folders.")
    private List<Path> devices;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results, which keep their names and formats.")
    private Path output;

    @Option(
            names = "--uncertainty",
            description = "Also write each result's standard uncertainties as CSV, and its covariance as .sdatcv.")
    private boolean uncertainty;

    @Option(
            names = "--monte-carlo",
            paramLabel = "TRIALS",
            description = "Write the uncertainty, and check it with so many trials.")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "Of the Monte Carlo trials. 1 if absent.")
    private long seed = 1;

    @Mixin
    private ChainOptions options = new ChainOptions();

    @Mixin
    private SweepOption sweep = new SweepOption();

    private final Set<String> uncertaintyNotes = new LinkedHashSet<>();
    private final List<String> monteCarloVerdicts = new ArrayList<>();

    @Override
    public void run() {
        if (!options.hasMethod()) {
            throw wrongCall("Give --method, which is one of: open, open-short, short-open, thru.");
        }
        boolean uncertain = uncertainty || trials != null;
        if (uncertain && !options.hasCalibration()) {
            throw wrongCall(
                    "The uncertainty comes from the calibration. Add --calibration with the one that corrects the device and its dummies.");
        }
        // The variables of a device's sweep choose that of a dummy, so --sweep counts for dummies only where no device
        // takes it.
        boolean ofDummies =
                sweep.isGiven() && BatchCorrection.list(devices).stream().noneMatch(SweepChoice::isOpen);
        DeviceChain chain = ofDummies ? options.chain(sweep) : options.chain();
        results()
                .put("method", chain.method().map(PadMethod::id))
                .put("calibration", chain.calibration().map(CalibrationValues::of))
                .put("dummies", values(chain.dummies()));
        Optional<ChainUncertainty> study = uncertain ? Optional.of(ChainUncertainty.required(chain)) : Optional.empty();
        DeembedJob.Result result = DeembedJob.run(
                chain,
                options.paths(),
                ofDummies ? devices : sweep.in(devices),
                output,
                device -> study.map(used -> uncertaintyFiles(used, device)).orElse(Map.of()),
                this::review);

        List<Outcome> outcomes = result.outcomes();
        results().put("devices", outcomes.stream().map(DeembedCommand::values).toList());
        print(
                "Method",
                chain.method().orElseThrow().id() + simulated(outcomes.stream().anyMatch(Outcome::simulated)));
        print("It assumes", chain.method().orElseThrow().assumption());
        printEach("Plane", outcomes, Outcome::plane);
        printEach("Impedance", outcomes, Outcome::impedance);
        printEach("Lumped pads", outcomes, DeembedCommand::lumped);
        results().put("monteCarlo", monteCarloVerdicts);
        monteCarloVerdicts.forEach(this::print);
        outcomes.forEach(outcome -> outcome.written().forEach(file -> print("Wrote " + file)));
        tell("Note", result.notes());
        tell("Note", List.copyOf(uncertaintyNotes));
    }

    private Map<String, byte[]> uncertaintyFiles(ChainUncertainty study, ChainResult device) {
        List<MonteCarlo> runs =
                trials == null ? List.of() : study.monteCarlo(device, trials, seed, MonteCarlo.Progress.NONE);
        study.verdicts(device, runs).forEach(verdict -> monteCarloVerdicts.add(device.source() + ": " + verdict));
        uncertaintyNotes.addAll(study.notes(device));
        return study.files(device, runs);
    }

    /** What several devices share, such as a finding on a dummy, is told once. */
    private void review(DeembedJob.Result result) {
        List<Outcome> outcomes = result.outcomes();
        List<Finding> shared =
                new ArrayList<>(outcomes.size() > 1 ? outcomes.get(0).findings() : List.of());
        outcomes.forEach(outcome -> shared.retainAll(outcome.findings()));
        include(shared, Optional.empty());
        for (Outcome outcome : outcomes) {
            include(
                    outcome.findings().stream()
                            .filter(own -> !shared.contains(own))
                            .toList(),
                    Optional.of(outcome.device()));
        }
        stopIfStrict();
    }

    /** One line, which says whose each value is if the devices differ. */
    private void printEach(String label, List<Outcome> outcomes, Function<Outcome, String> value) {
        Map<String, List<Outcome>> groups =
                outcomes.stream().collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.toList()));
        List<String> parts = new ArrayList<>();
        groups.forEach((text, own) -> {
            String whose = own.size() == 1 ? String.valueOf(own.get(0).device().getFileName()) : own.size() + " files";
            parts.add(groups.size() == 1 ? text : text + " (" + whose + ")");
        });
        print(label, String.join("; ", parts));
    }

    private static String lumped(Outcome outcome) {
        if (outcome.lumpedLimit().isPresent()) {
            return "the model fails from "
                    + Quantity.FREQUENCY.format(outcome.lumpedLimit().getAsDouble());
        }
        return Verdict.of(outcome.findings()) == Verdict.FAIL
                ? "not known, because of a fault"
                : "the dummies show no failure of the model within the sweep";
    }

    private static Values values(Map<Dummy, ChainFile> dummies) {
        Values values = new Values();
        dummies.forEach((kind, file) ->
                values.put(kind.id(), Values.of("name", file.name()).put("sha256", file.sha256())));
        return values;
    }

    private static Values values(Outcome outcome) {
        return Values.of("device", outcome.device())
                .put("deembedded", outcome.written().get(0))
                .put("sweeps", outcome.sweeps())
                .put("plane", outcome.plane())
                .put("impedance", outcome.impedance())
                .put("simulated", outcome.simulated())
                .put("lumpedLimit", outcome.lumpedLimit())
                .put("verdict", Verdict.of(outcome.findings()));
    }
}
