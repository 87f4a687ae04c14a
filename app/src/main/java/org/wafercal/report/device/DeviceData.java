package org.wafercal.report.device;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.derive.SeveralFiles;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.ChainResult;
import org.wafercal.workflow.pads.ChainUncertainty;
import org.wafercal.workflow.pads.DeviceChain;

/**
 * A device's files after the chain, with their uncertainties: the slow first step of a Device page. Sweeps count from 0.
 *
 * @param files the result of each file
 * @param all their sweeps in turn
 * @param uncertainties of each sweep, or none at all
 * @param notes on the uncertainty
 */
public record DeviceData(
        StoredDevice stored,
        DeviceChain chain,
        List<ChainResult> files,
        ChainResult all,
        Biases biases,
        List<DeviceUncertainties> uncertainties,
        List<String> notes) {
    /** In |S21 − S12|. It is above the error of a fair calibration, and far below the gain of a transistor that is on. */
    private static final double RECIPROCAL = 0.05;

    /** It reads the files, the calibration, the method, the port and the trace. */
    public static DeviceData of(StoredDevice stored) {
        if (stored.files().isEmpty()) {
            throw new InputException(
                    "Choose the device's file, or one file for each bias. You can also drop the files here, together with the dummies.");
        }
        Function<ProjectFile.Part, ChainFile> file = part -> ChainFile.of(part.fileName(), part.bytes());
        Map<Dummy, ChainFile> dummies = new EnumMap<>(Dummy.class);
        stored.dummies().forEach((kind, part) -> dummies.put(kind, file.apply(part)));
        DeviceChain chain = new DeviceChain(
                stored.calibration().map(ProjectFile.Part::calibration), stored.method(), dummies, stored.port());
        List<ChainResult> files =
                stored.files().stream().map(file).map(chain::apply).toList();
        ChainResult all = SeveralFiles.joined(files);
        List<DeviceUncertainties> uncertainties = List.of();
        List<String> notes = List.of();
        try {
            Optional<ChainUncertainty> known = ChainUncertainty.ifStated(chain, DeviceData::stopIfInterrupted);
            if (known.isPresent()) {
                notes = known.get().notes(all);
                uncertainties = Lists.of(all.sweeps().size(), n -> known.get().ofSweep(all, n));
            }
        } catch (InputException unknown) {
            notes = List.of("The calibration's share of the uncertainty is left out. " + unknown.getMessage());
        }
        return new DeviceData(stored, chain, files, all, new Biases(all.after()), uncertainties, notes);
    }

    /** The first file's name, and how many more there are. */
    public String name() {
        return all.source().name() + (files.size() == 1 ? "" : " + " + (files.size() - 1));
    }

    public int size() {
        return all.sweeps().size();
    }

    public boolean hasPads() {
        return all.method().isPresent();
    }

    /** Whether its figures include the pads: none were removed here, and neither its file nor its trace says so. */
    public boolean includesPads() {
        return !hasPads()
                && !all.cameDeembedded()
                && !stored.value(StoredDevice.TRACE).matches("(?i).*de_?emb.*");
    }

    /** A figure's caption, which says so if the figure includes the pads. */
    public String caption(String plain) {
        return includesPads() ? plain + ", with pads" : plain;
    }

    /** Whether it is so in every sweep, as no working transistor is. */
    public static boolean isReciprocal(SweepFile device) {
        return device.sweeps().stream()
                .allMatch(sweep -> isReciprocal(sweep.file().network()));
    }

    public static boolean isReciprocal(Network device) {
        return device.ports() == 1 || DeviceChecks.nonReciprocity(device).value() < RECIPROCAL;
    }

    public boolean isSimulated() {
        return all.isSimulated();
    }

    public String planeAndImpedance() {
        return "Plane: %s. Impedance: %s.".formatted(all.plane(), Numbers.symbols(all.impedance()));
    }

    public FrequencyGrid grid(int sweep) {
        return all.sweeps().get(sweep).after().grid();
    }

    /** The S-parameters of a sweep: with the pads if they were removed, and then as the result. */
    public List<NamedNetwork> networks(int sweep) {
        NamedNetwork after = NamedNetwork.of(
                hasPads() ? "After" : name(), all.after().sweeps().get(sweep).file());
        return hasPads()
                ? List.of(
                        NamedNetwork.of(
                                "Before", all.before().sweeps().get(sweep).file()),
                        after)
                : List.of(after);
    }

    Optional<DeviceUncertainties> uncertainties(int sweep) {
        return uncertainties.isEmpty() ? Optional.empty() : Optional.of(uncertainties.get(sweep));
    }

    /** Where the calibration is flagged or a caution names a band, and where a fault holds. */
    List<FrequencyBand> flagged(int sweep) {
        FrequencyGrid grid = grid(sweep);
        List<Finding> findings = all.sweeps().get(sweep).findings();
        IntPredicate stated =
                NamedNetwork.of("", all.before().sweeps().get(sweep).file()).flagged();
        IntPredicate doubtful = i -> findings.stream()
                .anyMatch(finding -> finding.severity() == Finding.Severity.CAUTION
                        && !finding.bands().isEmpty()
                        && Inheritance.concerns(finding, grid.hertz(i)));
        IntPredicate faulty = i -> Findings.faultAt(findings, grid.hertz(i));
        return new Caveats(List.of(), FrequencyBand.runs(grid, faulty))
                .marking(FrequencyBand.runs(grid, stated.or(doubtful)));
    }

    /** A page that has moved on interrupts the work. */
    private static void stopIfInterrupted(double share) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
