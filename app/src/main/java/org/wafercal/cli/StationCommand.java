package org.wafercal.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.StationProfile;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Curve;
import org.wafercal.support.Numbers;
import org.wafercal.support.StationText;
import org.wafercal.workflow.StationProfiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "station",
        description = "Estimates the station's noise, drift, contacts and placement, and saves them as a profile.")
final class StationCommand extends ResultCommand {
    @Parameters(
            paramLabel = "CAL.wcal",
            description = "A calibration with redundant standards, such as a multiline TRL.")
    private Path calibration;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PROFILE.json",
            description = "The profile to write, which a recipe names under uncertainty.profile.")
    private @Nullable Path output;

    @Override
    public void run() {
        CalibrationFile file = CalibrationFile.read(calibration);
        results().put("calibration", CalibrationValues.of(file));
        StationProfile station = InputException.naming(
                calibration, () -> StationProfiles.of(file, LocalDate.now(ZoneId.systemDefault())));
        results().put("station", values(station));
        judge(file.calibration().findings());
        if (output != null) {
            OutputFiles.write(output, StationProfiles.toBytes(station), List.of(calibration));
        }

        print("Standards", String.join(", ", station.standards()) + simulated(file.isSimulated()));
        print("Standard uncertainties:");
        StationProfile.SOURCES.stream()
                .filter(station.sizes()::containsKey)
                .forEach(source -> print("  %-24s%s".formatted(source.title(), StationText.size(station, source))));
        print("Scale", StationText.scale(station));
        print("Freedom", Numbers.rounded(station.degreesOfFreedom(), 3) + " degrees");
        if (output != null) {
            print("Saved", output.toString());
        }
        tell("Note", StationText.BLIND_SPOT);
    }

    /** An estimate that was not saved has no date and no calibration. */
    static Values values(StationProfile station) {
        Values sizes = new Values();
        station.sizes().forEach((source, size) -> sizes.put(source.id(), size));
        Curve scale = station.scale();
        List<Values> factors = Lists.of(
                scale.grid().size(),
                i -> Values.of("frequency", scale.grid().hertz(i))
                        .put("factor", scale.values().get(i).re()));
        return Values.of("sizes", sizes)
                .put("scale", factors)
                .put("band", station.band())
                .put("degreesOfFreedom", station.degreesOfFreedom())
                .put("standards", station.standards())
                .put("date", station.origin().map(origin -> origin.date().toString()))
                .put("calibration", station.origin().map(StationProfile.Origin::calibration))
                .put("simulated", station.origin().map(StationProfile.Origin::simulated));
    }
}
