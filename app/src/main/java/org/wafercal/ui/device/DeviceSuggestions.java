package org.wafercal.ui.device;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.DummyKinds;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.headers.DeviceFiles;
import org.wafercal.workflow.headers.PadFiles;

/** Sorts files into the device, its dummies and its calibration, by their names and their data. Not for the JavaFX thread. */
final class DeviceSuggestions {
    private static final Pattern DUMMY_NAME =
            Pattern.compile("(?<!\\p{L})(?:dummy|pads?)?(open|short|thru|through)(?:dummy|pads?)?(?!\\p{L})");
    private static final Pattern NO_STANDARD = Pattern.compile("(?i)dummy|pad|de.?emb");

    /** More files than this with "short" in their names are the biases of a device, such as one with a short gate. */
    private static final int MOST_NAMED_ALIKE = 2;

    private DeviceSuggestions() {}

    /** The state with the given items in their places. Where the device is new, the project fills in the rest. */
    static PageState sorted(PageState state, List<Item<?>> given, List<Item<?>> project) {
        List<Item<?>> files = networks(given);
        Map<Optional<Dummy>, Long> byName =
                files.stream().collect(Collectors.groupingBy(DeviceSuggestions::named, Collectors.counting()));
        Map<Dummy, Item<?>> dummies = dummiesAmong(files, "");
        List<Item<?>> devices = files.stream()
                .filter(file -> !dummies.containsValue(file)
                        && (named(file).isEmpty() || byName.getOrDefault(named(file), 0L) > MOST_NAMED_ALIKE))
                .toList();
        PageState sorted = state;
        if (devices.isEmpty() && DeviceModel.files(state).isEmpty()) {
            devices = firstDevice(project).or(() -> files.stream().findFirst()).stream()
                    .toList();
            dummies.values().removeAll(devices);
        }
        if (!devices.isEmpty()) {
            sorted = DeviceModel.withFiles(sorted, devices);
            Item<?> device = devices.get(0);
            if (DeviceModel.files(state).isEmpty()) {
                List<Item<?>> taken = devices;
                List<Item<?>> others = networks(project).stream()
                        .filter(file ->
                                !taken.contains(file) && !dummies.containsValue(file) && suits(file, device, project))
                        .toList();
                List<Predicate<Item<?>>> preferred = List.of(
                        file -> isTreatedAlike(data(file), data(device)),
                        file -> (PadFiles.isStatedRaw(data(device))
                                        && corrector(file, project).isPresent())
                                || (isRawDummy(file)
                                        && corrector(device, project).isPresent()));
                preferred.forEach(
                        test -> dummiesAmong(others.stream().filter(test).toList(), device.name())
                                .forEach(dummies::putIfAbsent));
                if (devices.stream().allMatch(DeviceSuggestions::looksPassive)) {
                    sorted = DeviceModel.WHAT.set(sorted, StoredDevice.PASSIVE);
                }
                sorted = sorted.with(StoredDevice.CALIBRATION, calibration(device, dummies.values(), project));
            }
        }
        sorted = sorted.with(
                StoredDevice.CALIBRATION,
                ItemType.CALIBRATION.among(given).stream().findFirst());
        for (Map.Entry<Dummy, Item<?>> dummy : dummies.entrySet()) {
            sorted = sorted.with(dummy.getKey().id(), dummy.getValue());
        }
        return dummies.isEmpty() ? sorted : withMethod(sorted);
    }

    static List<Item<?>> networks(List<Item<?>> items) {
        return items.stream()
                .filter(item -> item.value() instanceof TouchstoneFile || item.value() instanceof SweepFile)
                .toList();
    }

    /** The first sweep of a measurement or of a file of sweeps. */
    static TouchstoneFile data(Item<?> file) {
        return file.value() instanceof SweepFile all ? all.sweeps().get(0).file() : (TouchstoneFile) file.value();
    }

    /** The one that uses most of the dummies. Open-short is the usual order, and the user's own choice stays if it can. */
    private static PageState withMethod(PageState state) {
        Optional<PadMethod> chosen = DeviceModel.METHOD.in(state).filter(PadMethod.SHORT_OPEN::equals);
        return Stream.concat(chosen.stream(), Stream.of(PadMethod.OPEN_SHORT, PadMethod.OPEN, PadMethod.THRU))
                .filter(method ->
                        method.dummies().stream().allMatch(kind -> state.items().containsKey(kind.id())))
                .findFirst()
                .map(method -> DeviceModel.METHOD.set(state, Optional.of(method)))
                .orElse(state);
    }

    /**
     * By name first, and where several are named alike, the one nearest to the device's name. By data only an open together
     * with a short, since a transistor that is off looks like an open, and a small inductor like a thru.
     */
    private static Map<Dummy, Item<?>> dummiesAmong(List<Item<?>> files, String device) {
        Map<Dummy, Item<?>> found = new EnumMap<>(Dummy.class);
        for (Dummy kind : Dummy.values()) {
            List<Item<?>> named = files.stream()
                    .filter(file -> named(file).equals(Optional.of(kind)))
                    .toList();
            int best = named.stream()
                    .mapToInt(file -> likeness(file, device))
                    .max()
                    .orElse(0);
            only(named.stream().filter(file -> likeness(file, device) == best))
                    .ifPresent(file -> found.put(kind, file));
        }
        if (files.stream().allMatch(file -> named(file).isEmpty())) {
            Function<Dummy, Optional<Item<?>>> byData = kind -> only(files.stream()
                    .filter(file -> isSingle(file) && resembled(file).equals(Optional.of(kind))));
            byData.apply(Dummy.SHORT)
                    .ifPresent(shorted -> byData.apply(Dummy.OPEN)
                            .ifPresent(open -> found.putAll(Map.of(Dummy.OPEN, open, Dummy.SHORT, shorted))));
        }
        return found;
    }

    /** A file of several sweeps must look like a dummy too, since "short-channel" names a device. */
    private static Optional<Dummy> named(Item<?> file) {
        String words = file.stem().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
        return only(DUMMY_NAME
                        .matcher(words)
                        .results()
                        .map(word -> word.group(1).replace("through", "thru"))
                        .distinct())
                .map(id -> Dummy.valueOf(id.toUpperCase(Locale.ROOT)))
                .filter(kind -> isSingle(file) || resembled(file).isPresent());
    }

    private static int likeness(Item<?> file, String device) {
        int shared = Arrays.mismatch(file.name().toCharArray(), device.toCharArray());
        return 2 * shared + (NO_STANDARD.matcher(file.name()).find() ? 1 : 0);
    }

    /** It was measured as the device was, and is no standard of a calibration. */
    private static boolean suits(Item<?> file, Item<?> device, List<Item<?>> project) {
        Function<TouchstoneFile, List<?>> manner =
                data -> List.of(data.network().ports(), data.isSimulated());
        return manner.apply(data(file)).equals(manner.apply(data(device)))
                && data(file).network().grid().matches(data(device).network().grid())
                && !PadFiles.isDeembedded(data(device))
                && !isStandard(file, project);
    }

    private static boolean isTreatedAlike(TouchstoneFile one, TouchstoneFile other) {
        return one.isCorrected() == other.isCorrected() && one.isMarkedRaw() == other.isMarkedRaw();
    }

    /** Few files say that they are raw, but raw dummies do not look like any. */
    private static boolean isRawDummy(Item<?> file) {
        return PadFiles.isStatedRaw(data(file))
                || (!data(file).isCorrected() && resembled(file).isEmpty());
    }

    private static boolean looksPassive(Item<?> file) {
        return !PadFiles.isStatedRaw(data(file))
                && (file.value() instanceof SweepFile all
                        ? DeviceData.isReciprocal(all)
                        : DeviceData.isReciprocal(data(file).network()));
    }

    private static boolean isStandard(Item<?> file, List<Item<?>> project) {
        return ItemType.CALIBRATION.among(project).stream()
                .map(Item::value)
                .anyMatch(solved -> solved.recipe().paths().stream()
                        .anyMatch(path ->
                                Arrays.equals(solved.rawFile(path), file.file().bytes())));
    }

    /** A file of sweeps before any other. */
    private static Optional<Item<?>> firstDevice(List<Item<?>> project) {
        List<Item<?>> files = networks(project).stream()
                .filter(file -> !isStandard(file, project))
                .toList();
        Collection<Item<?>> dummies = dummiesAmong(files, "").values();
        return files.stream()
                .filter(file -> named(file).isEmpty() && !dummies.contains(file))
                .min(Comparator.comparing(DeviceSuggestions::isSingle));
    }

    /** The one that corrected it. If it is raw, the one that corrected its dummies, or else the only one. */
    private static Optional<Item<CalibrationFile>> calibration(
            Item<?> device, Collection<Item<?>> dummies, List<Item<?>> project) {
        TouchstoneFile data = data(device);
        boolean raw = PadFiles.isStatedRaw(data)
                || (!data.isCorrected()
                        && !dummies.isEmpty()
                        && dummies.stream().allMatch(DeviceSuggestions::isRawDummy));
        return raw
                ? dummies.stream()
                        .flatMap(dummy -> corrector(dummy, project).stream())
                        .findFirst()
                        .or(() -> only(ItemType.CALIBRATION.among(project).stream()))
                : corrector(device, project);
    }

    private static Optional<Item<CalibrationFile>> corrector(Item<?> file, List<Item<?>> project) {
        return ItemType.CALIBRATION.among(project).stream()
                .filter(item -> new DeviceFiles(item.value()).hasCorrected(data(file)))
                .findFirst();
    }

    private static Optional<Dummy> resembled(Item<?> file) {
        return DummyKinds.resembledBy(data(file).network());
    }

    private static boolean isSingle(Item<?> file) {
        return file.value() instanceof TouchstoneFile;
    }

    private static <T> Optional<T> only(Stream<T> candidates) {
        List<T> first = candidates.limit(2).toList();
        return first.size() == 1 ? Optional.of(first.get(0)) : Optional.empty();
    }
}
