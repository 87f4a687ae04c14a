package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.NetworkFiles;

/** The state of correcting one device and holding it against limits and a reference. */
public final class VerifyModel {
    final ObservableList<Source> candidates = FXCollections.observableArrayList();
    final ObjectProperty<Optional<Source>> device = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<Source>> reference = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Integer> port = new SimpleObjectProperty<>(1);
    final BooleanProperty skipFlagged = new SimpleBooleanProperty();
    final List<Limit> limits = Stream.of(Check.values())
            .map(check -> new Limit(check, new SimpleBooleanProperty(true), new SimpleStringProperty(check.usualLimit)))
            .toList();
    final ObjectProperty<@Nullable Verification> result = new SimpleObjectProperty<>();
    final StringProperty problem = new SimpleStringProperty("");

    private final Services services;
    private final Background.Latest work;
    private final Map<EmbeddedFile, Path> unpacked = new ConcurrentHashMap<>();
    private @Nullable CalibrationFile calibration;
    private Supplier<List<Path>> inputs = List::of;

    /** Whether the user wants a check, and its limit as typed. */
    record Limit(Check check, BooleanProperty wanted, StringProperty text) {}

    public VerifyModel(Services services) {
        this.services = services;
        this.work = services.background().latest();
        device.subscribe((before, now) -> {
            // Reference data belongs to one device, whereas a reference calibration serves any.
            if (before.isPresent()) {
                reference.set(reference.get().filter(Source::isCalibration));
            }
            verify();
        });
        reference.subscribe((before, now) -> verify());
        port.subscribe((before, now) -> verify());
    }

    /** No corrected file may be written over these inputs. */
    public void setCalibration(@Nullable CalibrationFile solved, Supplier<List<Path>> itsInputs) {
        calibration = solved;
        inputs = itsInputs;
        verify();
    }

    /** Adds files to the list that a device is chosen from. */
    public void offer(List<Path> files) {
        candidates.addAll(files.stream()
                .map(Source::of)
                .filter(file -> !candidates.contains(file))
                .toList());
    }

    /** Forgets the device and the files on offer, whose names another folder may share. */
    public void clearFiles() {
        device.set(Optional.empty());
        candidates.clear();
    }

    public void setDevice(Path file) {
        offer(List.of(file));
        device.set(Optional.of(Source.of(file)));
    }

    public void setReference(Path file) {
        // Known data often has the same name as the reading, in another folder.
        Path named = file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount());
        reference.set(Optional.of(new Source(named.toString(), EmbeddedFile.of(file), Optional.of(file))));
    }

    /** Adds the device, the reference and the limits to a page's state. */
    public PageState store(PageState page) {
        Map<String, String> values = new LinkedHashMap<>(
                Map.of("port", port.get().toString(), "skip-flagged", Boolean.toString(skipFlagged.get())));
        for (Limit limit : limits) {
            values.put(limit.check.id, limit.text.get());
            values.put(limit.check.id + ".wanted", Boolean.toString(limit.wanted.get()));
        }
        PageState withDevice =
                device.get().map(source -> source.storeIn(page, "device")).orElse(page);
        return reference
                .get()
                .map(source -> source.storeIn(withDevice, "reference"))
                .orElse(withDevice)
                .with(values);
    }

    public void restore(PageState state) {
        port.set(state.value("port", "").equals("2") ? 2 : 1);
        skipFlagged.set(Boolean.parseBoolean(state.value("skip-flagged", "")));
        for (Limit limit : limits) {
            limit.text.set(state.value(limit.check.id, limit.check.usualLimit));
            limit.wanted.set(Boolean.parseBoolean(state.value(limit.check.id + ".wanted", "true")));
        }
        device.set(Source.stored(state, "device"));
        reference.set(Source.stored(state, "reference"));
    }

    /** Stops the work under way. */
    public void dispose() {
        work.drop();
    }

    /** Of the checks that the user wants and that apply. */
    List<Check.Result> judge(Verification verified) {
        return limits.stream()
                .filter(limit -> limit.wanted.get())
                .map(limit -> limit.check.judge(verified, limit.text.get(), skipFlagged.get()))
                .filter(judged -> judged.outcome() != Check.Outcome.NOT_ASKED)
                .toList();
    }

    void saveCorrected() {
        Verification verified = result.get();
        if (verified != null) {
            Supplier<List<Path>> ofCalibration = inputs;
            List<Path> others = Stream.concat(candidates.stream(), reference.get().stream())
                    .flatMap(source -> source.origin().stream())
                    .toList();
            services.save(
                    "Save the corrected device",
                    Dialogs.Kind.TOUCHSTONE,
                    correctedName(verified),
                    target -> NetworkFiles.save(
                            verified.corrected(),
                            target,
                            Stream.concat(ofCalibration.get().stream(), others.stream())
                                    .toList()),
                    target -> {});
        }
    }

    void addCorrectedToProject() {
        Verification verified = result.get();
        if (verified != null) {
            services.background()
                    .say("Added "
                            + services.project()
                                    .add(Item.of(correctedName(verified), verified.corrected()))
                                    .name() + " to the project");
        }
    }

    private String correctedName(Verification verified) {
        return device.get().map(source -> source.file().name()).orElse("device").replaceFirst("\\.[^.]*$", "")
                + "-corrected.s" + verified.corrected().network().ports() + "p";
    }

    private void verify() {
        result.set(null);
        problem.set("");
        work.drop();
        CalibrationFile solved = calibration;
        Optional<Source> expected = reference.get();
        int onPort = port.get();
        if (solved != null) {
            device.get()
                    .ifPresent(raw -> work.run(
                            "Correcting " + raw.name(),
                            () -> Verification.of(solved, path(raw), onPort, expected.map(this::path)),
                            result::set,
                            problem::set));
        }
    }

    private Path path(Source source) {
        return source.origin().orElseGet(() -> unpacked.computeIfAbsent(source.file(), services.project()::path));
    }
}
