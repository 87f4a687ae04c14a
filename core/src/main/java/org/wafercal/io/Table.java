package org.wafercal.io;

import java.util.Locale;
import java.util.function.Function;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.io.archive.PointTable;
import org.wafercal.io.archive.PointTable.Row;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.math.Complex;
import org.wafercal.network.Propagation;

/** The tables that a calibration can be exported as. */
public enum Table {
    ERROR_TERMS,
    PROPAGATION,
    IMPEDANCE,
    QUALITY,
    STANDARDS;

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The table as CSV.
     *
     * @throws InputException if this calibration does not give it
     */
    public byte[] toCsv(CalibrationFile file) {
        Calibration calibration = file.calibration();
        CsvWriter<Row> table = PointTable.over(calibration);
        switch (this) {
            case ERROR_TERMS -> errorTerms(table, calibration);
            case PROPAGATION -> propagation(table, calibration);
            case IMPEDANCE -> impedance(table, calibration);
            case QUALITY -> PointTable.quality(table);
            case STANDARDS -> standards(table, calibration);
        }
        return table.real("flagged", row -> row.quality().status() == Quality.Status.GOOD ? 0 : 1)
                .real("simulated", row -> file.isSimulated() ? 1 : 0)
                .toBytes();
    }

    private static void errorTerms(CsvWriter<Row> table, Calibration calibration) {
        switch (calibration.onlyPort().orElse(0)) {
            case 1 -> port(table, "f", row -> row.terms().port1());
            case 2 -> port(table, "r", row -> row.terms().port2());
            default -> {
                direction(table, "f", row -> row.terms().toTwelveTerms().forward());
                direction(table, "r", row -> row.terms().toTwelveTerms().reverse());
                PointTable.switchTerms(table);
            }
        }
    }

    private static void direction(CsvWriter<Row> table, String suffix, Function<Row, TwelveTerms.Direction> which) {
        port(table, suffix, row -> which.apply(row).source());
        table.complex("el" + suffix, row -> which.apply(row).loadMatch())
                .complex("et" + suffix, row -> which.apply(row).transmissionTracking())
                .complex("ex" + suffix, row -> which.apply(row).isolation());
    }

    private static void port(CsvWriter<Row> table, String suffix, Function<Row, PortTerms> which) {
        table.complex("ed" + suffix, row -> which.apply(row).directivity())
                .complex("es" + suffix, row -> which.apply(row).sourceMatch())
                .complex("er" + suffix, row -> which.apply(row).reflectionTracking());
    }

    private static void propagation(CsvWriter<Row> table, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::gamma,
                "This calibration measured no line, so it has no propagation constant. Use trl, multiline-trl or lar-l.");

        table.complex("gamma", row -> row.standards().gamma())
                .complex(
                        "eps_eff",
                        row -> Propagation.effectivePermittivity(row.standards().gamma(), row.omega()))
                .real(
                        "loss_db_per_m",
                        row -> Propagation.lossDbPerMetre(row.standards().gamma()));
    }

    private static void impedance(CsvWriter<Row> table, Calibration calibration) {
        Function<Row, Complex> port1 = row -> row.standards().nativeImpedance1();
        Function<Row, Complex> port2 = row -> row.standards().nativeImpedance2();
        String ifUnknown = switch (MethodDefinition.of(calibration).nativeImpedance()) {
            case MATCH, NONE -> {
                table.complex("z_match1", port1).complex("z_match2", port2);
                yield "This calibration has no impedance of its own: the kit's definitions set it. Export another table.";
            }
            case ATTENUATOR -> {
                table.complex("z_in", port1).complex("z_out", port2);
                yield "The attenuator's impedance is unknown in ohms. Give the kit its model and line.capacitance, and solve again.";
            }
            case LINES -> {
                table.complex("zc", port1);
                yield "The lines' impedance is unknown. Add line.capacitance to the kit, and solve again.";
            }
        };
        require(calibration, SolvedStandards::nativeImpedance1, ifUnknown);
    }

    private static void standards(CsvWriter<Row> table, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::reflect,
                "This calibration solves for no standard: the kit defines them. Export another table.");
        table.complex("reflect", row -> row.standards().reflect());
        if (calibration.gives(SolvedStandards::attenuator)) {
            table.complex("attenuator", row -> row.standards().attenuator());
        }
    }

    private static void require(Calibration calibration, Function<SolvedStandards, Complex> value, String otherwise) {
        if (!calibration.gives(value)) {
            throw new InputException(otherwise);
        }
    }
}
