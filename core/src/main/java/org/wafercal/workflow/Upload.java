package org.wafercal.workflow;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.instrument.Analyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.network.FrequencyGrid;

/** A calibration that is ready to be written to an analyser, with what the user must know before agreeing. */
public final class Upload {
    private final Analyser analyser;
    private final CalibrationFile file;

    private final FrequencyGrid grid;
    private final List<TwelveTerms> terms;
    private final List<String> cautions = new ArrayList<>();

    private Upload(Analyser analyser, CalibrationFile file) {
        Calibration calibration = file.calibration();
        int[] solved = IntStream.range(0, calibration.grid().size())
                .filter(i -> calibration.status(i) != Quality.Status.UNSOLVED)
                .toArray();
        this.analyser = analyser;
        this.file = file;

        this.grid = FrequencyGrid.of(
                Arrays.stream(solved).mapToDouble(calibration.grid()::hertz).toArray());
        List<EightTerms> boxes = Arrays.stream(solved)
                .mapToObj(i -> calibration.points().get(i).terms())
                .toList();
        if (calibration.onlyPort().isPresent() || !boxes.stream().allMatch(EightTerms::isFinite)) {
            throw new InputException(
                    "Only a full two-port calibration can be uploaded. Correct the raw files in WaferCal instead.");
        }
        this.terms = boxes.stream().map(EightTerms::toTwelveTerms).toList();
        analyser.requireUploadable(terms);
        checkSweep(calibration);
        checkMeaning(calibration, boxes);
    }

    /** Checks that the analyser can take the calibration, and changes nothing on it. */
    public static Upload prepare(Analyser analyser, CalibrationFile calibration) {
        return new Upload(analyser, calibration);
    }

    /** A name for it on the analyser, made from the time. */
    public String newName() {
        return (file.isSimulated() ? "Simulated_" : "WaferCal_")
                + DateTimeFormatter.ofPattern("yyyyMMdd_HHmmssSSS", Locale.ROOT)
                        .format(LocalDateTime.now(ZoneId.systemDefault()));
    }

    /** What is about to happen, in sentences. */
    public List<String> summary() {
        Calibration calibration = file.calibration();
        return List.of(
                "Analyser: %s at %s".formatted(analyser.identity().replace(",", ", "), analyser.address()),
                "Calibration: %s%s, %s"
                        .formatted(
                                file.isSimulated() ? "SIMULATED " : "",
                                calibration.method().id(),
                                grid),
                "Reference plane: " + calibration.plane().describe(),
                "Reference impedance: " + calibration.describeImpedance(),
                "It is put in use on channel 1 under a new name. No calibration on the analyser is lost.");
    }

    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    /** Writes the terms, reads them back and puts them in use. Returns the outcome in sentences. */
    public List<String> run(String name) {
        Analyser.Stored stored = analyser.upload(name, grid, terms);
        return Stream.concat(
                        Stream.of("Wrote %d error terms and read them back. They are in use, and stored as %s."
                                .formatted(stored.terms(), stored.place())),
                        stored.earlier().map(place -> "What was in use before is kept as " + place + ".").stream())
                .toList();
    }

    private void checkSweep(Calibration calibration) {
        Optional<FrequencyGrid> swept = analyser.frequencies();
        String unsolved = calibration.grid().describe(i -> calibration.status(i) == Quality.Status.UNSOLVED);
        if (swept.filter(grid::matches).isEmpty()) {
            if (!grid.matches(FrequencyGrid.linear(grid.hertz(0), grid.hertz(grid.size() - 1), grid.size()))) {
                throw new InputException(
                        unsolved.isEmpty()
                                ? "The calibration's %s are not evenly spaced, and the analyser sweeps others. Nothing is interpolated: set the sweep on which it was measured, and upload again."
                                        .formatted(grid)
                                : "The calibration is unsolved at %s, and an analyser needs terms at every point. Nothing is interpolated: solve it over a band without those points."
                                        .formatted(unsolved));
            }
            cautions.add("The analyser's sweep changes from %s to the calibration's %s."
                    .formatted(swept.map(FrequencyGrid::toString).orElse("another kind"), grid));
        }
        if (!unsolved.isEmpty()) {
            cautions.add("The calibration is unsolved at " + unsolved + "; those points are left out.");
        }
    }

    private void checkMeaning(Calibration calibration, List<EightTerms> boxes) {
        for (Quality.Status status : List.of(Quality.Status.ILL_CONDITIONED, Quality.Status.INCONSISTENT)) {
            if (calibration.count(status) > 0) {
                cautions.add("The calibration is %s at %s. The analyser will not show that."
                        .formatted(status.id(), calibration.grid().describe(i -> calibration.status(i) == status)));
            }
        }
        if (!calibration.impedance().equals(ReferenceImpedance.FIFTY_OHMS)) {
            cautions.add(
                    "Results will be referred to %s, but the analyser will still label them with its own system impedance, and any impedance that it derives will be wrong."
                            .formatted(calibration.describeImpedance()));
        }
        if (boxes.stream()
                .allMatch(point -> point.switchTerms().forward().abs()
                                + point.switchTerms().reverse().abs()
                        == 0)) {
            cautions.add(
                    "The calibration has no switch terms. It is right on the analyser only if the data that the analyser corrects is free of them.");
        }
        if (file.isSimulated() && !analyser.isVirtual()) {
            cautions.add("The calibration comes from SIMULATED data. On a real analyser its results mean nothing.");
        }
    }
}
