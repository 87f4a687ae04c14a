package org.wafercal.ui.impedance;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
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
import org.wafercal.workflow.CapacitanceStudy;

/** The lines' capacitance that follows from the page's state. */
final class CapacitanceModel extends AnalysisModel {
    /** Whose resistance is known. */
    enum Way {
        LOAD("A load's DC resistance"),
        LINE("The line's DC resistance"),
        SERIES("A series resistor");

        final String title;

        Way(String title) {
            this.title = title;
        }
    }

    static final Field<Item<CalibrationFile>> CALIBRATION = Field.item(
                    "calibration", "Calibration that measured the lines", ItemType.CALIBRATION)
            .asking(
                    "Choose a multiline TRL calibration that reaches down to low frequencies, from the project or from a .wcal file.");
    static final Field<Way> WAY =
            Field.choice("way", "From", List.of(Way.values()), Field::lowerCase, way -> way.title);
    static final Field<Item<TouchstoneFile>> LOAD =
            Field.item("load", "The load's raw reading", ItemType.MEASUREMENT).asking("Choose the load's raw reading.");
    static final Field<Double> RESISTANCE = Field.quantity("resistance", "Resistance", Quantity.RESISTANCE)
            .prompt("at DC, such as 53 ohm")
            .asking(
                    "Enter the load's resistance as an ohmmeter reads it, such as 53 ohm. The nominal value will not do: the capacitance inherits its error.");
    static final Field<Item<TouchstoneFile>> SERIES = Field.item(
                    "series-resistor", "The resistor's raw measurement", ItemType.MEASUREMENT)
            .asking("Choose the raw measurement of a resistor in series at the thru's centre.");
    static final Field<Double> SERIES_RESISTANCE = Field.quantity(
                    "series-resistance", "Resistance", Quantity.RESISTANCE)
            .prompt("at DC, such as 91 ohm")
            .asking(
                    "Enter its resistance as an ohmmeter reads it, minus that of the thru. The nominal value will not do: the capacitance inherits its error.");
    static final Field<OptionalDouble> OFFSET =
            Field.optionalQuantity("offset", "Tip to load", Quantity.LENGTH).prompt("half the thru");
    static final Field<Double> LINE_RESISTANCE = Field.quantity(
                    "line-resistance", "Resistance", Quantity.RESISTANCE_PER_LENGTH)
            .prompt("such as 8.5 ohm/cm")
            .asking("Enter the line's resistance per length as an ohmmeter reads it, such as 8.5 ohm/cm.");
    static final Field<OptionalDouble> TO =
            Field.optionalQuantity("to", "Fit up to", Quantity.FREQUENCY).prompt("as usual");
    static final Field<OptionalInt> DEGREE = Field.optionalInt(
            "degree",
            "Degree",
            0,
            ImpedancePolynomials.MAX_DEGREE,
            "As usual (" + LineCapacitance.USUAL_DEGREE + ")",
            "");
    static final Field<Item<Kit>> KIT = KitPage.KIT.asking("Choose the kit that is to hold the capacitance.");

    final Computation<Found> found = compute("Solving the lines", form.part(CALIBRATION), CapacitanceModel::lines)
            .then("Extrapolating to 0 Hz", form.watch(all -> all), CapacitanceModel::find);

    record Lines(CapacitanceStudy study, Item<CalibrationFile> calibration) {}

    record Found(Way way, Lines lines, LineCapacitance capacitance, Kit before, boolean simulated) {
        Kit kit() {
            return lines.study.toKit(before, capacitance);
        }
    }

    CapacitanceModel(PageState state, Services services) {
        super(state, services, now -> complete(now, services.project()));
    }

    /** No resistance is ever suggested: a kit's nominal one would give a plausible wrong capacitance. */
    private static PageState complete(PageState state, Project project) {
        PageState withKit = KitPage.suggest(state, CALIBRATION, project);
        PageState withSeries =
                SERIES.suggest(withKit, () -> Suggestions.reading(project, "series-resistor", "series_resistor"));
        PageState withLoad = LOAD.suggest(withSeries, () -> Suggestions.reading(project, "match", "load"));
        if (withLoad.values().containsKey(OFFSET.key())) {
            return withLoad;
        }
        return KIT.find(withLoad).stream()
                .flatMap(kit -> kit.value().standards().values().stream())
                .map(standard -> standard instanceof Standard.Match match ? match.offset() : OptionalDouble.empty())
                .filter(OptionalDouble::isPresent)
                .map(offset -> OFFSET.set(withLoad, offset))
                .findFirst()
                .orElse(withLoad);
    }

    private static Lines lines(PageState state) {
        Item<CalibrationFile> item = CALIBRATION.in(state);
        return new Lines(CapacitanceStudy.of(item.value()), item);
    }

    private static Found find(Lines lines, PageState state) {
        Kit kit = KIT.in(state).value();
        OptionalDouble top = TO.in(state);
        int degree = DEGREE.in(state).orElse(LineCapacitance.USUAL_DEGREE);
        boolean simulated = lines.calibration.isSimulated();
        Way way = WAY.in(state);
        if (way == Way.SERIES) {
            Item<TouchstoneFile> raw = SERIES.in(state);
            LineCapacitance found =
                    lines.study.fromSeriesResistor(Item.raw(raw), raw.name(), SERIES_RESISTANCE.in(state), top);
            return new Found(way, lines, found, kit, simulated || raw.isSimulated());
        }
        if (way == Way.LINE) {
            return new Found(way, lines, lines.study.fromLine(LINE_RESISTANCE.in(state), top, degree), kit, simulated);
        }
        Item<TouchstoneFile> load = LOAD.in(state);
        double ohms = RESISTANCE.in(state);
        OptionalDouble offset = OFFSET.in(state);
        LineCapacitance capacitance = lines.study.fromLoad(Item.raw(load), load.name(), offset, ohms, top, degree);
        return new Found(way, lines, capacitance, kit, simulated || load.isSimulated());
    }
}
