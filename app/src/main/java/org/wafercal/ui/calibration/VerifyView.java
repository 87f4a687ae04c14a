package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.NetworkPlots;

/** Corrects a device, plots it and says whether it agrees with a reference. */
public final class VerifyView extends BorderPane {
    private static final String PROMPT = "Choose the raw file of a device to see it corrected.";

    private final VerifyModel model;
    private final NetworkPlots plots = new NetworkPlots(PROMPT);
    private final PlaneSummary summary = new PlaneSummary();
    private final VBox verdicts = new VBox(6);

    /** The extra controls go under the button that saves the corrected device. */
    public VerifyView(VerifyModel model, Services services, Node... extra) {
        this.model = model;
        ComboBox<Path> device = Controls.choice("device", List.of(), VerifyView::name);
        device.setItems(model.candidates);
        device.setPromptText("Choose a raw file");
        device.valueProperty().bindBidirectional(model.device);
        Button browse = Controls.button(
                "browse-device",
                "Browse…",
                () -> services.dialogs()
                        .openFile("Raw file of the device", Dialogs.Kind.TOUCHSTONE)
                        .ifPresent(model::setDevice));
        ComboBox<Integer> port = Controls.choice("port", List.of(1, 2), number -> "Measured on port " + number);
        port.valueProperty().bindBidirectional(model.port);

        Label reference = Controls.label("");
        reference.textProperty().bind(model.reference.map(Path::toString).orElse("None"));
        reference.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Button choose = Controls.button(
                "browse-reference",
                "Browse…",
                () -> services.dialogs()
                        .openFile("Reference data or calibration", Dialogs.Kind.REFERENCE)
                        .ifPresent(model::setReference));
        Button save = Controls.button("save-corrected", "Save corrected device…", model::saveCorrected, Styles.ACCENT);
        save.disableProperty().bind(model.result.isNull());
        verdicts.setId("verdicts");

        setLeft(Controls.sidePanel(
                300,
                Controls.heading("Device"),
                Controls.row(Controls.stretched(device), browse),
                Controls.shownWhile(
                        model.result
                                .map(done -> done.corrected().network().ports() == 1)
                                .orElse(false),
                        port),
                Controls.heading("Reference data or calibration"),
                Controls.row(Controls.stretched(reference), choose),
                Controls.row(Controls.label("Limit on |ΔS|"), Controls.field("limit", model.limit, "0.02", 5)),
                Controls.message("verify-problem", model.problem, "note", "fail"),
                verdicts,
                save,
                new VBox(8, extra)));
        setCenter(new BorderPane(plots, summary, null, null, null));
        Controls.acceptDrops(this, files -> model.setDevice(files.get(0)));
        model.result.subscribe(this::showResult);
        model.limit.subscribe((before, now) -> showVerdicts(model.result.get()));
    }

    private void showResult(@Nullable Verification result) {
        showVerdicts(result);
        if (result == null) {
            summary.setVisible(false);
            plots.showText(model.device.get() == null ? PROMPT : "");
        } else {
            summary.show(result.calibration(), result.corrected().isSimulated());
            plots.show(result.corrected().network(), result.flaggedHertz());
        }
    }

    private void showVerdicts(@Nullable Verification result) {
        verdicts.getChildren().clear();
        if (result == null) {
            return;
        }
        try {
            double limit = Quantity.NUMBER.parse(model.limit.get());
            result.difference()
                    .ifPresent(worst -> add(
                            (worst.value() <= limit ? "PASS" : "FAIL") + ": the largest |ΔS| from the reference is "
                                    + describe(worst),
                            worst.value() <= limit ? "pass" : "fail"));
            add(
                    (result.gain().value() <= 1 + limit ? "Passive within the limit" : "Not passive")
                            + ": the largest gain is " + describe(result.gain()),
                    "plain");
            if (result.corrected().network().ports() == 2) {
                add(
                        (result.nonReciprocity().value() <= limit ? "Reciprocal within the limit" : "Not reciprocal")
                                + ": the largest |S21 − S12| is " + describe(result.nonReciprocity()),
                        "plain");
            }
        } catch (InputException e) {
            add("Limit: " + e.getMessage(), "fail");
        }
        result.remarks().forEach(remark -> add(remark, "caution"));
    }

    private void add(String text, String style) {
        verdicts.getChildren().add(Controls.paragraph(text, "note", style));
    }

    private static String describe(DeviceChecks.Worst worst) {
        return String.format(Locale.ROOT, "%.4f, at %s.", worst.value(), Quantity.FREQUENCY.format(worst.hertz()));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
