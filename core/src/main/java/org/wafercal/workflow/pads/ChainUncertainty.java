package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.UncertaintyStudy;
import org.wafercal.workflow.device.SweepFindings;

/**
 * The uncertainty of what a {@link DeviceChain} gives. Its calibration is differentiated once, for all files and sweeps.
 * Sweeps count from 0. Safe for any thread.
 */
public final class ChainUncertainty {
    private final UncertaintyStudy study;
    private final Calibration calibration;
    private final Optional<PadMethod> method;
    private final Map<SharedDummies, LinearUncertainty> byDummies = new ConcurrentHashMap<>();

    /** Sweeps with equal keys have the same dummies. A dummy of several sweeps is told by its variables. */
    private record SharedDummies(int ports, List<List<Variable>> variables) {
        static SharedDummies of(ChainResult.Sweep sweep) {
            return new SharedDummies(
                    sweep.after().ports(),
                    sweep.dummies().stream()
                            .map(dummy -> dummy.sweep().variables())
                            .toList());
        }
    }

    private ChainUncertainty(UncertaintyStudy study, Optional<PadMethod> method) {
        this.study = study;
        this.calibration = study.calibration().calibration();
        this.method = method;
    }

    /** Empty without a calibration, or if it has no source of uncertainty. It takes about a hundred solves. */
    public static Optional<ChainUncertainty> ifStated(DeviceChain chain, MonteCarlo.Progress progress) {
        return chain.calibration()
                .map(file -> new ChainUncertainty(UncertaintyStudy.of(file, progress), chain.method()))
                .filter(ChainUncertainty::hasSources);
    }

    /** The same where the user has asked for the uncertainty, so that its absence is an error. */
    public static ChainUncertainty required(DeviceChain chain) {
        if (chain.calibration().isEmpty()) {
            throw new InputException(
                    "The uncertainty comes from the calibration. Give the one that corrects the device and its dummies.");
        }
        return ifStated(chain, MonteCarlo.Progress.NONE)
                .orElseThrow(
                        () -> new InputException(
                                "The calibration states no source of uncertainty. Add \"uncertainty\" to its recipe, such as {\"fromData\": true} with redundant standards, and solve again."));
    }

    /** Of the S-parameters without the pads. */
    public Budget budget(ChainResult result, int sweep) {
        ChainResult.Sweep own = result.sweeps().get(sweep);
        return linear(own).budget(raw(own.device()));
    }

    /** Of figures that are derived from them. */
    public DeviceUncertainties ofSweep(ChainResult result, int sweep) {
        ChainResult.Sweep own = result.sweeps().get(sweep);
        ToDoubleFunction<Map<Integer, ToDoubleFunction<Matrix2>>> ofSums =
                linear(own).ofSums(raw(own.device()));
        return terms -> {
            // Terms of one frequency share its noise.
            Map<Integer, ToDoubleFunction<Matrix2>> byPoint = new TreeMap<>();
            terms.forEach(term -> byPoint.merge(
                    term.point(), term.value(), (one, other) -> s -> one.applyAsDouble(s) + other.applyAsDouble(s)));
            return ofSums.applyAsDouble(byPoint);
        };
    }

    /** What the user should know about these uncertainties, such as what they leave out. */
    public List<String> notes(ChainResult result) {
        return budget(result, 0).notes();
    }

    /** One run for each sweep. */
    public List<MonteCarlo> monteCarlo(ChainResult result, int trials, long seed, MonteCarlo.Progress progress) {
        List<ChainResult.Sweep> sweeps = result.sweeps();
        Map<LinearUncertainty, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, sweeps.size())
                .forEach(n -> groups.computeIfAbsent(linear(sweeps.get(n)), first -> new ArrayList<>())
                        .add(n));
        Map<Integer, MonteCarlo> runs = new TreeMap<>();
        groups.forEach((linear, group) -> {
            int done = runs.size();
            List<MonteCarlo> found = MonteCarlo.runForEach(
                    linear,
                    group.stream().map(n -> raw(sweeps.get(n).device())).toList(),
                    trials,
                    seed,
                    share -> progress.reached((done + share * group.size()) / sweeps.size()));
            IntStream.range(0, group.size()).forEach(n -> runs.put(group.get(n), found.get(n)));
        });
        return List.copyOf(runs.values());
    }

    /** Whether those runs agree with the linear result. A verdict names its sweeps, unless all of them have it. */
    public List<String> verdicts(ChainResult result, List<MonteCarlo> runs) {
        List<List<Finding>> each = Lists.of(
                runs.size(),
                n -> List.of(FindingKind.FILE_NOTE.withText(
                        runs.get(n).verdict(budget(result, n).total()))));
        return SweepFindings.merged(each).stream().map(Finding::text).toList();
    }

    /**
     * The table and the .sdatcv of each sweep, by their names.
     *
     * @param runs none, or one for each sweep. With them the table also has their columns, and those of each source
     */
    public Map<String, byte[]> files(ChainResult result, List<MonteCarlo> runs) {
        String name = result.file().getKey();
        String stem = name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
        int sweeps = result.sweeps().size();
        boolean simulated = result.isSimulated();
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (int n = 0; n < sweeps; n++) {
            Budget budget = budget(result, n);
            List<Finding> own = result.sweeps().get(n).findings().stream()
                    .filter(finding -> !calibration.findings().contains(finding))
                    .toList();
            String ofSweep = stem + (sweeps == 1 ? "" : "-sweep-" + (n + 1));
            files.put(
                    ofSweep + ".uncertainty.csv",
                    runs.isEmpty()
                            ? study.toCsv(budget, simulated, own)
                            : study.toBudgetCsv(budget, Optional.of(runs.get(n)), simulated, own));
            files.put(ofSweep + ".sdatcv", study.toSdatcv(budget, own));
        }
        return files;
    }

    private boolean hasSources() {
        return !study.linear().covariances(0, (terms, gamma) -> new double[1]).isEmpty();
    }

    private LinearUncertainty linear(ChainResult.Sweep sweep) {
        return byDummies.computeIfAbsent(
                SharedDummies.of(sweep),
                key -> method.map(pads -> study.linear()
                                .withDummies(
                                        sweep.dummies().stream().map(this::raw).toList(),
                                        (device, dummies) -> pads.remove(key.ports, device, dummies)))
                        .orElse(study.linear()));
    }

    private RawDevice raw(PaddedSweep sweep) {
        return sweep.raw().orElseGet(() -> RecoveredMeasurement.behind(sweep, calibration));
    }
}
