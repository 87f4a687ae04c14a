package org.wafercal.ui.impedance;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.wafercal.InputException;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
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
import org.wafercal.workflow.CapacitanceStudy;

/** The lines' capacitance that follows from the page's state. */
final class CapacitanceModel {
    static final String CALIBRATION = "calibration";
    static final String LOAD = "load";
    static final String RESISTANCE = "resistance";
    static final String LINE_RESISTANCE = "line-resistance";
    static final String OFFSET = "offset";
    static final String TO = "to";

    /** Whose resistance is known. */
    enum Way {
        LOAD,
        LINE
    }

    static final Choice<Way> WAY =
            Choice.of("way", Way.class, way -> way == Way.LOAD ? "A load's DC resistance" : "The line's DC resistance");

    static final Choice<OptionalInt> DEGREE = new Choice<>(
            "degree",
            ZrefInputs.DEGREE.options(),
            ZrefInputs.DEGREE.id(),
            degree -> degree.isPresent()
                    ? Integer.toString(degree.getAsInt())
                    : "As usual (" + LineCapacitance.USUAL_DEGREE + ")");

    final Form form;

    final Outcome<Found> found;

    record Lines(CapacitanceStudy study, Item<CalibrationFile> calibration) {}

    record Found(Lines lines, LineCapacitance capacitance, Kit before, boolean simulated) {
        Kit kit() {
            return lines.study.toKit(before, capacitance);
        }
    }

    CapacitanceModel(PageState state, Services services) {
        form = new Form(state, services, now -> complete(now, services.project()));
        Outcome<Lines> lines = form.outcome("Solving the lines", form.part(CALIBRATION), CapacitanceModel::lines);
        found = lines.then("Extrapolating to 0 Hz", form.watch(now -> now), CapacitanceModel::find);
    }

    /** No resistance is ever suggested: a kit's nominal one would give a plausible wrong capacitance. */
    private static PageState complete(PageState state, Project project) {
        PageState withLines = Entries.suggest(state, CALIBRATION, () -> Suggestions.reference(project));
        PageState withKit = Entries.suggest(
                withLines,
                KitActions.KIT,
                () -> withLines
                        .item(CALIBRATION, ItemType.CALIBRATION)
                        .map(item -> Suggestions.kitOf(item.value(), project)));
        PageState withLoad = Entries.suggest(withKit, LOAD, () -> Suggestions.reading(project, "match", "load"));
        return withLoad.values().containsKey(OFFSET)
                ? withLoad
                : withLoad.item(KitActions.KIT, ItemType.KIT).stream()
                        .flatMap(kit -> kit.value().standards().values().stream())
                        .flatMapToDouble(standard -> standard instanceof Standard.Match match
                                ? match.offset().stream()
                                : DoubleStream.empty())
                        .mapToObj(offset -> withLoad.with(OFFSET, Quantity.LENGTH.format(offset)))
                        .findFirst()
                        .orElse(withLoad);
    }

    private static Lines lines(PageState state) {
        Item<CalibrationFile> item = Entries.required(
                state,
                CALIBRATION,
                ItemType.CALIBRATION,
                "Choose a multiline TRL calibration that reaches down to low frequencies, from the project or from a .wcal file.");
        return new Lines(CapacitanceStudy.of(item.value()), item);
    }

    private static Found find(Lines lines, PageState state) {
        Kit kit = Entries.required(
                        state, KitActions.KIT, ItemType.KIT, "Choose the kit that is to hold the capacitance.")
                .value();
        OptionalDouble top = Entries.quantity(state, TO, Quantity.FREQUENCY, "Fit up to");
        int degree = DEGREE.in(state).orElse(LineCapacitance.USUAL_DEGREE);
        if (WAY.in(state) == Way.LINE) {
            double perLength = Entries.quantity(state, LINE_RESISTANCE, Quantity.RESISTANCE_PER_LENGTH, "Resistance")
                    .orElseThrow(() -> new InputException(
                            "Enter the line's resistance per length as an ohmmeter reads it, such as 8.5 ohm/cm."));
            return new Found(lines, lines.study.fromLine(perLength, top, degree), kit, lines.calibration.isSimulated());
        }
        Item<TouchstoneFile> load =
                Entries.required(state, LOAD, ItemType.MEASUREMENT, "Choose the load's raw reading.");
        double ohms = Entries.quantity(state, RESISTANCE, Quantity.RESISTANCE, "Resistance")
                .orElseThrow(
                        () -> new InputException(
                                "Enter the load's resistance as an ohmmeter reads it, such as 53 ohm. The nominal value will not do: the capacitance inherits its error."));
        OptionalDouble offset = Entries.quantity(state, OFFSET, Quantity.LENGTH, "Tip to load");
        return new Found(
                lines,
                InputException.naming(
                        load.name(), () -> lines.study.fromLoad(load.value().network(), offset, ohms, top, degree)),
                kit,
                lines.calibration.isSimulated() || load.isSimulated());
    }
}
