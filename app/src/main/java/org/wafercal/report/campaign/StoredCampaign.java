package org.wafercal.report.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.BatchCorrection;

/** The keys under which the page that corrects many files keeps its campaign. They are a stored format. */
public final class StoredCampaign {
    /** Opens every key but those of the calibration and the title. */
    public static final String PREFIX = "campaign-";

    public static final String KIND = "batch";
    public static final String CALIBRATION = "calibration";

    /** The name under which the tree keeps it, if it does. */
    public static final String TITLE = "title";

    /** A line for each {@link SpotValue}. */
    public static final String VALUES = PREFIX + "values";

    /** Opens the key of a file, which is the corrected device, and of a value, which is blank or says why there is no file. */
    public static final String DEVICE = PREFIX + "device:";

    /** Opens the key that marks a device as left out. Both keys end with its name. */
    public static final String LEFT_OUT = PREFIX + "left-out:";

    private StoredCampaign() {}

    /** Those of a page's values that belong to its campaign. */
    public static Map<String, String> own(Map<String, String> values) {
        Map<String, String> own = new LinkedHashMap<>(values);
        own.keySet().removeIf(key -> !key.startsWith(PREFIX));
        return own;
    }

    public static boolean isIn(ProjectFile.Page page) {
        return page.kind().equals(KIND)
                && page.items().containsKey(CALIBRATION)
                && !names(page.values(), DEVICE).isEmpty();
    }

    public static Campaign of(ProjectFile.Page page, CalibrationFile calibration, List<DeviceResult> pages) {
        return of(
                calibration,
                page.values(),
                pages,
                key -> Optional.ofNullable(page.files().get(key))
                        .map(part -> CampaignDevice.of(part.fileName(), part.bytes(), calibration)));
    }

    /** The function reads the file that a key names, if the page has it. */
    public static Campaign of(
            CalibrationFile calibration,
            Map<String, String> values,
            List<DeviceResult> pages,
            Function<String, Optional<CampaignDevice>> read) {
        List<CampaignDevice> devices = names(values, DEVICE).stream()
                .map(name -> {
                    String problem = values.getOrDefault(DEVICE + name, "");
                    return problem.isEmpty()
                            ? read.apply(DEVICE + name)
                                    .orElse(CampaignDevice.missing(
                                            name, "The project does not hold its file. Correct it again."))
                            : CampaignDevice.missing(name, problem);
                })
                .toList();
        return Campaign.of(
                calibration,
                Stream.concat(pages.stream().map(CampaignDevice::of), devices.stream())
                        .toList(),
                spots(values),
                Set.copyOf(names(values, LEFT_OUT)));
    }

    /** Corrects raw files, or the files of folders, without keeping the results on disk. */
    public static Campaign correct(
            CalibrationFile calibration,
            List<Path> filesOrFolders,
            OptionalInt port,
            List<SpotValue> wanted,
            List<DeviceResult> pages) {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            List<BatchCorrection.Outcome> outcomes = new ArrayList<>();
            new BatchCorrection(calibration, folder.path(), port)
                    .run(BatchCorrection.list(filesOrFolders), outcomes::add, () -> false);
            Map<String, Path> files = new HashMap<>();
            Map<String, String> values = entries(outcomes, files::put);
            if (files.isEmpty()) {
                throw new InputException("No file of the campaign can be corrected. "
                        + outcomes.stream()
                                .findFirst()
                                .map(first -> first.raw() + ": " + first.message())
                                .orElse("Give raw .s2p files, or a folder that holds them."));
            }
            values.put(VALUES, text(wanted));
            return of(
                    calibration,
                    values,
                    pages,
                    key -> Optional.ofNullable(files.get(key))
                            .map(file -> CampaignDevice.of(
                                    String.valueOf(file.getFileName()), InputFiles.read(file), calibration)));
        }
    }

    public static String text(List<SpotValue> spots) {
        return spots.stream().map(SpotValue::text).collect(Collectors.joining("\n"));
    }

    public static List<SpotValue> spots(Map<String, String> values) {
        return values.getOrDefault(VALUES, "").lines().map(SpotValue::parse).toList();
    }

    /**
     * Lists what became of raw files, as {@link #DEVICE} keys. One that was skipped is listed as left out, with the reason.
     *
     * @param files gains the corrected file of each key that has one
     */
    public static Map<String, String> entries(List<BatchCorrection.Outcome> outcomes, BiConsumer<String, Path> files) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (BatchCorrection.Outcome outcome : outcomes) {
            if (outcome.written().isPresent()) {
                String key = DEVICE + outcome.written().get().getFileName();
                entries.put(key, "");
                files.accept(key, outcome.written().get());
            } else {
                // Two folders may hold files of one name.
                String name = String.valueOf(
                        entries.containsKey(DEVICE + outcome.raw().getFileName())
                                ? outcome.raw()
                                : outcome.raw().getFileName());
                entries.put(DEVICE + name, outcome.message());
                if (outcome.status() == BatchCorrection.Status.SKIPPED) {
                    entries.put(LEFT_OUT + name, "");
                }
            }
        }
        return entries;
    }

    private static List<String> names(Map<String, String> values, String prefix) {
        return values.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()))
                .toList();
    }
}
