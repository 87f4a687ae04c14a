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
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Notice;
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

    private record Taken(SavedMeasurement files, Acquisition.Result result) {}

    Measuring(InstrumentSession session) {
        this.session = session;
        session.connection.subscribe(
                now -> now.ifPresent(open -> meet(open.analyser().identity())));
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

    void standard(String id, boolean isThru, Consumer<SavedMeasurement> done) {
        boolean switchTerms = isThru && session.analyser().dialect() != Dialect.LIBREVNA;
        take(id, id, repeats.get(), switchTerms, taken -> taken.files, saved -> {
            measured.add(id);
            if (isThru) {
                thru.set(Optional.of(new Thru(id, saved.files())));
            }
            done.accept(saved);
        });
    }

    /** Asks which device it is: by name, or on the virtual analyser from those on its wafer. */
    void device(Consumer<SavedMeasurement> done) {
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
            Function<Taken, Drift> compare = taken -> Drift.between(
                    before.files.stream()
                            .map(file -> TouchstoneFile.read(file).network())
                            .toList(),
                    taken.result.last().network());
            Consumer<Drift> tell = drift -> session.notice.set(Notice.verdict(drift.describe(), drift.isSmall()));
            take("drift-" + before.id, before.id, 1, false, compare, tell);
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
        Path place = place().orElse(null);
        if (place == null) {
            return;
        }
        Background.Work<Map.Entry<Taken, T>> work = progress -> {
            if (analyser.isVirtual()) {
                analyser.simulateConnecting(structure);
            }
            List<Path> files = Acquisition.newFiles(place, name, count);
            Optional<Path> terms = switchTerms
                    ? Acquisition.newFiles(place, "switch-terms", 1).stream().findFirst()
                    : Optional.empty();
            Consumer<Path> report = saved -> progress.report((Math.max(files.indexOf(saved), 0) + 1.0) / count);
            Acquisition.Result result =
                    new Acquisition(files, terms, false, grid).run(analyser, sweep -> sweep, List.of(), report);
            Taken taken = new Taken(new SavedMeasurement(files, terms), result);
            return Map.entry(taken, conclude.apply(taken));
        };
        Consumer<Map.Entry<Taken, T>> finish = outcome -> {
            note(outcome.getKey());
            done.accept(outcome.getValue());
        };
        session.run("Measuring " + name, work, finish, session.services.dialogs()::error);
    }

    private void note(Taken taken) {
        earlier = Optional.of(taken.result.last());
        session.showSweep(taken.result.last().sweep());
        session.notice.set(new Notice(String.join(" ", taken.result.notes()), "caution"));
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

    /** The readings of another analyser no longer count. */
    private void meet(String analyser) {
        if (!analyser.equals(identity)) {
            identity = analyser;
            forget();
        }
    }

    private void forget() {
        earlier = Optional.empty();
        thru.set(Optional.empty());
        measured.clear();
    }
}
