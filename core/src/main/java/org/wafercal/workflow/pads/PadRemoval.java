package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.DummyKinds;
import org.wafercal.analysis.pads.LumpedLimit;
import org.wafercal.analysis.pads.OverRemoval;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.PadFiles;

/** The second step of a chain: it removes the pads from one sweep, and gathers the findings. */
record PadRemoval(PadMethod method, List<DummyFile> dummies) {
    ChainResult.Sweep of(PaddedSweep device) {
        List<PaddedSweep> used =
                dummies.stream().map(dummy -> dummy.suitedTo(device)).toList();
        List<Network> networks = used.stream().map(PaddedSweep::network).toList();
        List<String> names = used.stream().map(dummy -> dummy.source().name()).toList();
        if (networks.size() == 2 && isSame(networks.get(0), networks.get(1))) {
            throw new InputException(
                    "The open dummy %s and the short dummy %s are the same measurement. Give each its own file."
                            .formatted(used.get(0).source(), used.get(1).source()));
        }
        List<Finding> findings = new ArrayList<>(device.findings());
        findings.addAll(PadFiles.ofDevice(device.source().name(), device.sweep()));
        for (int n = 0; n < used.size(); n++) {
            findings.addAll(ofDummy(dummies.get(n).title(), used.get(n), device));
        }
        List<Finding> ofKinds = DummyKinds.check(method, names, networks);
        findings.addAll(ofKinds);
        Network after = method.remove(device.network(), networks);
        requireFinite(device, after, ofKinds);

        // A wrong dummy spoils the model and the result too, and findings on those would hide the cause.
        boolean sound = Verdict.of(ofKinds) != Verdict.FAIL;
        Optional<LumpedLimit> limit = sound ? LumpedLimit.of(method, after.ports(), networks) : Optional.empty();
        limit.map(LumpedLimit::finding).ifPresent(findings::add);
        if (sound && limit.isEmpty()) {
            LumpedLimit.untold(method, after.ports(), networks).ifPresent(findings::add);
        }
        double holds = limit.map(LumpedLimit::hertz).orElse(Double.POSITIVE_INFINITY);
        if (sound && holds > after.grid().hertz(0)) {
            FrequencyGrid lumped = after.grid().between(0, holds);
            OverRemoval.check(device.network().croppedTo(lumped), after.croppedTo(lumped))
                    .ifPresent(findings::add);
        }
        return new ChainResult.Sweep(
                device,
                used,
                after,
                findings.stream().distinct().toList(),
                Double.isFinite(holds) ? OptionalDouble.of(holds) : OptionalDouble.empty());
    }

    /** The result with the device's variables and columns, and with comments that say how it was made. */
    FileSweep stated(ChainResult.Sweep result) {
        Map<String, String> sources = new LinkedHashMap<>();
        sources.put("device", ChainCorrection.described(result.device().source()));
        dummies.forEach(dummy -> sources.put(dummy.role(), ChainCorrection.described(dummy.file())));
        FileSweep device = result.device().sweep();
        boolean simulated = device.file().isSimulated()
                || result.dummies().stream()
                        .anyMatch(dummy -> dummy.sweep().file().isSimulated());
        List<String> comments =
                new ArrayList<>(PadFiles.comments(device.file(), method, sources, simulated, result.findings()));
        device.noteOnCopiedColumns().ifPresent(comments::add);
        return device.with(new TouchstoneFile(result.after(), comments, List.of()));
    }

    /** Its own findings but for those of a calibration that it shares, and how it compares with the device. */
    private static List<Finding> ofDummy(String title, PaddedSweep dummy, PaddedSweep device) {
        List<Finding> findings = new ArrayList<>();
        for (Finding own : dummy.findings()) {
            if (FindingKind.FILE_NOTE.is(own)
                    || device.findings().stream().noneMatch(other -> PadFiles.isSame(own, other))) {
                findings.add(new Finding(
                        own.severity(),
                        own.code(),
                        "From " + title + ": " + own.text(),
                        own.bands(),
                        Optional.empty()));
            }
        }
        String name = device.source().name();
        findings.addAll(PadFiles.differences(
                name, device.sweep().file(), title, dummy.sweep().file()));
        if (isSame(device.network(), dummy.network())) {
            findings.add(FindingKind.PADS_OVER_REMOVED.of("it is the same measurement as " + title));
        }
        return findings;
    }

    private static boolean isSame(Network one, Network other) {
        return IntStream.range(0, one.grid().size()).allMatch(i -> one.s(i).equals(other.s(i)));
    }

    private static void requireFinite(PaddedSweep device, Network after, List<Finding> causes) {
        Bands lost = Bands.where(after.grid(), i -> !after.s(i).isFinite());
        if (!lost.isEmpty()) {
            String remedy = causes.isEmpty()
                    ? "There a dummy hides the device, as a perfect short in the place of the open does. Check its file."
                    : causes.stream().map(Finding::text).collect(Collectors.joining(" "));
            throw new InputException(
                    "The pads of %s cannot be removed at %s. %s".formatted(device.source(), lost, remedy));
        }
    }
}
