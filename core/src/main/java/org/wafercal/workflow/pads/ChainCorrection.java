package org.wafercal.workflow.pads;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.device.MeasuredDevice;
import org.wafercal.workflow.headers.DeviceFiles;
import org.wafercal.workflow.headers.PadFiles;

/** The first step of a chain: it corrects a raw file, and takes a corrected one as it is. */
final class ChainCorrection {
    private final Optional<CalibrationFile> calibration;
    private final Optional<DeviceFiles> checks;
    private final OptionalInt port;

    ChainCorrection(Optional<CalibrationFile> calibration, OptionalInt port) {
        this.calibration = calibration;
        this.checks = calibration.map(DeviceFiles::new);
        this.port = port;
    }

    boolean holdsSwitchTerms(ChainFile file) {
        return checks.filter(files -> files.holdsSwitchTerms(file.sha256())).isPresent();
    }

    SweepFile read(ChainFile file) {
        return file.sweeps(calibration.isPresent());
    }

    List<PaddedSweep> corrected(ChainFile file, SweepFile content) {
        return content.each(n -> corrected(file, content.sweeps().get(n)));
    }

    private PaddedSweep corrected(ChainFile file, FileSweep sweep) {
        TouchstoneFile read = sweep.withVariables();
        List<Finding> known =
                calibration.map(solved -> solved.calibration().findings()).orElse(List.of());
        if (checks.isEmpty() || checks.get().hasCorrected(read)) {
            SwitchTermRatios.refuseAsDevice(file.toString(), read.comments());
            return new PaddedSweep(file, sweep, Optional.empty(), PadFiles.ofCorrected(file.name(), read, known));
        }
        CalibrationFile solved = calibration.orElseThrow();
        MeasuredDevice device = MeasuredDevice.whole(solved, new Reading.Single(file.toString()), path -> read, port);
        List<Finding> own = device.findings(checks.get());
        List<String> comments = checks.get()
                .comments(List.of(described(file)), List.of(read), Corrections.flags(solved.calibration()), own);
        return new PaddedSweep(
                file,
                sweep.with(new TouchstoneFile(device.corrected(), comments, List.of())),
                Optional.of(device.raw()),
                Stream.concat(known.stream(), own.stream()).toList());
    }

    static String described(ChainFile file) {
        return file.name() + ", SHA-256 " + file.sha256();
    }
}
