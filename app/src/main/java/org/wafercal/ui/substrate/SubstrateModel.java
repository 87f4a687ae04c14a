package org.wafercal.ui.substrate;

import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.Choice;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.Outcome;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.SubstrateStudy;

/** ΔCp as it follows from the page's state, and the calibration that it compensates. */
final class SubstrateModel {
    static final String ON_KIT = "kit-wafer";
    static final String ON_WAFER = "device-wafer";
    static final String LINE = "line";
    static final String LENGTH = "length";
    static final String PERMITTIVITY = "permittivity";
    static final String LOSS = "loss";

    /** What was measured on the device's wafer. */
    enum Way {
        CALIBRATION,
        LINE
    }

    static final Choice<Way> WAY = Choice.of("way", Way.class, way -> way == Way.LINE ? "One line" : "A calibration");

    final Form form;
    final Outcome<Found> found;

    record Found(SubstrateStudy study, Item<CalibrationFile> onKit) {}

    SubstrateModel(PageState state, Services services) {
        form = new Form(
                Entries.isBlank(state) ? suggested(state, services.project()) : state,
                services,
                now -> Entries.suggest(now, ON_KIT, () -> Suggestions.reference(services.project())));
        found = form.outcome("Finding ΔCp", form.watch(now -> now), this::find);
    }

    /** Solves the kit's calibration again with ΔCp removed at the tips, and lists it in the project. */
    void compensate(Found result) {
        Services services = form.services();
        services.background()
                .run(
                        "Solving the compensated calibration",
                        () -> {
                            CalibrationFile solved = SolveJob.of(result.onKit.value())
                                    .with(settings -> settings.withPlane(ReferencePlane.PROBE_TIPS)
                                            .withImpedance(ReferenceImpedance.FIFTY_OHMS)
                                            .withSubstrateCapacitance(
                                                    result.study.capacitance().farads()))
                                    .solve();
                            // Hashed here, so that no page has to on the JavaFX thread.
                            solved.sha256();
                            return Item.of(result.onKit.stem() + ", compensated", solved);
                        },
                        item -> services.background()
                                .say("Added \"" + services.project().add(item).name() + "\" to the project"),
                        services.dialogs()::error);
    }

    /** The first two calibrations of one set-up whose kits have different lines. */
    private static PageState suggested(PageState state, Project project) {
        return Suggestions.references(project)
                .flatMap(onKit -> project.calibrations().stream()
                        .filter(other ->
                                Suggestions.isAnotherWafer(onKit, other) && Suggestions.isSameSetUp(onKit, other))
                        .map(other -> state.with(ON_KIT, onKit).with(ON_WAFER, other)))
                .findFirst()
                .orElse(state);
    }

    private Found find(PageState state) {
        Item<CalibrationFile> onKit = Entries.required(
                state,
                ON_KIT,
                ItemType.CALIBRATION,
                "Choose the calibration on the kit's wafer, from the project or from a .wcal file.");
        if (WAY.in(state) == Way.CALIBRATION) {
            Item<CalibrationFile> onWafer = Entries.required(
                    state,
                    ON_WAFER,
                    ItemType.CALIBRATION,
                    "Choose a calibration on the device's wafer, made with the same analyser and probes. If that wafer has no kit, choose \"One line\".");
            return new Found(SubstrateStudy.of(onKit.value(), onWafer.value()), onKit);
        }
        return new Found(
                SubstrateStudy.of(
                        onKit.value(),
                        line(state),
                        state.item(ON_WAFER, ItemType.CALIBRATION).map(Item::value)),
                onKit);
    }

    private SubstrateStudy.Line line(PageState state) {
        Item<TouchstoneFile> raw = Entries.required(
                state, LINE, ItemType.MEASUREMENT, "Choose the raw reading of a line on the device's wafer.");
        double length = Entries.quantity(state, LENGTH, Quantity.LENGTH, "Length")
                .orElseThrow(() -> new InputException("Enter the line's length from tip to tip."));
        OptionalDouble permittivity = Entries.quantity(state, PERMITTIVITY, Quantity.NUMBER, "ε_eff");
        OptionalDouble loss = Entries.quantity(state, LOSS, Quantity.LOSS_PER_LENGTH, "Loss");
        if (loss.isPresent() && permittivity.isEmpty()) {
            throw new InputException(
                    "A loss goes with an ε_eff. Enter that too, or leave both blank to take γ from the calibration.");
        }
        return new SubstrateStudy.Line(form.files().path(raw.file()), length, permittivity, loss.orElse(0));
    }
}
