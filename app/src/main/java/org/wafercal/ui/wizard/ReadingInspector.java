package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.wafercal.InputException;
import org.wafercal.analysis.ReadingVerdict;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.network.Network;
import org.wafercal.workflow.LoadedReading;

/** Reads each assigned file once, for its preview and its verdict. Safe for any thread, and not for the JavaFX one. */
final class ReadingInspector {
    private final Map<Reading, Entry> cache = new ConcurrentHashMap<>();

    private record Entry(List<String> stamps, LoadedReading loaded) {}

    /**
     * What the files of the standards show.
     *
     * @param corrected the standards whose header says that a calibration has been applied
     */
    record Report(Map<String, ReadingVerdict> verdicts, Set<String> corrected) {
        static final Report EMPTY = new Report(Map.of(), Set.of());
    }

    /** Reads again only a file that has been written since. */
    LoadedReading load(Reading reading) {
        List<String> stamps =
                RawFolder.stamps(reading.paths().stream().map(Path::of).toList());
        Entry known = cache.get(reading);
        if (known == null || !known.stamps.equals(stamps)) {
            known = new Entry(stamps, LoadedReading.read(reading));
            cache.put(reading, known);
        }
        return known.loaded;
    }

    Report inspect(Kit kit, Map<String, Reading> readings) {
        cache.keySet().retainAll(readings.values());
        Map<String, ReadingVerdict> verdicts = new HashMap<>();
        Map<String, Network> networks = new LinkedHashMap<>();
        Set<String> corrected = new HashSet<>();
        readings.forEach((id, reading) -> {
            try {
                LoadedReading loaded = load(reading);
                networks.put(id, loaded.network());
                if (loaded.isCorrected()) {
                    corrected.add(id);
                }
            } catch (InputException e) {
                verdicts.put(id, new ReadingVerdict(ReadingVerdict.Level.WRONG, String.valueOf(e.getMessage())));
            }
        });
        verdicts.putAll(ReadingVerdict.of(kit, networks));
        return new Report(verdicts, corrected);
    }

    /** Leaves out the switch terms if the standards are already corrected, since they would be removed twice. */
    Recipe withSwitchTermsOnce(Recipe recipe) {
        List<String> done = new ArrayList<>();
        List<String> raw = new ArrayList<>();
        recipe.measurements().forEach((id, reading) -> (isCorrected(reading) ? done : raw).add(id));
        if (!done.isEmpty() && !raw.isEmpty()) {
            throw new InputException(
                    "The headers say that %s had a calibration applied, but not %s. Give all raw, or all corrected alike."
                            .formatted(String.join(", ", done), String.join(", ", raw)));
        }
        return done.isEmpty() ? recipe : recipe.withSwitchTerms(Optional.empty());
    }

    private boolean isCorrected(Reading reading) {
        // File by file, since the files of one reading need agree only within the recipe's band.
        try {
            return load(reading).isCorrected();
        } catch (InputException e) {
            return reading.paths().stream()
                    .anyMatch(path -> load(new Reading.Single(path)).isCorrected());
        }
    }
}
