package org.wafercal.ui.instrument;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.InputException;
import org.wafercal.instrument.Address;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.Sweep;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.kit.Kit;
import org.wafercal.simulation.Imperfections;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Notice;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** A page's connection to an analyser, which its instrument controls share. All methods are for the JavaFX thread. */
public final class InstrumentSession {
    /** The seed of the sample study, so that the virtual analyser is the one that measured it. */
    private static final long VIRTUAL_SEED = 2010;

    static final Field<String> ADDRESS = Field.text("address", "Analyser").prompt("HOST:PORT");
    static final Field<String> TIMEOUT =
            Field.text("timeout", "Time-out (s)").initially(Long.toString(Analyser.USUAL_TIMEOUT.toSeconds()));

    /** An analyser that answered, with its sweep as last read, and its server if this session started it. */
    record Connection(Analyser analyser, Sweep sweep, Optional<VirtualAnalyser> server) {}

    final Background background;
    final Dialogs dialogs;
    final InstrumentJobs jobs;
    final ObjectProperty<Optional<Connection>> connection = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Notice> notice = new SimpleObjectProperty<>(Notice.NONE);
    final BooleanProperty busy = new SimpleBooleanProperty();
    final ObservableValue<Boolean> isVirtual =
            connection.map(now -> now.filter(open -> open.analyser.isVirtual()).isPresent());
    final Form form = new Form("instrument-");
    final LiveSweep live;
    final Measuring measuring;

    private final Supplier<Optional<Kit>> kit;

    /** The kit is asked for when the virtual analyser starts, whose wafer is made from it. */
    public InstrumentSession(Services services, Supplier<Optional<Kit>> kit) {
        this.background = services.background();
        this.dialogs = services.dialogs();
        this.kit = kit;
        this.jobs = new InstrumentJobs(background);
        this.live = new LiveSweep(this);
        this.measuring = new Measuring(this);
    }

    public ObservableValue<Boolean> connected() {
        return connection.map(Optional::isPresent);
    }

    /** Disconnects: cancels what is under way, and stops the virtual analyser. The session can connect again. */
    public void close() {
        live.on.set(false);
        jobs.cancelAll();
        connection.get().flatMap(Connection::server).ifPresent(server -> jobs.afterwards(server::close));
        connection.set(Optional.empty());
        notice.set(Notice.NONE);
    }

    void connect(String address, Consumer<String> failed, Runnable then) {
        String seconds = form.get(TIMEOUT);
        Background.Work<Connection> open = progress -> open(Address.parse(address), timeout(seconds), Optional.empty());
        Consumer<Connection> take = opened -> connection.set(Optional.of(opened));
        run("Connecting to " + address, open, take.andThen(opened -> then.run()), failed);
    }

    void startVirtual(Dialect dialect) {
        Optional<Kit> wafer = kit.get();
        Consumer<Connection> take = opened -> connection.set(Optional.of(opened));
        run("Starting the virtual analyser", progress -> openVirtual(dialect, wafer), take, this::fail);
    }

    /** Reads the sweep afresh, since the front panel may have changed it, and offers to set it. */
    void editSweep() {
        Analyser analyser = analyser();
        Consumer<Sweep> offer = found -> {
            showSweep(found);
            SweepForm.ask(dialogs, found).ifPresent(this::setSweep);
        };
        run("Reading the sweep", progress -> analyser.sweep(), offer, this::fail);
    }

    Analyser analyser() {
        return connection.get().orElseThrow().analyser();
    }

    void showSweep(Sweep sweep) {
        connection.set(connection.get().map(old -> new Connection(old.analyser, sweep, old.server)));
    }

    /** Runs a job while the live trace rests. The trace comes back only if the job succeeds. */
    <T> void run(String title, Background.Work<T> work, Consumer<T> done, Consumer<String> failed) {
        busy.set(true);
        notice.set(Notice.NONE);
        live.rest();
        Consumer<T> succeeded = result -> {
            busy.set(false);
            done.accept(result);
            if (!busy.get()) {
                live.resume();
            }
        };
        Consumer<String> stop = problem -> {
            busy.set(false);
            live.on.set(false);
        };
        jobs.run(title, work, succeeded, stop.andThen(failed), () -> {
            stop.accept("");
            notice.set(Notice.plain("Cancelled. The analyser is as it was."));
        });
    }

    void fail(String problem) {
        notice.set(new Notice(problem, "fail"));
    }

    private void setSweep(Sweep wanted) {
        Analyser analyser = analyser();
        Consumer<Sweep> tell = reached -> {
            showSweep(reached);
            List<String> remarks = new ArrayList<>();
            if (!reached.equals(wanted)) {
                remarks.add("The analyser chose the nearest settings that it has: " + reached + ".");
            }
            if (measuring.adopt(reached)) {
                remarks.add("The earlier readings have other frequencies. Measure every standard again.");
            }
            notice.set(new Notice(String.join(" ", remarks), "caution"));
        };
        run("Setting the sweep", progress -> analyser.setSweep(wanted), tell, this::fail);
    }

    private static Connection openVirtual(Dialect dialect, Optional<Kit> kit) {
        Kit wafer =
                kit.orElseThrow(() -> new InputException("The virtual analyser simulates a kit. Choose one first."));
        VirtualAnalyser server = VirtualAnalyser.start(dialect, 0, wafer, Imperfections.TYPICAL, VIRTUAL_SEED);
        try {
            return open(server.address(), Analyser.USUAL_TIMEOUT, Optional.of(server));
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private static Connection open(Address address, Duration timeout, Optional<VirtualAnalyser> server) {
        Analyser analyser = Analyser.at(address, timeout);
        return new Connection(analyser, analyser.sweep(), server);
    }

    private static Duration timeout(String seconds) {
        if (!seconds.strip().matches("[1-9]\\d{0,4}")) {
            throw new InputException("The time-out is a whole number of seconds, such as 10.");
        }
        return Duration.ofSeconds(Long.parseLong(seconds.strip()));
    }
}
