package org.wafercal.workflow.headers;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.wafercal.Product;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.analysis.pads.RawSigns;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.Text;
import org.wafercal.network.Network;

/** Compares the headers of a device and its dummies, and gives the de-embedded file its own. */
public final class PadFiles {
    /** Opens each comment that names an input and its hash. */
    static final String SOURCE = "De-embedding, ";

    private static final String OF_DEVICE = SOURCE + "device: ";

    /** Opens the simulator's description of a raw file. */
    private static final String SIMULATED_RAW = "Raw measurement of ";

    /** Comments of the input that held only before. */
    private static final List<String> RESTATED = List.of(TouchstoneFile.CORRECTED, StatedPlane.PLANE, StatedPlane.THRU);

    /** Comments that the result states anew, and headings of columns that it writes in another form. */
    private static final Pattern REPLACED =
            Pattern.compile(TouchstoneFile.IMPEDANCE + ".*|(?i:SIMULATED.*|\\W*freq.*S\\W?1,?1.*)");

    /** A reader's note on the trace that it has taken, if its name is like "S_deemb". */
    private static final Pattern DEEMBEDDED_TRACE = Pattern.compile("(?i)(?:trace|only) (\\w*de_?emb\\w*) is read");

    /** Holds the first comments of a result in every format. */
    private static final int START_BYTES = 1024;

    private PadFiles() {}

    public static String plane(TouchstoneFile file) {
        return new Header("", file.comments()).plane();
    }

    public static String impedance(TouchstoneFile file) {
        if (file.isNative()) {
            return new Header("", file.comments())
                    .impedance()
                    .filter(text -> text.startsWith("native"))
                    .orElse("native (the ports' own impedance)");
        }
        Network network = file.network();
        String one = Text.exact(network.referenceOhms(1)) + " ohm";
        String two = Text.exact(network.referenceOhms(network.ports())) + " ohm";
        return one.equals(two) ? one : one + " on port 1 and " + two + " on port 2";
    }

    /**
     * The findings on a file that is taken as corrected: the reader's notes, and all that its header states.
     *
     * @param known findings that the header may repeat, of which it has lost the bands and the symbols
     */
    public static List<Finding> ofCorrected(String name, TouchstoneFile file, List<Finding> known) {
        List<Finding> findings = new ArrayList<>();
        for (Finding stated : Findings.inComments(file.comments())) {
            findings.add(known.stream()
                    .filter(other -> isSame(other, stated))
                    .findFirst()
                    .orElse(stated));
        }
        file.notes().forEach(note -> findings.add(FindingKind.FILE_NOTE.withText(note)));
        if (isStatedRaw(file)) {
            findings.add(FindingKind.RAW_FILE_AS_TRUTH.withText(
                    "The header of %s says that it is raw. Correct it first, or give its calibration."
                            .formatted(name)));
        }
        return findings;
    }

    /** The hashes of the device's files from which this one was corrected or de-embedded. */
    public static List<String> sourceHashes(TouchstoneFile file) {
        return file.comments().stream()
                .filter(line -> line.startsWith(Header.RAW_FILE) || line.startsWith(OF_DEVICE))
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .filter(word -> word.matches("\\p{XDigit}{64}"))
                .toList();
    }

    /** Whether the analyser or the simulator has marked it as raw. */
    public static boolean isStatedRaw(TouchstoneFile file) {
        return file.isMarkedRaw()
                || (file.isSimulated()
                        && !file.isCorrected()
                        && file.comments().stream().anyMatch(line -> line.startsWith(SIMULATED_RAW)));
    }

    /** Whether both say the same, though one may have been read from a file's ASCII. */
    public static boolean isSame(Finding one, Finding other) {
        return one.code().equals(other.code())
                && Comments.spelt(DeviceFiles.comment(one)).equals(Comments.spelt(DeviceFiles.comment(other)));
    }

    /** Whether WaferCal has removed its pads. */
    public static boolean isDeembedded(TouchstoneFile file) {
        return new Header("", file.comments()).isBehindPads();
    }

    /** The same from a file's start, without reading its numbers. */
    public static boolean isDeembedded(byte[] content) {
        return new String(content, 0, Math.min(content.length, START_BYTES), StandardCharsets.ISO_8859_1)
                .contains(StatedPlane.PLANE + StatedPlane.BEHIND_PADS);
    }

    /** What must be said of a device whose pads are removed, beyond its own findings. */
    public static List<Finding> ofDevice(String name, FileSweep device) {
        List<Finding> findings = new ArrayList<>();

        if (device.file().isNative()) {
            findings.add(FindingKind.FILE_NOTE.withText(
                    "The result is referred to the same native impedance as the device, not to 50 Ω."));
        }
        DEEMBEDDED_TRACE
                .matcher(String.join(" ", device.file().notes()))
                .results()
                .forEach(trace -> findings.add(FindingKind.PADS_REMOVED_TWICE.asCaution(
                        name, "the name of its trace " + trace.group(1) + " suggests that")));
        return findings;
    }

    /** Where a dummy was not brought to the same state as its device. */
    public static List<Finding> differences(
            String deviceName, TouchstoneFile device, String dummyName, TouchstoneFile dummy) {
        Header ofDevice = new Header(deviceName, device.comments());
        Header ofDummy = new Header(dummyName, dummy.comments());
        // If the same pads were taken from both, this is a second step, as in pad-open-short.
        if (!earlierDummies(device).equals(earlierDummies(dummy))) {
            String name = ofDevice.isBehindPads() ? deviceName : dummyName;
            return List.of(FindingKind.PADS_REMOVED_TWICE.of(name, "its header says so"));
        }
        List<Finding> findings = new ArrayList<>();
        StatedPlane.in(ofDevice)
                .flatMap(needed ->
                        FileChecks.plane(ofDummy, needed, stated -> stated.equals(needed) || stated.isSameAs(needed)))
                .ifPresent(findings::add);
        if ((device.isNative() || dummy.isNative()) && !impedance(device).equals(impedance(dummy))) {
            findings.add(FindingKind.FILE_IN_OTHER_IMPEDANCE.of(dummyName, impedance(dummy), impedance(device)));
        }
        Optional<String> own = DeviceFiles.correctedBy(device);
        Optional<String> other = DeviceFiles.correctedBy(dummy);
        if (dummy.isCorrected() && !device.isCorrected() && !isStatedRaw(device) && RawSigns.showIn(device.network())) {
            findings.add(FindingKind.RAW_FILE_AS_TRUTH.withText(
                    "The dummies are corrected, but %s is raw: its phase turns as behind cables, and S21 and S12 differ. Correct it first, or give its calibration."
                            .formatted(deviceName)));
        } else if (own.isPresent() && other.isPresent() && !own.equals(other)) {
            findings.add(FindingKind.CALIBRATIONS_DIFFER.of(deviceName, dummyName));
        } else if (own.isPresent() != other.isPresent()) {
            findings.add(FindingKind.CALIBRATIONS_DIFFER.withText(
                    "Only one of %s and %s names the calibration that corrected it. Make sure that one calibration corrected both."
                            .formatted(deviceName, dummyName)));
        }
        return findings;
    }

    /**
     * The comments of a de-embedded file. They open as those of a corrected file do, so that it never passes for raw.
     *
     * @param sources from the role of each input, "device" or such as "open dummy", to its name and hash
     */
    public static List<String> comments(
            TouchstoneFile device,
            PadMethod method,
            Map<String, String> sources,
            boolean simulated,
            List<Finding> findings) {
        List<String> comments = new ArrayList<>();
        comments.add("%s %s for its pads, by %s de-embedding"
                .formatted(TouchstoneFile.CORRECTED, Product.version(), method.id()));
        if (simulated) {
            comments.add(
                    TouchstoneFile.SIMULATED + ": the device, a dummy or the calibration comes from simulated data.");
        }
        comments.add(StatedPlane.PLANE + StatedPlane.BEHIND_PADS);
        comments.add(
                device.comments().contains(TouchstoneFile.ASSUMED_IMPEDANCE)
                        ? TouchstoneFile.ASSUMED_IMPEDANCE
                        : TouchstoneFile.IMPEDANCE
                                + impedance(device)
                                + (device.isNative() ? "; the R 50 below is only nominal" : ""));
        comments.add("The method assumes " + method.assumption() + ".");
        sources.forEach((role, source) -> comments.add(SOURCE + role + ": " + source));
        findings.forEach(finding -> comments.add(DeviceFiles.comment(finding)));
        for (String line : device.comments()) {
            if (RESTATED.stream().anyMatch(line::startsWith)) {
                comments.add("Before de-embedding: " + line);
            } else if (!REPLACED.matcher(line).matches()
                    && Findings.inComments(List.of(line)).isEmpty()) {
                comments.add(line);
            }
        }
        return comments;
    }

    /** The hashes of those with which its pads were removed. */
    private static List<String> earlierDummies(TouchstoneFile file) {
        return file.comments().stream()
                .filter(line -> line.startsWith(SOURCE) && !line.startsWith(OF_DEVICE))
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
    }
}
