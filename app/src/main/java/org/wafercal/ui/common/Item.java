package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.PortChoice;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.Kits;

/**
 * A named kit, measurement or calibration, with the file that holds it. It is an immutable value, so a page may keep
 * one whether or not the project lists it.
 *
 * @param origin the file that it was read from since the window opened, which no output may overwrite
 */
public record Item<T>(ItemType<T> type, String name, T value, EmbeddedFile file, Optional<Path> origin) {
    /** The kits that ship with WaferCal, under the names that recipes use. */
    public static final List<Item<Kit>> BUNDLED_KITS = Kits.bundledNames().stream()
            .map(name -> of(name, Kits.bundled(name)))
            .toList();

    public static Item<Kit> of(String name, Kit kit) {
        return new Item<>(
                ItemType.KIT, name, kit, EmbeddedFile.of("kit.json", kit, KitFormat::toBytes), Optional.empty());
    }

    public static Item<CalibrationFile> of(String name, CalibrationFile calibration) {
        EmbeddedFile file = EmbeddedFile.of("calibration.wcal", calibration, CalibrationFile::toBytes);
        return new Item<>(ItemType.CALIBRATION, name, calibration, file, Optional.empty());
    }

    /** For use in the background. It hashes the calibration, so that no page has to on the JavaFX thread. */
    public static Item<CalibrationFile> hashed(String name, CalibrationFile calibration) {
        calibration.sha256();
        return of(name, calibration);
    }

    /** A measurement made in the window, such as a corrected device. */
    public static Item<TouchstoneFile> of(String name, TouchstoneFile data) {
        String fileName = name.replaceFirst("(?i)\\.(s\\d+p|ts)$", "") + ".s"
                + data.network().ports() + "p";
        EmbeddedFile file = EmbeddedFile.of(fileName, data, value -> value.toBytes(TouchstoneFile.Version.ONE));
        return new Item<>(ItemType.MEASUREMENT, name, data, file, Optional.empty());
    }

    /** One sweep of a file, from 1. It keeps the file's own bytes, under a name that picks the sweep. */
    public static Item<TouchstoneFile> sweepOf(Item<SweepFile> all, int number) {
        EmbeddedFile file = EmbeddedFile.of(PortChoice.ofSweep(all.file.name(), number), all.file, EmbeddedFile::bytes);
        return new Item<>(
                ItemType.MEASUREMENT,
                all.stem() + " (" + all.value.labels().get(number - 1) + ")",
                all.value.picked(number).only(),
                file,
                all.origin);
    }

    /** A measurement as it was saved, for a calibration to correct. Not for the JavaFX thread. */
    public static TouchstoneFile raw(Item<TouchstoneFile> item) {
        // The reader uses no port impedances without a note, so most files need not be read again.
        return item.value.notes().isEmpty() ? item.value : RawMeasurement.parse(item.file.bytes(), item.file.name());
    }

    /** The name without a file's extension. */
    public String stem() {
        PortChoice choice = PortChoice.of(name);
        return choice.file().replaceFirst("\\.[A-Za-z]\\w*$", "") + choice.inName();
    }

    public Item<T> named(String newName) {
        return new Item<>(type, newName, value, file, origin);
    }

    /** This item, if it is of that type. */
    @SuppressWarnings("unchecked") // Each type has one T.
    public <U> Optional<Item<U>> as(ItemType<U> wanted) {
        return type.equals(wanted) ? Optional.of((Item<U>) this) : Optional.empty();
    }

    /** Those of a calibration, or those that a file's header states. Empty where nothing has been judged. */
    public Optional<List<Finding>> findings() {
        if (value instanceof CalibrationFile calibration) {
            return Optional.of(calibration.calibration().findings());
        }
        List<String> comments =
                networks().flatMap(data -> data.comments().stream()).distinct().toList();
        return Optional.of(Findings.inComments(comments)).filter(stated -> !stated.isEmpty());
    }

    private Stream<TouchstoneFile> networks() {
        if (value instanceof SweepFile all) {
            return all.sweeps().stream().map(FileSweep::file);
        }
        return value instanceof TouchstoneFile data ? Stream.of(data) : Stream.empty();
    }

    public boolean isSimulated() {
        return networks().anyMatch(TouchstoneFile::isSimulated)
                || (value instanceof CalibrationFile calibration && calibration.isSimulated())
                || (value instanceof Kit kit
                        && (kit.standards().values().stream().anyMatch(Item::hasSimulatedModel)
                                || kit.impedance()
                                        .filter(table -> table.origin().simulated())
                                        .isPresent()));
    }

    private static boolean hasSimulatedModel(Standard standard) {
        return standard instanceof Standard.Attenuator pad
                && pad.model().orElse(null) instanceof MeasuredModel model
                && model.origin().simulated();
    }

    // The file stands for the value, which is slow to compare.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Item<?> item && name.equals(item.name) && file.equals(item.file);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
