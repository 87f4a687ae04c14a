package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.device.Element;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.analysis.device.Resonance;
import org.wafercal.calibration.Finding;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.support.DeviceText;
import org.wafercal.workflow.derive.BiasColumn;
import org.wafercal.workflow.derive.DeviceState;
import org.wafercal.workflow.derive.PassiveStudy;
import org.wafercal.workflow.derive.SeveralFiles;
import org.wafercal.workflow.derive.TransistorLimits;
import org.wafercal.workflow.derive.TransistorStudy;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.ChainResult;
import org.wafercal.workflow.pads.ChainUncertainty;
import org.wafercal.workflow.pads.DeviceChain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "derive", description = "Writes the gains of a transistor, or the elements of a passive device.")
final class DeriveCommand extends ResultCommand {
    private static final String TRANSISTOR = "transistor";

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The device's file, or one for each bias. They are raw only with --calibration.")
    private List<Path> files;

    @Option(names = "--what", required = true, paramLabel = "transistor|passive", description = "What the device is.")
    private String what;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.csv",
            description = "The table over frequency, with all sweeps.")
    private Path output;

    @Option(
            names = "--band",
            paramLabel = "FROM[:TO]",
            description =
                    "Extrapolate fT and fmax from this band or frequency, such as 20GHz:40GHz. Chosen from the data if absent.")
    private @Nullable String band;

    @Option(names = "--over-bias", paramLabel = "FILE.csv", description = "Also write fT and fmax of each sweep.")
    private @Nullable Path overBias;

    @Option(names = "--uncertainty", description = "Add what the calibration's uncertainty does to each figure.")
    private boolean uncertainty;

    @Mixin
    private ChainOptions chain = new ChainOptions();

    @Mixin
    private SweepOption sweep = new SweepOption();

    @Override
    public void run() {
        boolean transistor =
                oneOf("--what", what, List.of(TRANSISTOR, "passive"), id -> id).equals(TRANSISTOR);
        if (!transistor && (band != null || overBias != null)) {
            throw wrongCall("--band and --over-bias go with --what transistor.");
        }
        if (uncertainty && !chain.hasCalibration()) {
            throw wrongCall("--uncertainty comes from the calibration, so it needs --calibration.");
        }
        Optional<Band> chosen =
                Optional.ofNullable(band).map(text -> band("--band", text.contains(":") ? text : text + ":" + text));
        List<Path> picked = files.stream().map(sweep::in).toList();
        DeviceChain steps = chain.chain();
        ChainResult result = SeveralFiles.joined(
                picked.stream().map(ChainFile::read).map(steps::apply).toList());
        Optional<ChainUncertainty> known =
                uncertainty ? Optional.of(ChainUncertainty.required(steps)) : Optional.empty();
        IntFunction<Optional<DeviceUncertainties>> ofSweep = n -> known.map(each -> each.ofSweep(result, n));
        results()
                .put("what", what)
                .put("plane", result.plane())
                .put("impedance", result.impedance())
                .put("simulated", result.isSimulated());
        if (transistor) {
            transistor(TransistorStudy.of(result, ofSweep).limits(chosen));
        } else {
            passive(PassiveStudy.of(result, ofSweep));
        }
        print("Plane", result.plane());
        print("Impedance", result.impedance());
        inputs(List.of(output), overBias).forEach(saved -> print("Saved", saved + simulated(result.isSimulated())));
        known.ifPresent(each -> tell("Note", each.notes(result)));
    }

    private void transistor(TransistorLimits limits) {
        TransistorStudy study = limits.study();
        List<Values> sweeps = sweeps(study.result());
        for (GainLimit limit : GainLimit.values()) {
            String key = Words.id(limit);
            IntStream.range(0, study.size()).forEach(n -> sweeps.get(n).put(key, values(limits.of(limit, n))));
            results()
                    .put(
                            key,
                            limits.peak(limit).stream()
                                    .mapToObj(n -> values(limits.of(limit, n))
                                            .put("sweep", DeviceState.number(study.result(), n)))
                                    .findFirst());
        }
        save(limits.findings(), out -> {
            out.add(output, study.toCsv());
            Optional.ofNullable(overBias).ifPresent(path -> out.add(path, limits.toCsv()));
        });
        for (GainLimit limit : GainLimit.values()) {
            print((study.size() > 1 ? "Peak " : "") + limit.symbol(), DeviceText.peak(limits, limit));
        }
        print("Uncertainty", DeviceText.sources(study));
    }

    private void passive(PassiveStudy study) {
        List<Values> sweeps = sweeps(study.result());
        for (int n = 0; n < study.size(); n++) {
            PassiveElements elements = study.elements(n);
            sweeps.get(n)
                    .put(
                            "branches",
                            elements.resonances().stream()
                                    .map(found -> values(elements, found))
                                    .toList());
        }
        save(study.findings(), out -> out.add(output, study.toCsv()));
        List<String> labels = study.result().after().labels();
        for (int n = 0; n < study.size(); n++) {
            if (study.size() > 1) {
                print("Sweep " + (n + 1), labels.get(n));
            }
            for (Resonance found : study.elements(n).resonances()) {
                print(found.branch().title() + ": " + DeviceText.of(study.elements(n), found));
            }
        }
    }

    private void save(List<Finding> findings, Consumer<OutputFiles> tables) {
        judge(findings);
        try (OutputFiles out = new OutputFiles(
                Stream.concat(files.stream(), chain.paths().stream()).toList())) {
            tables.accept(out);
            out.commit();
        }
    }

    /** Puts an object for each sweep into the results, and returns them to be filled. */
    private List<Values> sweeps(ChainResult result) {
        List<BiasColumn> bias = BiasColumn.all(result.after());
        List<Values> sweeps = Lists.of(result.sweeps().size(), n -> {
            Values own = new Values();
            bias.forEach(column ->
                    own.put(column.name(), column.isText() ? column.values().get(n) : column.number(n)));
            return Values.of("sweep", DeviceState.number(result, n)).put("bias", own);
        });
        results().put("sweeps", sweeps);
        return sweeps;
    }

    private static Values values(Extrapolation found) {
        return Values.of("outcome", Words.id(found.outcome()))
                .put("value", found.hertz())
                .put("standardUncertainty", found.uncertainty())
                .put("scatter", found.scatter())
                .put("trend", found.trend())
                .put("calibration", found.calibration())
                .put("band", found.band())
                .put("slope", found.slope());
    }

    private static Values values(PassiveElements elements, Resonance found) {
        Element element = elements.element(found.branch(), found.valuePoint());
        return Values.of("branch", found.branch().id())
                .put("nature", Words.id(found.nature()))
                .put("selfResonance", found.hertz())
                .put("frequency", elements.grid().hertz(found.valuePoint()))
                .put("resistance", element.resistance())
                .put("inductance", element.inductance())
                .put("capacitance", element.capacitance())
                .put("highestQ", found.highestQ())
                .put(
                        "highestQFrequency",
                        found.bestPoint().stream()
                                .mapToObj(elements.grid()::hertz)
                                .findFirst());
    }
}
