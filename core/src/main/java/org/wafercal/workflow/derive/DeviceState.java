package org.wafercal.workflow.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.text.PortChoice;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.UnmeasuredParameters;
import org.wafercal.workflow.pads.ChainResult;

/** What a device's file and its chain mean for any figure that is derived from it. */
public final class DeviceState {
    private DeviceState() {}

    /** @param ofNative the finding for a file whose reference impedance is not known in ohms */
    static List<Finding> findings(ChainResult result, Finding ofNative) {
        List<Finding> findings = new ArrayList<>();
        if (result.after().sweeps().stream().anyMatch(sweep -> sweep.file().isNative())) {
            findings.add(ofNative);
        }
        if (result.sweeps().stream().map(ChainResult.Sweep::before).anyMatch(DeviceState::isForwardOnly)) {
            findings.add(
                    FindingKind.PARAMETERS_NOT_MEASURED.withText(
                            "The file has only zeros or -200 dB in S12 and S22, and the figures need all four S-parameters. Measure the device from both ports."));
        }
        if (result.method().isEmpty() && !result.cameDeembedded()) {
            findings.add(
                    FindingKind.FILE_NOTE.withText(
                            "No pads were removed here, and the file does not say that they were before. If it has any, the figures include them: give its dummies."));
        }
        return findings;
    }

    private static boolean isForwardOnly(Network device) {
        return device.ports() == 2
                && IntStream.range(0, device.grid().size())
                        .mapToObj(device::s)
                        .allMatch(s -> Math.max(s.m12().abs(), s.m22().abs()) < UnmeasuredParameters.NOTHING);
    }

    /** The points of a sweep that a caution or a fault singles out. */
    static IntPredicate doubtful(ChainResult.Sweep sweep) {
        List<Finding> placed = sweep.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE
                        && !finding.bands().isEmpty())
                .toList();
        return i -> placed.stream()
                .anyMatch(finding ->
                        Inheritance.concerns(finding, sweep.after().grid().hertz(i)));
    }

    /** From 1, as --sweep takes it. */
    public static int number(ChainResult result, int sweep) {
        return result.sweeps().size() > 1
                ? sweep + 1
                : PortChoice.of(result.source().toString()).sweep().orElse(1);
    }

    /** Such as " in sweeps 1 to 3, 7", or nothing if the file has only one. */
    static String inSweeps(ChainResult result, List<Integer> sweeps) {
        int count = result.sweeps().size();
        if (sweeps.size() == count) {
            return count == 1 ? "" : " in any sweep";
        }
        List<String> runs = new ArrayList<>();
        for (int n = 0; n < sweeps.size(); n++) {
            int first = sweeps.get(n);
            while (n + 1 < sweeps.size() && sweeps.get(n + 1) == sweeps.get(n) + 1) {
                n++;
            }
            runs.add((first + 1) + (sweeps.get(n) == first ? "" : " to " + (sweeps.get(n) + 1)));
        }
        return (sweeps.size() == 1 ? " in sweep " : " in sweeps ") + String.join(", ", runs);
    }
}
