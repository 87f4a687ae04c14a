package org.wafercal.ui.instrument;

import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Controls;

/** Buttons that measure and save. They take no room until the session is connected. */
public final class MeasureButton {
    /** That of "Measure again", so that the buttons of a list line up. */
    private static final double WIDTH = 126;

    private MeasureButton() {}

    /** With the id {@code measure-<id>}. A thru gives the switch terms too, and the virtual probes move by themselves. */
    public static Button standard(
            InstrumentSession session, String id, Standard standard, Consumer<SavedMeasurement> saved) {
        Measuring measuring = session.measuring;
        boolean isThru = standard.type() == Standard.Type.THRU;
        Button button = Controls.button("measure-" + id, "", () -> measuring.standard(id, isThru, saved));
        Callable<String> text = () -> measuring.measured.contains(id) ? "Measure again" : "Measure";
        button.textProperty().bind(Bindings.createStringBinding(text, measuring.measured));
        button.accessibleTextProperty().bind(button.textProperty().concat(": " + id));
        button.setPrefWidth(WIDTH);
        return available(session, button);
    }

    /** With the id {@code measure-device}. It asks which device is meant. */
    public static Button device(InstrumentSession session, Consumer<SavedMeasurement> saved) {
        return available(
                session, Controls.button("measure-device", "Measure a device…", () -> session.measuring.device(saved)));
    }

    private static Button available(InstrumentSession session, Button button) {
        button.disableProperty().bind(session.busy);
        // Being disabled for the job costs it the focus, which one who works by keyboard wants back.
        AtomicBoolean pressed = new AtomicBoolean();
        button.addEventHandler(ActionEvent.ACTION, event -> pressed.set(true));
        button.disabledProperty().subscribe((before, disabled) -> {
            if (!disabled && pressed.getAndSet(false)) {
                button.requestFocus();
            }
        });
        return Controls.shownWhile(session.connected(), button);
    }
}
