package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.network.Network;
import org.wafercal.workflow.headers.PadFiles;

/** The corrected sweeps of one dummy, and the way from them to the one that suits a sweep of a device. */
record DummyFile(Dummy kind, ChainFile file, SweepFile content, List<PaddedSweep> sweeps) {
    String role() {
        return kind.id() + " dummy";
    }

    String title() {
        return "the " + role() + " " + file.name();
    }

    /** On the device's grid and in its reference impedance. What that takes is noted among its findings. */
    PaddedSweep suitedTo(PaddedSweep device) {
        PaddedSweep own = matching(device);
        Network wanted = device.network();
        int ports = kind == Dummy.THRU ? 2 : wanted.ports();
        if (own.network().ports() != ports) {
            throw refusal(
                    device,
                    ports == 2
                            ? "It is a one-port, where a two-port is needed. Measure it on both ports."
                            : "It is a two-port, and the device a one-port. Pick the device's port by adding \"#1\" or \"#2\" to the dummy's name.");
        }
        List<Finding> findings = new ArrayList<>(own.findings());
        Network network = own.network();
        if (IntStream.range(0, wanted.grid().size())
                .anyMatch(i ->
                        own.network().grid().indexOf(wanted.grid().hertz(i)).isEmpty())) {
            throw refusal(
                    device,
                    ("The frequency grids differ: it has %s, which do not include the device's %s. Nothing is"
                                    + " interpolated: measure both with the same sweep.")
                            .formatted(network.grid(), wanted.grid()));
        }
        if (network.grid().size() > wanted.grid().size()) {
            findings.add(FindingKind.CROPPED.withText("Cropped from %d points to the device's %d."
                    .formatted(network.grid().size(), wanted.grid().size())));
        }
        network = network.croppedTo(wanted.grid());
        double ohms = wanted.referenceOhms(1);
        double otherOhms = wanted.referenceOhms(wanted.ports());
        boolean same = network.referenceOhms(1) == ohms && network.referenceOhms(ports) == otherOhms;
        if (ohms != otherOhms && (!same || kind == Dummy.THRU)) {
            throw refusal(
                    device,
                    "The device's ports have different reference impedances. Refer it to one with \"convert --impedance 50\".");
        }
        TouchstoneFile read = own.sweep().file();
        if (!same && !read.isNative() && !device.sweep().file().isNative()) {
            network = network.renormalised(ohms);
            String text =
                    "It is referred to %s and the device to %s, so it is renormalised. Check that both files state their true impedance."
                            .formatted(
                                    PadFiles.impedance(read),
                                    PadFiles.impedance(device.sweep().file()));
            findings.add(FindingKind.FILE_IN_OTHER_IMPEDANCE.withText(Finding.Severity.CAUTION, text));
        }
        return new PaddedSweep(
                file, own.sweep().with(new TouchstoneFile(network, read.comments(), List.of())), own.raw(), findings);
    }

    /** Its only sweep, or the one in which every variable that it sweeps has the device's value. */
    private PaddedSweep matching(PaddedSweep device) {
        if (sweeps.size() == 1) {
            return sweeps.get(0);
        }
        Set<Variable> given = new HashSet<>(sweeps.get(0).sweep().variables());
        sweeps.forEach(each -> given.retainAll(each.sweep().variables()));
        given.addAll(device.sweep().variables());
        List<PaddedSweep> matches = sweeps.stream()
                .filter(each -> given.containsAll(each.sweep().variables()))
                .toList();
        if (matches.size() != 1) {
            throw refusal(
                    device,
                    ("The device's variables match %s of its %s. Pick one by adding \"#sweep=1\" or the like to the"
                                    + " dummy's name.")
                            .formatted(matches.isEmpty() ? "none" : "several", content.listing()));
        }
        return matches.get(0);
    }

    private InputException refusal(PaddedSweep device, String reason) {
        return new InputException("The %s %s does not suit %s. %s".formatted(role(), file, device.source(), reason));
    }
}
