package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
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
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.NetworkFiles;

/** The state of correcting one device and holding it against limits and a reference. */
public final class VerifyModel {
    static final Field<Integer> PORT = Field.choice(
            "port", "Port of the device", List.of(1, 2), String::valueOf, port -> "Measured on port " + port);
    static final Field<Boolean> SKIP_FLAGGED =
            Field.flag("skip-flagged", "Leave out the flagged points").initially("false");

    private static final List<Field<?>> FIELDS = Stream.<Field<?>>concat(
                    Stream.of(PORT, SKIP_FLAGGED),
                    Stream.of(DeviceCheck.values()).flatMap(check -> Stream.of(check.limit, check.wanted)))
            .toList();

    final ObservableList<VerifyFile> candidates = FXCollections.observableArrayList();
    final ObjectProperty<Optional<VerifyFile>> device = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<VerifyFile>> reference = new SimpleObjectProperty<>(Optional.empty());
    final Form form = new Form("");
    final ObjectProperty<Optional<Verification>> result = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty problem = new SimpleStringProperty("");

    private final Services services;
    private final Background.Latest work;
    private final Map<EmbeddedFile, Path> unpacked = new ConcurrentHashMap<>();
    private @Nullable CalibrationFile calibration;
    private Supplier<List<Path>> inputs = List::of;

    public VerifyModel(Services services) {
        this.services = services;
        this.work = services.background().latest();
        device.subscribe((before, now) -> {
            // Reference data belongs to one device, whereas a reference calibration serves any.
            if (before.isPresent()) {
                reference.set(reference.get().filter(VerifyFile::isCalibration));
            }
            verify();
        });
        Changes.after(this::verify, reference, form.watch(PORT::in));
    }

    /** No corrected file may be written over these inputs. */
    public void setCalibration(@Nullable CalibrationFile solved, Supplier<List<Path>> itsInputs) {
        calibration = solved;
        inputs = itsInputs;
        verify();
    }

    /** Adds files to the list that a device is chosen from. */
    public void offer(List<Path> files) {
        Stream<VerifyFile> all = files.stream().map(VerifyFile::of);
        candidates.addAll(all.filter(file -> !candidates.contains(file)).toList());
    }

    /** Forgets the device and the files on offer, whose names another folder may share. */
    public void clearFiles() {
        device.set(Optional.empty());
        candidates.clear();
    }

    public void setDevice(Path file) {
        offer(List.of(file));
        device.set(Optional.of(VerifyFile.of(file)));
    }

    public void setReference(Path file) {
        // Known data often has the same name as the reading, in another folder.
        Path named = file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount());
        reference.set(Optional.of(new VerifyFile(named.toString(), EmbeddedFile.of(file), Optional.of(file))));
    }

    /** Adds the device, the reference and the limits to a page's state. */
    public PageState store(PageState page) {
        PageState state = page.with(form.texts(FIELDS));
        return VerifyFile.store(VerifyFile.store(state, "device", device.get()), "reference", reference.get());
    }

    public void restore(PageState state) {
        form.restore(state, FIELDS);
        device.set(VerifyFile.stored(state, "device"));
        reference.set(VerifyFile.stored(state, "reference"));
    }

    /** Stops the work under way. */
    public void dispose() {
        work.drop();
    }

    /** Of the checks that the user wants and that apply. */
    List<DeviceCheck.Result> judge(Verification verified) {
        return Stream.of(DeviceCheck.values())
                .filter(check -> form.get(check.wanted))
                .map(check -> check.judge(verified, check.limit.text(form.state()), form.get(SKIP_FLAGGED)))
                .filter(judged -> judged.outcome() != DeviceCheck.Outcome.NOT_ASKED)
                .toList();
    }

    void saveCorrected(Verification verified) {
        Supplier<List<Path>> ofCalibration = inputs;
        List<Path> others = new ArrayList<>(services.project().now().origins());
        Stream.concat(candidates.stream(), reference.get().stream())
                .forEach(source -> source.origin().ifPresent(others::add));
        Consumer<Path> write = target -> {
            Stream<Path> all = Stream.concat(ofCalibration.get().stream(), others.stream());
            NetworkFiles.save(verified.corrected(), target, all.toList());
        };
        services.save(
                "Save the corrected device", Dialogs.Kind.TOUCHSTONE, correctedName(verified), write, target -> {});
    }

    void addCorrectedToProject(Verification verified) {
        services.keep(Item.of(correctedName(verified), verified.corrected()));
    }

    private String correctedName(Verification verified) {
        return device.get().map(source -> source.file().name()).orElse("device").replaceFirst("\\.[^.]*$", "")
                + "-corrected.s" + verified.corrected().network().ports() + "p";
    }

    private void verify() {
        result.set(Optional.empty());
        problem.set("");
        work.drop();
        CalibrationFile solved = calibration;
        Optional<VerifyFile> expected = reference.get();
        int onPort = form.get(PORT);
        VerifyFile raw = device.get().orElse(null);
        if (solved != null && raw != null) {
            Callable<Verification> correct = () -> Verification.of(solved, path(raw), onPort, expected.map(this::path));
            work.run("Correcting " + raw.name(), correct, done -> result.set(Optional.of(done)), problem::set);
        }
    }

    private Path path(VerifyFile source) {
        return source.origin().orElseGet(() -> unpacked.computeIfAbsent(source.file(), services.project()::path));
    }
}
