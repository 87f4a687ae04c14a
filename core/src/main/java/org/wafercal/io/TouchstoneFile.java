package org.wafercal.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.network.Network;

/**
 * The content of a Touchstone file.
 *
 * @param comments the comment lines above the data, without their "!"
 * @param notes what the user should be told about it, such as that noise data was left out; never written
 */
public record TouchstoneFile(Network network, List<String> comments, List<String> notes) {
    /** Opens the comment that labels simulated data. */
    public static final String SIMULATED = "SIMULATED";

    /** Opens the first comment of a corrected file. */
    public static final String CORRECTED = "Corrected by WaferCal";

    /** Opens the comment that states a corrected file's impedance. */
    public static final String IMPEDANCE = "Reference impedance: ";

    /** The syntax to write. */
    public enum Version {
        ONE,
        TWO
    }

    public TouchstoneFile {
        comments = List.copyOf(comments);
        notes = List.copyOf(notes);
    }

    public static TouchstoneFile read(Path file) {
        return parse(InputFiles.read(file), file.toString());
    }

    /**
     * Reads version 1 or 2, with one or two ports.
     *
     * @param name for messages; its extension gives a version 1 file's number of ports
     */
    public static TouchstoneFile parse(byte[] content, String name) {
        return InputException.naming(name, () -> new TouchstoneReader(name).read(Text.decode(content)));
    }

    /** S-parameters as real and imaginary parts over hertz, with every digit. */
    public byte[] toBytes(Version version) {
        return TouchstoneWriter.write(this, version).getBytes(StandardCharsets.UTF_8);
    }

    public boolean isSimulated() {
        return comments.stream().anyMatch(line -> line.regionMatches(true, 0, SIMULATED, 0, SIMULATED.length()));
    }

    /** Whether the header, ours or WinCal's, says that a calibration has already been applied. */
    public boolean isCorrected() {
        return comments.stream().anyMatch(line -> line.startsWith(CORRECTED) || line.contains("(CALIBRATED_DATA)"));
    }

    /** Whether WinCal's header says that these are the analyser's uncorrected ratios. */
    public boolean isMarkedRaw() {
        return comments.stream().anyMatch(line -> line.contains("(RAW_DATA)"));
    }

    /** Whether the header says that the true reference impedance is not the option line's. */
    public boolean isNative() {
        return comments.stream().anyMatch(line -> line.startsWith(IMPEDANCE + "native"));
    }
}
