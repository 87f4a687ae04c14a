package org.wafercal.ui.uncertainty;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** The inputs of the Uncertainty page, and the budget that follows them. */
final class UncertaintyModel {
    static final String CALIBRATION = "calibration";
    static final List<OptionalInt> PORTS = List.of(OptionalInt.empty(), OptionalInt.of(1), OptionalInt.of(2));

    private static final String DEVICE = "device.";
    private static final String PORT = "port";
    private static final String LEVEL = "coverage";

    final ObjectProperty<Optional<Item<CalibrationFile>>> calibration = new SimpleObjectProperty<>(Optional.empty());
    final ObservableList<Item<TouchstoneFile>> repeats = FXCollections.observableArrayList();
    final ObjectProperty<OptionalInt> port = new SimpleObjectProperty<>(OptionalInt.empty());
    final ObjectProperty<Level> level = new SimpleObjectProperty<>(Level.USUAL);
    final SourcesDraft sources = new SourcesDraft();

    final ObjectProperty<Optional<Analysis>> analysis = new SimpleObjectProperty<>(Optional.empty());

    /** Whether the analysis on show is of earlier inputs. */
    final BooleanProperty stale = new SimpleBooleanProperty();

    /** Why there is no analysis. */
    final StringProperty obstacle = new SimpleStringProperty("");

    /** Whether the form differs from what the calibration states. */
    final BooleanProperty edited = new SimpleBooleanProperty();

    private final Services services;
    private final Studies studies = new Studies();
    private final Background.Latest job;

    UncertaintyModel(PageState state, Services services) {
        this.services = services;
        job = services.background().latest();
        calibration.subscribe((before, now) -> now.ifPresent(item -> adopt(item.value())));
        calibration.set(state.item(CALIBRATION, ItemType.CALIBRATION)
                .or(() -> services.project().calibrations().stream().findFirst()));
        sources.restore(state);
        repeats.setAll(Stream.iterate(0, n -> n + 1)
                .map(n -> state.item(DEVICE + n, ItemType.MEASUREMENT))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList());
        PORTS.stream()
                .filter(each -> stored(each).equals(state.value(PORT, "")))
                .forEach(port::set);
        Choices.restore(level, state.value(LEVEL, ""));

        Stream.<ObservableValue<?>>of(calibration, port, level)
                .forEach(input -> input.subscribe((before, now) -> update()));
        repeats.subscribe(this::update);
        sources.onChange(this::update);
        update();
    }

    PageState state(String kind) {
        PageState state = PageState.of(kind)
                .with(CALIBRATION, calibration.get())
                .with(sources.state())
                .with(PORT, stored(port.get()))
                .with(LEVEL, level.get().name());
        for (int n = 0; n < repeats.size(); n++) {
            state = state.with(DEVICE + n, repeats.get(n));
        }
        return state;
    }

    /** The files join the project, and replace the device. */
    void readDevice(List<Path> files) {
        if (!files.isEmpty()) {
            services.background()
                    .run(
                            "Opening the device",
                            () -> files.stream().map(ItemType.MEASUREMENT::read).toList(),
                            items -> repeats.setAll(
                                    items.stream().map(services.project()::add).toList()),
                            services.dialogs()::error);
        }
    }

    boolean hasExamples() {
        return !sources.examples.isEmpty();
    }

    /** Solves again with the form's sources, lists that calibration in the project, and goes on with it. */
    void addCalibration() {
        Item<CalibrationFile> chosen = calibration.get().orElseThrow();
        InputUncertainty stated;
        try {
            stated = sources.value();
        } catch (InputException e) {
            services.dialogs().error(String.valueOf(e.getMessage()));
            return;
        }
        if (hasExamples()
                && !services.dialogs()
                        .confirm(
                                "Some of these uncertainties are examples, not values of your station. Results and reports from the new calibration will not say so. Add it all the same?")) {
            return;
        }
        String name = chosen.stem().replaceFirst(" with (example )?uncertainties( \\(\\d+\\))?$", "")
                + (hasExamples() ? " with example uncertainties" : " with uncertainties");
        services.background()
                .run(
                        "Solving " + name,
                        () -> {
                            CalibrationFile solved =
                                    studies.of(chosen.value(), stated).calibration();
                            // Hashed here, so that no page has to on the JavaFX thread.
                            solved.sha256();
                            return Item.of(name, solved);
                        },
                        item -> {
                            Item<CalibrationFile> listed = services.project().add(item);
                            if (calibration.get().equals(Optional.of(chosen)) && typed().equals(Optional.of(stated))) {
                                calibration.set(Optional.of(listed));
                            }
                            services.background()
                                    .say(
                                            "Added \"" + listed.name()
                                                    + "\" to the project. Its \"Save a copy\" writes a .wcal for the command line.");
                        },
                        services.dialogs()::error);
    }

    void revert() {
        calibration
                .get()
                .ifPresent(item -> sources.load(item.value().recipe().settings().uncertainty()));
    }

    /** The files that no export may overwrite. */
    List<Path> inputs() {
        return Stream.concat(
                        services.project().contents().getValue().origins().stream(),
                        Stream.<Item<?>>concat(calibration.get().stream(), repeats.stream())
                                .flatMap(item -> item.origin().stream()))
                .toList();
    }

    void dispose() {
        job.drop();
    }

    /** What was typed stays for a calibration that states nothing, so that methods can be tried on the same sources. */
    private void adopt(CalibrationFile file) {
        boolean keep = edited.get() && file.recipe().settings().uncertainty().equals(InputUncertainty.NONE);
        sources.fit(file.recipe(), file.kit());
        if (!keep) {
            revert();
        }
        file.calibration().onlyPort().ifPresent(only -> port.set(OptionalInt.of(only)));
    }

    private Optional<InputUncertainty> typed() {
        try {
            return Optional.of(sources.value());
        } catch (InputException wrong) {
            return Optional.empty();
        }
    }

    private void update() {
        Optional<CalibrationFile> file = calibration.get().map(Item::value);
        edited.set(!typed().equals(Optional.of(
                file.map(chosen -> chosen.recipe().settings().uncertainty()).orElse(InputUncertainty.NONE))));
        if (file.isEmpty() || repeats.isEmpty()) {
            fail(
                    file.isEmpty()
                            ? "Choose a calibration, and the raw file of a device."
                            : "Choose the raw file of a device. Several files are its repeats.");
            return;
        }
        try {
            start(file.get(), sources.value());
        } catch (InputException e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    private void start(CalibrationFile file, InputUncertainty stated) {
        Analysis.Device device = new Analysis.Device(List.copyOf(repeats), port.get());
        Level wanted = level.get();
        Optional<Analysis> earlier = analysis.get();
        stale.set(true);
        obstacle.set("Finding the uncertainty…");
        job.runWithProgress(
                "Finding the uncertainty",
                progress -> Analysis.of(studies.of(file, stated), device, wanted, earlier),
                done -> {
                    analysis.set(Optional.of(done));
                    stale.set(false);
                },
                this::fail);
    }

    private void fail(String reason) {
        job.drop();
        obstacle.set(reason);
        analysis.set(Optional.empty());
        stale.set(false);
    }

    private static String stored(OptionalInt port) {
        return Integer.toString(port.orElse(0));
    }
}
