package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.support.Failures;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.Notice;
import org.wafercal.workflow.Acquisition;

/** Connects a session, and then holds its sweep, repeats, folder, live trace and drift check. It wraps to any width. */
public final class ConnectionBar extends VBox {
    static final String UNTRIED =
            "The drivers have not been tried on hardware. Check the first results against the analyser's own.";

    private final InstrumentSession session;

    public ConnectionBar(InstrumentSession session) {
        this.session = session;
        styled(this, "connection-bar");
        List<Node> rows = getChildren();
        rows.add(Controls.shownWhile(session.connected().map(connected -> !connected), whenIdle(connecting())));
        rows.add(Controls.shownWhile(session.connected(), identity()));
        rows.add(Controls.shownWhile(session.connected(), whenIdle(controls())));
        rows.add(Controls.shownWhile(session.isVirtual.map(virtual -> !virtual), Controls.hint(UNTRIED)));
        rows.add(Notice.label("instrument-notice", session.notice));
    }

    static <T extends Parent> T styled(T node, String styleClass) {
        return Controls.styled(node, styleClass, ConnectionBar.class, "instrument.css");
    }

    private Region connecting() {
        TextField address = session.form.textField(InstrumentSession.ADDRESS, 13);
        Runnable connect = () -> session.connect(address.getText(), session::fail, () -> {});
        address.setOnAction(event -> connect.run());
        Button button = Controls.button("instrument-connect", "Connect", connect);
        button.disableProperty().bind(address.textProperty().map(String::isBlank));
        Function<Dialect, String> like = each -> "like " + each.title().replaceFirst(",.*", "");
        ComboBox<Dialect> dialect = new ChoiceList<>("virtual-dialect", VirtualAnalyser.DIALECTS, like);
        dialect.setValue(Dialect.KEYSIGHT);
        dialect.setAccessibleText("What the virtual analyser imitates");
        Button start = Controls.button(
                "start-virtual", "Start virtual analyser", () -> session.startVirtual(dialect.getValue()));
        return flow(
                Controls.named(InstrumentSession.ADDRESS.label(), address),
                Controls.named(InstrumentSession.TIMEOUT.label(), session.form.textField(InstrumentSession.TIMEOUT, 3)),
                button,
                Controls.row(Controls.label("or", Styles.TEXT_MUTED), start, dialect),
                Help.button("instrument"));
    }

    private Region identity() {
        ObservableValue<String> name =
                session.connection.map(now -> now.map(ConnectionBar::describe).orElse(""));
        return Controls.row(
                Controls.shownWhile(session.isVirtual, Controls.simulatedBadge()),
                Controls.stretched(Controls.message("instrument-identity", name)),
                Controls.button("instrument-disconnect", "Disconnect", session::close),
                Help.button("instrument"));
    }

    private Region controls() {
        Measuring measuring = session.measuring;
        Spinner<Integer> repeats = new Spinner<>(1, Acquisition.MAX_REPEATS, 1);
        repeats.setId("instrument-repeats");
        repeats.setPrefWidth(76);
        measuring.repeats.bind(repeats.valueProperty());
        ToggleButton live = Controls.toggle("live", "Live trace");
        live.selectedProperty().bindBidirectional(session.live.on);
        Button drift = Controls.button("check-drift", "Check drift", measuring::checkDrift);
        drift.disableProperty().bind(measuring.thru.map(Optional::isEmpty));
        drift.setTooltip(new Tooltip("Measures the thru again and compares"));
        Button sweep = Controls.button("edit-sweep", "Sweep…", session::editSweep);
        return flow(sweep, Controls.named("Repeats", repeats), folder(), live, drift, probes());
    }

    private Button folder() {
        Button button = Controls.button("readings-folder", "", session.measuring::chooseFolder);
        button.setMinWidth(0);
        button.setMaxWidth(240);
        session.measuring.folder.subscribe(now -> {
            button.setText(now.map(folder -> "Saving in " + Objects.requireNonNullElse(folder.getFileName(), folder))
                    .orElse("Save readings in…"));
            button.setTooltip(new Tooltip(
                    now.map(Path::toString).orElse("Until you choose, simulated readings go to a temporary folder")));
        });
        return button;
    }

    /** Moves the probes of a virtual analyser that this session started. */
    private Node probes() {
        ChoiceList<String> structures = new ChoiceList<>("virtual-probes", List.of(), id -> id);
        ObservableValue<Optional<VirtualAnalyser>> server =
                session.connection.map(now -> now.flatMap(InstrumentSession.Connection::server));
        // A job may have moved the probes, so they are looked up after each.
        Runnable follow =
                () -> server.getValue().ifPresent(wafer -> structures.follow(wafer.choices(), wafer.connected()));
        Changes.after(follow, session.connection, session.busy);
        follow.run();
        structures.onPicked(id -> {
            try {
                server.getValue().ifPresent(wafer -> wafer.connect(id));
            } catch (InputException e) {
                session.fail(Failures.describe(e));
            }
        });
        return Controls.shownWhile(server.map(Optional::isPresent), Controls.named("Probes on", structures));
    }

    private Region whenIdle(Region controls) {
        controls.disableProperty().bind(session.busy);
        return controls;
    }

    private static String describe(InstrumentSession.Connection connection) {
        Analyser analyser = connection.analyser();
        String makerAndModel = analyser.identity().replaceFirst("(?s)([^,]*),([^,]*).*", "$1 $2");
        return (analyser.isVirtual() ? "Virtual " : "") + makerAndModel + " at " + analyser.address() + "  ·  "
                + connection.sweep();
    }

    private static FlowPane flow(Node... children) {
        return Controls.styled(new FlowPane(children), "controls");
    }
}
