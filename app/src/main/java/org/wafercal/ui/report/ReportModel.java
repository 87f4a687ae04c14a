package org.wafercal.ui.report;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.report.Acceptance;
import org.wafercal.report.Certificate;
import org.wafercal.report.Named;
import org.wafercal.report.Particulars;
import org.wafercal.report.Report;
import org.wafercal.report.ReportRequest;
import org.wafercal.report.ReportedDevice;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.project.SnapshotFormat;

/** What the user has entered for a report. */
final class ReportModel {
    final BooleanProperty wholeProject = new SimpleBooleanProperty();
    final ObjectProperty<Optional<Item<CalibrationFile>>> calibration = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty identifier = new SimpleStringProperty("");
    final StringProperty laboratory = new SimpleStringProperty("");
    final StringProperty operator = new SimpleStringProperty("");
    final StringProperty conditions = new SimpleStringProperty("");
    final StringProperty notes = new SimpleStringProperty("");
    final ObjectProperty<Optional<Item<CalibrationFile>>> reference = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty limit = new SimpleStringProperty("");
    final BooleanProperty skipsFlagged = new SimpleBooleanProperty();
    final ObservableList<Item<TouchstoneFile>> devices = FXCollections.observableArrayList();
    final BooleanProperty repeats = new SimpleBooleanProperty();
    final ObjectProperty<OptionalInt> port = new SimpleObjectProperty<>(OptionalInt.empty());
    final ObjectProperty<Optional<Path>> certificate = new SimpleObjectProperty<>(Optional.empty());

    /** Why no report can be written yet, or nothing. */
    final StringBinding obstacle = Bindings.createStringBinding(
            this::findObstacle, wholeProject, calibration, reference, limit, devices, repeats, port, certificate);

    private final Preferences preferences;
    private final Map<String, StringProperty> remembered =
            Map.of("report.laboratory", laboratory, "report.operator", operator, "report.conditions", conditions);

    ReportModel(Preferences preferences) {
        this.preferences = preferences;
        remembered.forEach((key, text) -> text.set(preferences.get(key, "")));
    }

    void remember() {
        remembered.forEach((key, text) -> preferences.set(key, text.get()));
    }

    /** The files that the report must not replace. */
    List<Path> inputs(Project.Contents contents) {
        return Stream.concat(contents.origins().stream(), certificate.get().stream())
                .toList();
    }

    /** Takes the entries as they are now. What it returns is for the background. */
    Supplier<Report> job(Project.Contents contents, String projectName) {
        Supplier<ReportRequest> request = request();
        if (wholeProject.get()) {
            return () -> Report.of(SnapshotFormat.toFile(contents), projectName, request.get());
        }
        Item<CalibrationFile> subject = calibration.get().orElseThrow();
        return () -> Report.of(
                named(subject),
                contents.items().stream()
                        .flatMap(item -> item.as(ItemType.CALIBRATION).stream())
                        .map(ReportModel::named)
                        .toList(),
                request.get());
    }

    private Supplier<ReportRequest> request() {
        Particulars particulars = new Particulars(
                identifier.get(),
                laboratory.get(),
                operator.get(),
                conditions.get(),
                notes.get(),
                LocalDate.now(ZoneId.systemDefault()));
        Optional<Item<CalibrationFile>> trusted = reference.get();
        Acceptance acceptance = acceptance();
        List<List<Item<TouchstoneFile>>> readings = readings();
        OptionalInt onPort = port.get();
        Optional<Path> certified = certificate.get();
        return () -> new ReportRequest(
                particulars,
                trusted.map(ReportModel::named),
                acceptance,
                readings.stream()
                        .map(each -> new ReportedDevice(
                                each.stream().map(ReportModel::named).toList(),
                                onPort,
                                certified.map(Certificate::read)))
                        .toList());
    }

    private static <T> Named<T> named(Item<T> item) {
        return new Named<>(item.name(), InputFiles.sha256(item.file().bytes()), item.value());
    }

    /** Those of each device. */
    private List<List<Item<TouchstoneFile>>> readings() {
        return repeats.get() && !devices.isEmpty()
                ? List.of(List.copyOf(devices))
                : devices.stream().map(List::of).toList();
    }

    private Acceptance acceptance() {
        boolean limited = reference.get().isPresent() && !limit.get().isBlank();
        return Acceptance.of(
                limited ? OptionalDouble.of(Quantity.NUMBER.parse(limit.get())) : OptionalDouble.empty(),
                skipsFlagged.get());
    }

    private String findObstacle() {
        if (!wholeProject.get() && calibration.get().isEmpty()) {
            return "Choose the calibration to report on.";
        }
        if (wholeProject.get() && !devices.isEmpty()) {
            return "Devices need one calibration. Choose it, or clear the devices.";
        }
        if (certificate.get().isPresent() && readings().size() != 1) {
            return "A certificate is for one device. Choose one, or mark the readings as repeats.";
        }
        try {
            acceptance();
            return "";
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
