package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.SweepTable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** The uncertainty of what a saved calibration corrects, from the sources that its recipe asks for and from its repeats. */
public final class UncertaintyStudy {
    /** In the order of an {@link UncertainNetwork}'s parts. */
    private static final List<String> PARAMETERS = List.of("s11", "s21", "s12", "s22");

    /** The sources of release 0.2.0 end with this one. Their columns keep their places in the budget table. */
    private static final UncertaintySource LAST_RELEASED = UncertaintySource.ATTENUATOR_MODEL;

    /** A table names the sources of these origins. The others are as the recipe, the kit or the repeats give them. */
    private static final Set<Budget.Origin> MARKED =
            EnumSet.of(Budget.Origin.EXAMPLE, Budget.Origin.ESTIMATED, Budget.Origin.PROFILE, Budget.Origin.ASSUMED);

    private final CalibrationFile calibration;

    private final LinearUncertainty linear;

    private UncertaintyStudy(CalibrationFile calibration, MonteCarlo.Progress progress) {
        this.calibration = calibration;

        this.linear = new LinearUncertainty(SolveJob.of(calibration).problem(), progress);
    }

    /** Differentiates the calibration, which takes about a hundred solves. Each device after that is quick. */
    public static UncertaintyStudy of(CalibrationFile calibration) {
        return of(calibration, MonteCarlo.Progress.NONE);
    }

    /** The same with progress, which is told the finished share from any thread, and cancels by throwing. */
    public static UncertaintyStudy of(CalibrationFile calibration, MonteCarlo.Progress progress) {
        return new UncertaintyStudy(calibration, progress);
    }

    public CalibrationFile calibration() {
        return calibration;
    }

    /** The calibration's derivatives, for quantities other than a corrected device. */
    public LinearUncertainty linear() {
        return linear;
    }

    public Budget budget(RawDevice device) {
        return linear.budget(device);
    }

    public MonteCarlo monteCarlo(RawDevice device, int trials, long seed, MonteCarlo.Progress progress) {
        return MonteCarlo.run(linear, device, trials, seed, progress);
    }

    /** Certified values: a .sdatcv, a certificate's table, or plain S-parameters, which count as exact. */
    public static UncertainNetwork readReference(Path file) {
        byte[] content = InputFiles.read(file);
        return CovarianceFile.holdsCovariance(content)
                ? CovarianceFile.parse(content, file.toString())
                : new UncertainNetwork(
                        TouchstoneFile.parse(content, file.toString()).network(), i -> new double[0]);
    }

    /** The values with their standard uncertainties, as CSV. */
    public byte[] toCsv(Budget budget, boolean simulatedReading) {
        return toCsv(budget, simulatedReading, List.of());
    }

    /** The same for a device whose raw measurement has findings of its own. */
    public byte[] toCsv(Budget budget, boolean simulatedReading, List<Finding> ofDevice) {
        return origins(judged(values(budget.total()), budget, simulatedReading, ofDevice), budget)
                .toBytes();
    }

    /** As {@link #toCsv}, and then the standard uncertainties from each source and from any Monte Carlo run. */
    public byte[] toBudgetCsv(Budget budget, Optional<MonteCarlo> check, boolean simulatedReading) {
        return toBudgetCsv(budget, check, simulatedReading, List.of());
    }

    /** The same for a device whose raw measurement has findings of its own. */
    public byte[] toBudgetCsv(
            Budget budget, Optional<MonteCarlo> check, boolean simulatedReading, List<Finding> ofDevice) {
        SweepTable table = values(budget.total());
        shares(table, budget, source -> source.compareTo(LAST_RELEASED) <= 0);
        check.ifPresent(run -> uncertainties(table, run.result(), "_monteCarlo")
                .flag("monte_carlo_disagrees", i -> run.disagreesAt(i, budget.total())));
        judged(table, budget, simulatedReading, ofDevice);
        shares(table, budget, source -> source.compareTo(LAST_RELEASED) > 0);
        return origins(table, budget).toBytes();
    }

    /**
     * The values with their covariance. Its findings follow the data only if there is a fault among them, or if the
     * covariance is not this station's own, because scripts read every line below the header of a sound result as numbers.
     */
    public byte[] toSdatcv(Budget budget, List<Finding> ofDevice) {
        List<Finding> findings = with(ofDevice);
        boolean unsound = Verdict.of(findings) == Verdict.FAIL
                || findings.stream()
                        .anyMatch(finding -> FindingKind.UNCERTAINTY_FROM_EXAMPLES.is(finding)
                                || FindingKind.STATION_PROFILE_DOUBTFUL.is(finding));
        return CovarianceFile.toBytes(
                budget.total(),
                unsound ? findings.stream().map(Findings::comment).toList() : List.of());
    }

    /** The table and the .sdatcv that go beside a corrected file, by their names. The budget's notes are added to the list. */
    Map<String, byte[]> files(
            String correctedName, RawDevice raw, boolean simulated, List<Finding> ofDevice, Collection<String> notes) {
        Budget budget = budget(raw);
        notes.addAll(budget.notes());
        String stem = NetworkFiles.stem(correctedName);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(stem + ".uncertainty.csv", toCsv(budget, simulated, ofDevice));
        files.put(stem + ".sdatcv", toSdatcv(budget, ofDevice));
        return files;
    }

    private static SweepTable values(UncertainNetwork total) {
        SweepTable table = new SweepTable(total.network().grid());
        for (int n = 0; n < total.parts() / 2; n++) {
            int re = 2 * n;
            String name = PARAMETERS.get(n);
            table.complex(name, i -> new Complex(total.value(i, re), total.value(i, re + 1)));
            table.complex("u_" + name, i -> new Complex(total.standard(i, re), total.standard(i, re + 1)));
        }
        return table;
    }

    private static void shares(SweepTable table, Budget budget, Predicate<UncertaintySource> wanted) {
        budget.bySource().forEach((source, share) -> {
            if (wanted.test(source)) {
                uncertainties(table, share, "_" + source.id());
            }
        });
    }

    /** As with findings, the words stand in the header and the cells are 1, so that the table stays a matrix of numbers. */
    private static SweepTable origins(SweepTable table, Budget budget) {
        budget.bySource().keySet().stream()
                .filter(source -> MARKED.contains(budget.origin(source)))
                .forEach(source -> table.flag(Words.id(budget.origin(source)) + ":" + source.id(), i -> true));
        budget.station().ifPresent(station -> table.flag("not-seen:errors-common-to-all-standards", i -> true));
        return table;
    }

    private static SweepTable uncertainties(SweepTable table, UncertainNetwork share, String suffix) {
        IntStream.range(0, share.parts())
                .forEach(part -> table.real(
                        "u_" + PARAMETERS.get(part / 2) + (part % 2 == 0 ? "_re" : "_im") + suffix,
                        i -> share.standard(i, part)));
        return table;
    }

    private List<Finding> with(List<Finding> ofDevice) {
        return Stream.concat(calibration.calibration().findings().stream(), ofDevice.stream())
                .toList();
    }

    private SweepTable judged(SweepTable table, Budget budget, boolean simulatedReading, List<Finding> ofDevice) {
        Calibration solved = calibration.calibration();
        FrequencyGrid grid = budget.total().network().grid();
        IntToDoubleFunction freedom = i -> IntStream.range(0, budget.total().parts())
                .mapToDouble(part -> budget.degreesOfFreedom(i, part))
                .min()
                .orElseThrow();
        IntUnaryOperator point = i -> solved.grid().indexOf(grid.hertz(i)).orElseThrow();
        return table.real("degrees_of_freedom", freedom)
                .flag(
                        "flagged",
                        i -> solved.status(point.applyAsInt(i)) != Quality.Status.GOOD
                                || Findings.faultAt(ofDevice, grid.hertz(i)))
                .flag("simulated", i -> simulatedReading || calibration.isSimulated())
                .findings(with(ofDevice));
    }
}
