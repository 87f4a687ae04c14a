package org.wafercal.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.shared.Maps;

/**
 * Everything that a solve needs, with the files named but not yet read.
 *
 * @param kit a path, or the name of a bundled kit
 * @param measurements by the id of their standard
 * @param switchTerms empty if the data is already free of them
 * @param isolation a reading whose S21 and S12 are leakage alone
 * @param deembedding two-ports to remove beyond the reference plane
 */
public record Recipe(
        Settings settings,
        String kit,
        Map<String, Reading> measurements,
        Optional<Reading> switchTerms,
        Optional<Reading> isolation,
        Band band,
        Deembedding deembedding,
        DifferingGrids differingGrids) {
    /** In hertz, ends included. */
    public record Band(double from, double to) {
        public static final Band WHOLE = new Band(0, Double.POSITIVE_INFINITY);

        public Band {
            if (!(from >= 0 && from <= to)) {
                throw new InputException("A band must start at 0 Hz or above and end no lower than it starts.");
            }
        }
    }

    public Recipe {
        measurements = Collections.unmodifiableMap(new LinkedHashMap<>(measurements));
    }

    /** With nothing de-embedded, for files on one grid. */
    public Recipe(
            Settings settings,
            String kit,
            Map<String, Reading> measurements,
            Optional<Reading> switchTerms,
            Optional<Reading> isolation,
            Band band) {
        this(settings, kit, measurements, switchTerms, isolation, band, Deembedding.NONE, DifferingGrids.REFUSE);
    }

    /** Each file that it names apart from the kit, once. */
    public List<String> paths() {
        return Stream.concat(rawPaths().stream(), deembedding.paths().stream())
                .distinct()
                .toList();
    }

    /** Those of its {@link #paths} that hold raw readings. */
    public List<String> rawPaths() {
        return Stream.of(measurements.values().stream(), switchTerms.stream(), isolation.stream())
                .flatMap(readings -> readings)
                .flatMap(reading -> reading.paths().stream())
                .distinct()
                .toList();
    }

    public Recipe withSettings(Settings newSettings) {
        return new Recipe(newSettings, kit, measurements, switchTerms, isolation, band, deembedding, differingGrids);
    }

    public Recipe withMeasurements(Map<String, Reading> newMeasurements) {
        return new Recipe(settings, kit, newMeasurements, switchTerms, isolation, band, deembedding, differingGrids);
    }

    public Recipe withSwitchTerms(Optional<Reading> newSwitchTerms) {
        return new Recipe(settings, kit, measurements, newSwitchTerms, isolation, band, deembedding, differingGrids);
    }

    public Recipe withIsolation(Optional<Reading> newIsolation) {
        return new Recipe(settings, kit, measurements, switchTerms, newIsolation, band, deembedding, differingGrids);
    }

    public Recipe withBand(Band newBand) {
        return new Recipe(settings, kit, measurements, switchTerms, isolation, newBand, deembedding, differingGrids);
    }

    public Recipe withDeembedding(Deembedding newDeembedding) {
        return new Recipe(settings, kit, measurements, switchTerms, isolation, band, newDeembedding, differingGrids);
    }

    public Recipe withDifferingGrids(DifferingGrids choice) {
        return new Recipe(settings, kit, measurements, switchTerms, isolation, band, deembedding, choice);
    }

    /** The same recipe with another kit and each raw file's path replaced. */
    public Recipe withPaths(String newKit, UnaryOperator<String> replace) {
        return new Recipe(
                settings,
                newKit,
                Maps.mapValues(measurements, (id, reading) -> reading.withPaths(replace)),
                switchTerms.map(reading -> reading.withPaths(replace)),
                isolation.map(reading -> reading.withPaths(replace)),
                band,
                deembedding.withPaths(replace),
                differingGrids);
    }
}
