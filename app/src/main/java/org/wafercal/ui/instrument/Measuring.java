package org.wafercal.ui.instrument;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.Sweep;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Device;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.workflow.Acquisition;
import org.wafercal.workflow.Drift;

/** Takes and saves a session's readings, keeps them on one sweep, and checks the thru for drift. */
final class Measuring {
    final IntegerProperty repeats = new SimpleIntegerProperty(1);
    final ObjectProperty<Optional<Path>> folder = new SimpleObjectProperty<>(Optional.empty());
    /** The standards that have been measured. */
    final ObservableSet<String> measured = FXCollections.observableSet(new HashSet<>());

    final ObjectProperty<Optional<Thru>> thru = new SimpleObjectProperty<>(Optional.empty());

    private final InstrumentSession session;
    /** Simulated readings need no place of the user's. It is left for the system to clear, as a recipe may name it. */
    private final Path simulatedFolder =
            Path.of(System.getProperty("java.io.tmpdir"), "wafercal-simulated-" + UUID.randomUUID());

    private Optional<Analyser.Measurement> earlier = Optional.empty();
    private String identity = "";

    /** The thru that a drift check compares with. */
    record Thru(String id, List<Path> files) {}

    private record Taken(Measured files, Acquisition.Result result) {}

    Measuring(InstrumentSession session) {
        this.session = session;
        session.connection.subscribe(
                now -> now.map(connection -> connection.analyser().identity())
                        .filter(other -> !other.equals(identity))
                        .ifPresent(other -> {
                            identity = other;
                            forget();
                        }));
    }

    void chooseFolder() {
        session.services
                .dialogs()
                .openFolder("Folder for the readings")
                .ifPresent(chosen -> folder.set(Optional.of(chosen)));
    }

    /** Accepts a sweep that the user set, and says whether earlier readings no longer fit it. */
    boolean adopt(Sweep sweep) {
        boolean moved = earlier.map(Analyser.Measurement::sweep)
                .filter(old ->
                        old.start() != sweep.start() || old.stop() != sweep.stop() || old.points() != sweep.points())
                .isPresent();
        if (moved) {
            forget();
        }
        return moved;
    }

    void standard(String id, boolean isThru, Consumer<Measured> done) {
        take(
                id,
                id,
                repeats.get(),
                isThru && session.analyser().dialect() != Dialect.LIBREVNA,
                taken -> taken,
                taken -> {
                    measured.add(id);
                    if (isThru) {
                        thru.set(Optional.of(new Thru(id, taken.files.files())));
                    }
                    done.accept(taken.files);
                });
    }

    /** Asks which device it is: by name, or on the virtual analyser from those on its wafer. */
    void device(Consumer<Measured> done) {
        Dialogs dialogs = session.services.dialogs();
        Optional<String> name = session.analyser().isVirtual()
                ? dialogs.choose(
                        "Which simulated device?",
                        Arrays.stream(Device.values()).map(Device::id).toList())
                : dialogs.askText("Land the probes on the device, and give its name.", "device");
        name.ifPresent(id -> take(id, id, repeats.get(), false, taken -> taken.files, done));
    }

    void checkDrift() {
        Thru before = thru.get().orElseThrow();
        if (session.analyser().isVirtual()
                || session.services.dialogs().confirm("Land the probes on \"" + before.id + "\", then press OK.")) {
            take(
                    "drift-" + before.id,
                    before.id,
                    1,
                    false,
                    taken -> Drift.between(
                            before.files.stream()
                                    .map(file -> TouchstoneFile.read(file).network())
                                    .toList(),
                            taken.result.last().network()),
                    drift -> session.notice.set(
                            new InstrumentSession.Notice(drift.describe(), drift.isSmall() ? "pass" : "fail")));
        }
    }

    /** The conclusion is drawn in the background too, since it may read files. */
    private <T> void take(
            String name,
            String structure,
            int count,
            boolean switchTerms,
            Function<Taken, T> conclude,
            Consumer<T> done) {
        Analyser analyser = session.analyser();
        Optional<FrequencyGrid> grid = earlier.map(reading -> reading.network().grid());
        place().ifPresent(place -> session.run(
                "Measuring " + name,
                progress -> {
                    if (analyser.isVirtual()) {
                        analyser.simulateConnecting(structure);
                    }
                    Measured files = new Measured(
                            Acquisition.newFiles(place, name, count),
                            switchTerms
                                    ? Optional.of(Acquisition.newFiles(place, "switch-terms", 1)
                                            .get(0))
                                    : Optional.empty());
                    Acquisition.Result result = new Acquisition(files.files(), files.switchTermsFile(), false, grid)
                            .run(
                                    analyser,
                                    sweep -> sweep,
                                    List.of(),
                                    saved -> progress.report(
                                            (Math.max(files.files().indexOf(saved), 0) + 1.0) / count));
                    Taken taken = new Taken(files, result);
                    return Map.entry(taken, conclude.apply(taken));
                },
                outcome -> {
                    note(outcome.getKey());
                    done.accept(outcome.getValue());
                },
                session.services.dialogs()::error));
    }

    private void note(Taken taken) {
        earlier = Optional.of(taken.result.last());
        session.showSweep(taken.result.last().sweep());
        session.notice.set(new InstrumentSession.Notice(String.join(" ", taken.result.notes()), "caution"));
        List<Path> files = taken.files.files();
        session.services
                .background()
                .say("Saved " + files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
    }

    private Optional<Path> place() {
        if (session.analyser().isVirtual()) {
            return folder.get().or(() -> Optional.of(simulatedFolder));
        }
        if (folder.get().isEmpty()) {
            chooseFolder();
        }
        return folder.get();
    }

    private void forget() {
        earlier = Optional.empty();
        thru.set(Optional.empty());
        measured.clear();
    }
}
