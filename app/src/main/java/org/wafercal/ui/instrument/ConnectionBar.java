package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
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
        getChildren()
                .addAll(
                        Controls.shownWhile(session.connected().map(connected -> !connected), whenIdle(connecting())),
                        Controls.shownWhile(session.connected(), identity()),
                        Controls.shownWhile(session.connected(), whenIdle(controls())),
                        Controls.shownWhile(session.isVirtual.map(virtual -> !virtual), Controls.hint(UNTRIED)),
                        Notice.label("instrument-notice", session.notice));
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
        ComboBox<Dialect> dialect = Controls.choice(
                "virtual-dialect",
                VirtualAnalyser.DIALECTS,
                each -> "like " + each.title().replaceFirst(",.*", ""));
        dialect.setValue(Dialect.KEYSIGHT);
        dialect.setAccessibleText("What the virtual analyser imitates");
        Runnable start = () -> session.startVirtual(dialect.getValue());
        return flow(
                Controls.named(InstrumentSession.ADDRESS.label(), address),
                Controls.named(InstrumentSession.TIMEOUT.label(), session.form.textField(InstrumentSession.TIMEOUT, 3)),
                button,
                Controls.row(
                        Controls.label("or", Styles.TEXT_MUTED),
                        Controls.button("start-virtual", "Start virtual analyser", start),
                        dialect),
                Help.button("instrument"));
    }

    private Region identity() {
        Label name = Controls.message(
                "instrument-identity",
                session.connection.map(now -> now.map(ConnectionBar::describe).orElse("")));
        return Controls.row(
                Controls.shownWhile(session.isVirtual, Controls.simulatedBadge()),
                Controls.stretched(name),
                Controls.button("instrument-disconnect", "Disconnect", session::close),
                Help.button("instrument"));
    }

    private Region controls() {
        Measuring measuring = session.measuring;
        Spinner<Integer> repeats = new Spinner<>(1, Acquisition.MAX_REPEATS, 1);
        repeats.setId("instrument-repeats");
        repeats.setPrefWidth(76);
        measuring.repeats.bind(repeats.valueProperty());
        ToggleButton live = new ToggleButton("Live trace");
        live.setId("live");
        live.selectedProperty().bindBidirectional(session.live.on);
        Button drift = Controls.button("check-drift", "Check drift", measuring::checkDrift);
        drift.disableProperty().bind(measuring.thru.map(Optional::isEmpty));
        drift.setTooltip(new Tooltip("Measures the thru again and compares"));
        return flow(
                Controls.button("edit-sweep", "Sweep…", session::editSweep),
                Controls.named("Repeats", repeats),
                folder(),
                live,
                drift,
                probes());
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
        ComboBox<String> structures = Controls.choice("virtual-probes", List.of(), id -> id);

        ObservableValue<Optional<VirtualAnalyser>> server =
                session.connection.map(now -> now.flatMap(InstrumentSession.Connection::server));
        // A job may have moved the probes, so they are looked up after each.
        Runnable follow = () -> server.getValue().ifPresent(wafer -> {
            if (!structures.getItems().equals(wafer.choices())) {
                structures.getItems().setAll(wafer.choices());
            }
            structures.setValue(wafer.connected());
        });
        session.connection.subscribe(now -> follow.run());
        session.busy.subscribe((before, now) -> follow.run());
        structures
                .valueProperty()
                .subscribe((before, now) -> Optional.ofNullable(now).ifPresent(session::land));
        return Controls.shownWhile(server.map(Optional::isPresent), Controls.named("Probes on", structures));
    }

    private Region whenIdle(Region controls) {
        controls.disableProperty().bind(session.busy);
        return controls;
    }

    private static String describe(InstrumentSession.Connection connection) {
        Analyser analyser = connection.analyser();
        String model =
                Arrays.stream(analyser.identity().split(",", -1)).limit(2).collect(Collectors.joining(" "));
        return (analyser.isVirtual() ? "Virtual " : "") + model + " at " + analyser.address() + "  ·  "
                + connection.sweep();
    }

    private static FlowPane flow(Node... children) {
        FlowPane pane = new FlowPane(children);
        pane.getStyleClass().add("controls");
        return pane;
    }
}
