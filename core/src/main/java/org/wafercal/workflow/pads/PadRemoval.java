package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.PadFiles;

/** The second step of a chain: it removes the pads from one sweep, and gathers the findings. */
record PadRemoval(PadMethod method, List<DummyFile> dummies) {
    ChainResult.Sweep of(PaddedSweep device) {
        List<PaddedSweep> used =
                dummies.stream().map(dummy -> dummy.suitedTo(device)).toList();
        List<Finding> findings = new ArrayList<>(device.findings());
        for (int n = 0; n < used.size(); n++) {
            findings.addAll(ofDummy(dummies.get(n).title(), used.get(n), device));
        }
        Network after = method.remove(
                device.network(), used.stream().map(PaddedSweep::network).toList());
        return new ChainResult.Sweep(
                device, used, after, findings.stream().distinct().toList(), OptionalDouble.empty());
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
        List<String> comments = PadFiles.comments(device.file(), method.id(), sources, simulated, result.findings());
        return device.with(new TouchstoneFile(result.after(), comments, List.of()));
    }

    /** Its own findings but for those of a calibration that it shares, and where its header differs from the device's. */
    private static List<Finding> ofDummy(String title, PaddedSweep dummy, PaddedSweep device) {
        Stream<Finding> own = dummy.findings().stream()
                .filter(finding -> FindingKind.FILE_NOTE.is(finding)
                        || device.findings().stream().noneMatch(other -> PadFiles.isSame(finding, other)))
                .map(finding -> new Finding(
                        finding.severity(),
                        finding.code(),
                        "From " + title + ": " + finding.text(),
                        finding.bands(),
                        Optional.empty()));
        List<Finding> differences = PadFiles.differences(
                device.source().name(),
                device.sweep().file(),
                title,
                dummy.sweep().file());
        return Stream.concat(own, differences.stream()).toList();
    }
}
