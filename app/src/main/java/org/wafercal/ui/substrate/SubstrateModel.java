package org.wafercal.ui.substrate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.SubstrateStudy;

/** ΔCp as it follows from the page's entries, and the calibration that it compensates. */
final class SubstrateModel extends AnalysisModel {
    /** What was measured on the device's wafer. */
    enum Way {
        CALIBRATION,
        LINE
    }

    static final Field<Item<CalibrationFile>> ON_KIT = Field.item(
                    "kit-wafer", "Calibration on the kit's wafer", ItemType.CALIBRATION)
            .asking("Choose the calibration on the kit's wafer, from the project or from a .wcal file.");
    static final Field<Item<CalibrationFile>> ON_WAFER = Field.item(
                    "device-wafer", "Calibration on that wafer", ItemType.CALIBRATION)
            .asking(
                    "Choose a calibration on the device's wafer, made with the same analyser and probes. If that wafer has no kit, choose \"One line\".");
    static final Field<Way> WAY = Field.choice(
            "way",
            "ΔCp from",
            List.of(Way.values()),
            Field::lowerCase,
            way -> way == Way.LINE ? "One line" : "A calibration");
    static final Field<Item<TouchstoneFile>> LINE = Field.item("line", "The line's raw reading", ItemType.MEASUREMENT)
            .asking("Choose the raw reading of a line on the device's wafer.");
    static final Field<Double> LENGTH = Field.quantity("length", "Length", Quantity.LENGTH)
            .prompt("from tip to tip")
            .asking("Enter the line's length from tip to tip.");
    static final Field<OptionalDouble> PERMITTIVITY =
            Field.optionalQuantity("permittivity", "ε_eff", Quantity.NUMBER).prompt("from the calibration below");
    static final Field<OptionalDouble> LOSS =
            Field.optionalQuantity("loss", "Loss", Quantity.LOSS_PER_LENGTH).prompt("such as 0.05 dB/mm");

    final Computation<Found> found = compute("Finding ΔCp", form.watch(all -> all), this::find);

    record Found(SubstrateStudy study, Item<CalibrationFile> onKit) {}

    SubstrateModel(PageState state, Services services) {
        super(
                state.isBlank() ? suggested(state, services.project()) : state,
                services,
                now -> ON_KIT.suggest(now, () -> Suggestions.reference(services.project())));
    }

    /** Solves the kit's calibration again with ΔCp removed at the tips, and lists it in the project. */
    void compensate(Found result) {
        addCalibration(
                "Solving the compensated calibration",
                result.onKit.stem() + ", compensated",
                () -> services.project()
                        .withheld()
                        .from(SolveJob.of(result.onKit.value())
                                .with(result.study::compensating)
                                .solve()),
                listed -> services.background().say("Added \"" + listed.name() + "\" to the project"));
    }

    /** The first two calibrations of one set-up whose kits have different lines. */
    private static PageState suggested(PageState state, Project project) {
        return Suggestions.references(project)
                .flatMap(onKit -> project.calibrations().stream()
                        .filter(other ->
                                Suggestions.isAnotherWafer(onKit, other) && Suggestions.isSameSetUp(onKit, other))
                        .map(other -> ON_WAFER.set(ON_KIT.set(state, onKit), other)))
                .findFirst()
                .orElse(state);
    }

    private Found find(PageState state) {
        Item<CalibrationFile> onKit = ON_KIT.in(state);
        if (WAY.in(state) == Way.CALIBRATION) {
            return new Found(SubstrateStudy.of(onKit.value(), ON_WAFER.in(state).value()), onKit);
        }

        Item<TouchstoneFile> raw = LINE.in(state);
        double length = LENGTH.in(state);
        OptionalDouble permittivity = PERMITTIVITY.in(state);
        OptionalDouble loss = LOSS.in(state);
        if (loss.isPresent() && permittivity.isEmpty()) {
            throw new InputException(
                    "A loss goes with an ε_eff. Enter that too, or leave both blank to take γ from the calibration.");
        }
        SubstrateStudy.Line line =
                new SubstrateStudy.Line(files.path(raw.file()), length, permittivity, loss.orElse(0));
        Optional<CalibrationFile> onWafer = ON_WAFER.find(state).map(Item::value);
        return new Found(SubstrateStudy.of(onKit.value(), line, onWafer), onKit);
    }
}
