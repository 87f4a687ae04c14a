package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.NetworkFiles;

/** The state of correcting one device and holding it against a reference. */
public final class VerifyModel {
    final ObservableList<Path> candidates = FXCollections.observableArrayList();
    final ObjectProperty<@Nullable Path> device = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Path> reference = new SimpleObjectProperty<>();
    final ObjectProperty<Integer> port = new SimpleObjectProperty<>(1);
    final StringProperty limit = new SimpleStringProperty("0.02");
    final ObjectProperty<@Nullable Verification> result = new SimpleObjectProperty<>();
    final StringProperty problem = new SimpleStringProperty("");

    private final Services services;
    private final Background.Latest work;
    private @Nullable CalibrationFile calibration;
    private Supplier<List<Path>> inputs = List::of;

    public VerifyModel(Services services) {
        this.services = services;
        this.work = services.background().latest();
        device.addListener((property, before, now) -> {
            // Reference data belongs to one device, whereas a reference calibration serves any.
            Path old = reference.get();
            if (before != null && old != null && !Dialogs.Kind.CALIBRATION.matches(old)) {
                reference.set(null);
            }
            verify();
        });
        reference.addListener((property, before, now) -> verify());
        port.addListener((property, before, now) -> verify());
    }

    /** No corrected file may be written over these inputs. */
    public void setCalibration(@Nullable CalibrationFile solved, Supplier<List<Path>> itsInputs) {
        calibration = solved;
        inputs = itsInputs;
        verify();
    }

    /** Adds files to the list that a device is chosen from. */
    public void offer(List<Path> files) {
        candidates.addAll(
                files.stream().filter(file -> !candidates.contains(file)).toList());
    }

    /** Forgets the device and the files on offer, whose names another folder may share. */
    public void clearFiles() {
        device.set(null);
        candidates.clear();
    }

    public void setDevice(Path file) {
        offer(List.of(file));
        device.set(file);
    }

    public void setReference(Path file) {
        reference.set(file);
    }

    void saveCorrected() {
        Verification verified = result.get();
        Path raw = device.get();
        if (verified == null || raw == null) {
            return;
        }
        Supplier<List<Path>> ofCalibration = inputs;
        List<Path> others = Stream.concat(candidates.stream(), Stream.ofNullable(reference.get()))
                .toList();
        String name = String.valueOf(raw.getFileName()).replaceFirst("\\.[^.]*$", "") + "-corrected.s"
                + verified.corrected().network().ports() + "p";
        services.save(
                "Save the corrected device",
                Dialogs.Kind.TOUCHSTONE,
                name,
                target -> NetworkFiles.save(
                        verified.corrected(),
                        target,
                        Stream.concat(ofCalibration.get().stream(), others.stream())
                                .toList()),
                target -> {});
    }

    private void verify() {
        result.set(null);
        problem.set("");
        work.drop();
        CalibrationFile solved = calibration;
        Path raw = device.get();
        if (solved != null && raw != null) {
            Optional<Path> expected = Optional.ofNullable(reference.get());
            OptionalInt onPort = OptionalInt.of(port.get());
            work.run(
                    "Correcting " + raw.getFileName(),
                    () -> Verification.of(solved, raw, onPort, expected),
                    result::set,
                    problem::set);
        }
    }
}
