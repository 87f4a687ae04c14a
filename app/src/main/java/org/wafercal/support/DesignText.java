package org.wafercal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.FilmResistor;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.workflow.KitTrial;

/** The results of the kit calculators in words, for the command line and the window alike. */
public final class DesignText {
    /** What a designed kit's values are worth. */
    public static final String CALCULATED = "The line's capacitance and the attenuators' DC resistances are calculated."
            + " Replace them with measured values once the wafer is made.";
    /** What the error of a trial is. */
    public static final String TRIAL_ERROR = "The error is the largest |ΔS| of a corrected 100 fF series capacitor,"
            + " against its truth at the plane shown and 50 Ω.";

    private static final MathContext DIGITS = new MathContext(5);

    private DesignText() {}

    /** A result with its label. */
    public record Row(String label, String value) {}

    public static List<Row> of(CoplanarLine line) {
        return List.of(
                new Row("Gap", text(line.gap(), Quantity.LENGTH)),
                new Row("Zc", text(line.impedance(), Quantity.RESISTANCE)),
                new Row("ε_eff", text(line.effectivePermittivity(), Quantity.NUMBER)),
                new Row("Capacitance", text(line.capacitance(), Quantity.CAPACITANCE_PER_LENGTH)));
    }

    public static List<Row> of(AttenuatorDesign design) {
        List<Row> rows = new ArrayList<>();
        rows.add(new Row(
                "Attenuator",
                Quantity.ATTENUATION.format(design.attenuation()) + " "
                        + design.topology().symbol() + " for " + Quantity.RESISTANCE.format(design.impedance())));
        rows.add(new Row("Series arm", text(design.series(), Quantity.RESISTANCE)));
        rows.add(new Row("Shunt arm", text(design.shunt(), Quantity.RESISTANCE)));
        if (design.topology() == AttenuatorDesign.Topology.PI) {
            AttenuatorDesign tee = design.equivalentTee();
            rows.add(new Row(
                    "As a T",
                    "series " + text(tee.series(), Quantity.RESISTANCE) + ", shunt "
                            + text(tee.shunt(), Quantity.RESISTANCE)));
        }
        return rows;
    }

    public static List<Row> of(AttenuatorDesign.Film film) {
        return List.of(
                new Row("Series film", resistors(film.seriesCount(), film.series())),
                new Row("Shunt film", resistors(film.shuntCount(), film.shunt())));
    }

    public static List<Row> of(LinePlan plan) {
        int worst = plan.worstIndex();
        double leastPhase = IntStream.range(0, plan.grid().size())
                .mapToDouble(plan::effectivePhase)
                .min()
                .orElseThrow();
        return List.of(
                new Row("Thru", Quantity.LENGTH.format(plan.thru())),
                new Row("Lines", lengths(plan.lines())),
                new Row(
                        "Deviation",
                        Words.format(
                                "%.3f at worst (%s), %.3f on average",
                                plan.normalisedDeviation(worst),
                                text(plan.grid().hertz(worst), Quantity.FREQUENCY),
                                plan.meanDeviation())),
                new Row("Phase", Words.format("%.1f° or more in the best pair", leastPhase)));
    }

    /** Says so if the resistors do not fit between the probes. */
    public static List<String> fitWarnings(AttenuatorDesign design, AttenuatorDesign.Film film, double thru) {
        return film.extent() <= thru
                ? List.of()
                : List.of(
                        "The resistors of %s take %s, more than the thru's %s. Shorten the shunt resistors, or choose another sheet resistance or a T."
                                .formatted(
                                        Quantity.ATTENUATION.format(design.attenuation()),
                                        text(film.extent(), Quantity.LENGTH),
                                        Quantity.LENGTH.format(thru)));
    }

    public static String lengths(List<Double> lengths) {
        return lengths.stream().map(Quantity.LENGTH::format).collect(Collectors.joining(", "));
    }

    public static String largestError(KitTrial.Outcome outcome) {
        return Words.format("%.4f", outcome.largestError());
    }

    /** Such as "3 of 201". */
    public static String flagged(Calibration calibration) {
        int points = calibration.grid().size();
        return (points - calibration.count(Quality.Status.GOOD)) + " of " + points;
    }

    /** The values of a list such as "2 mm, 3,5 mm". A comma parts them only after a unit, since it may mark decimals. */
    public static List<String> split(String list) {
        return Stream.of(list.split(";|(?<=\\p{L})\\s*,|(?<=\\p{L})\\s+(?=[\\d.])"))
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList();
    }

    /** With five digits, which is more than the formulas hold. */
    public static String text(double value, Quantity kind) {
        return kind.format(Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value);
    }

    private static String resistors(int count, FilmResistor each) {
        return "%d of %s, %s long and %s wide"
                .formatted(
                        count,
                        text(each.resistance(), Quantity.RESISTANCE),
                        text(each.length(), Quantity.LENGTH),
                        text(each.width(), Quantity.LENGTH));
    }
}
