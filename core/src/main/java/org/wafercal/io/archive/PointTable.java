package org.wafercal.io.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.io.csv.CsvCells;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.SwitchTerms;

/** The table inside a .wcal, which holds every number of a calibration with every digit. */
public final class PointTable {
    private PointTable() {}

    record Content(FrequencyGrid grid, List<Calibration.Point> points) {}

    /** One frequency of a calibration. */
    public record Row(double omega, EightTerms terms, SolvedStandards standards, Quality quality) {}

    /** A table of a calibration that has no columns yet. */
    public static CsvWriter<Row> over(Calibration calibration) {
        return new CsvWriter<>(calibration.grid(), i -> {
            Calibration.Point point = calibration.points().get(i);
            return new Row(calibration.grid().omega(i), point.terms(), point.standards(), point.quality());
        });
    }

    static List<Supplier<byte[]>> write(Calibration calibration) {
        CsvWriter<Row> table = over(calibration)
                .complex("e00", row -> row.terms().port1().directivity())
                .complex("e11", row -> row.terms().port1().sourceMatch())
                .complex("e10e01", row -> row.terms().port1().reflectionTracking())
                .complex("e33", row -> row.terms().port2().directivity())
                .complex("e22", row -> row.terms().port2().sourceMatch())
                .complex("e23e32", row -> row.terms().port2().reflectionTracking())
                .complex("e10e32", row -> row.terms().transmission());
        switchTerms(table)
                .complex("isolation_forward", row -> row.terms().isolation().forward())
                .complex("isolation_reverse", row -> row.terms().isolation().reverse())
                .complex("gamma", row -> row.standards().gamma())
                .complex("reflect", row -> row.standards().reflect())
                .complex("attenuator", row -> row.standards().attenuator())
                .complex("native_z1", row -> row.standards().nativeImpedance1())
                .complex("native_z2", row -> row.standards().nativeImpedance2());
        if (MethodDefinition.of(calibration).errorModel() == MethodDefinition.ErrorModel.TWELVE_TERM) {
            table.complex("imbalance", row -> row.terms().imbalance());
        }
        return quality(table).blocks();
    }

    public static CsvWriter<Row> switchTerms(CsvWriter<Row> table) {
        return table.complex("switch_forward", row -> row.terms().switchTerms().forward())
                .complex("switch_reverse", row -> row.terms().switchTerms().reverse());
    }

    public static CsvWriter<Row> quality(CsvWriter<Row> table) {
        return table.real("effective_phase_deg", row -> row.quality().effectivePhase())
                .real("normalised_deviation", row -> row.quality().normalisedDeviation())
                .real("residual", row -> row.quality().residual())
                .text("status", row -> row.quality().status().id())
                .text("common_line", row -> row.quality().commonLine());
    }

    static Content read(byte[] content) {
        try {
            CsvCells row = new CsvCells(content);
            DoubleStream.Builder hertz = DoubleStream.builder();
            List<Calibration.Point> points = new ArrayList<>();
            while (row.nextRow()) {
                hertz.add(row.number("frequency_hz"));
                points.add(point(row));
            }
            return new Content(FrequencyGrid.of(hertz.build().toArray()), PackedPoints.of(points.size(), points::get));
        } catch (IllegalArgumentException e) {
            throw new InputException("Its table of error terms is damaged. Restore the file, or solve it again.", e);
        }
    }

    private static Calibration.Point point(CsvCells row) {
        Function<String, Complex> value = name -> new Complex(row.number(name + "_re"), row.number(name + "_im"));
        return new Calibration.Point(
                new EightTerms(
                        new PortTerms(value.apply("e00"), value.apply("e11"), value.apply("e10e01")),
                        new PortTerms(value.apply("e33"), value.apply("e22"), value.apply("e23e32")),
                        value.apply("e10e32"),
                        new SwitchTerms(value.apply("switch_forward"), value.apply("switch_reverse")),
                        new Isolation(value.apply("isolation_forward"), value.apply("isolation_reverse")),
                        row.headings().contains("imbalance_re") ? value.apply("imbalance") : Complex.ONE),
                new SolvedStandards(
                        value.apply("gamma"),
                        value.apply("reflect"),
                        value.apply("attenuator"),
                        value.apply("native_z1"),
                        value.apply("native_z2")),
                new Quality(
                        Quality.Status.valueOf(
                                row.text("status").toUpperCase(Locale.ROOT).replace('-', '_')),
                        row.number("effective_phase_deg"),
                        row.number("normalised_deviation"),
                        row.number("residual"),
                        CsvWriter.unguarded(row.text("common_line"))));
    }
}
