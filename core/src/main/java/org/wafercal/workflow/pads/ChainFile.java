package org.wafercal.workflow.pads;

import java.nio.file.Path;
import org.wafercal.io.InputFiles;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.workflow.device.MeasuredDevice;
import org.wafercal.workflow.headers.PadFiles;

/** The bytes of a device's or a dummy's file, from a disk or from a project. */
public final class ChainFile {
    private final String place;
    private final byte[] content;
    private final String sha256;

    private ChainFile(String place, byte[] content) {
        this.place = place;
        this.content = content;
        this.sha256 = InputFiles.sha256(content);
    }

    public static ChainFile read(Path path) {
        return new ChainFile(path.toString(), InputFiles.read(path));
    }

    /** The name may end in a {@link PortChoice}, such as "#sweep=2". */
    public static ChainFile of(String name, byte[] content) {
        return new ChainFile(name, content.clone());
    }

    /** Without its folder. */
    public String name() {
        return MeasuredDevice.name(place);
    }

    public String sha256() {
        return sha256;
    }

    SweepFile sweeps(boolean raw) {
        return raw ? RawMeasurement.parseSweeps(content, place) : SweepFile.parse(content, place);
    }

    boolean isDeembedded() {
        return PadFiles.isDeembedded(content);
    }

    /** The format that its content shows. */
    NetworkFormat format() {
        return NetworkFormat.of(content);
    }

    /** With its folder, for errors. */
    @Override
    public String toString() {
        return place;
    }
}
