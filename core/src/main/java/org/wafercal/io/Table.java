package org.wafercal.io;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.ErrorTerm;
import org.wafercal.calibration.points.PointValue;
import org.wafercal.io.archive.PointTable;
import org.wafercal.io.archive.PointTable.Row;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.method.checks.InheritedFindingsCheck;
import org.wafercal.network.Propagation;

/** The tables of what a calibration stores. A general fit has more, which {@code workflow.CalibrationTables} gives. */
public enum Table {
    ERROR_TERMS,
    PROPAGATION,
    IMPEDANCE,
    QUALITY,
    STANDARDS;

    /** The name on the command line. */
    public String id() {
        return Words.id(this);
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
        // A native calibration does not rest on the kit's table, but the Zc that it states does.
        Optional<LineImpedanceTable> ofKit =
                file.kit().impedance().filter(any -> this == IMPEDANCE && calibration.isReferredToLines());
        boolean simulated = file.isSimulated()
                || ofKit.filter(zc -> zc.origin().simulated()).isPresent();
        Predicate<Row> flagged = row -> row.quality().status() != Quality.Status.GOOD
                || ofKit.filter(zc -> zc.restsOn(zc.flagged(), row.omega() / (2 * Math.PI)))
                        .isPresent();
        return table.real("flagged", row -> flagged.test(row) ? 1 : 0)
                .real("simulated", row -> simulated ? 1 : 0)
                .findings(findings(file))
                .toBytes();
    }

    /** The calibration's, and for its impedance also those of the kit's values that give it in ohms. */
    public List<Finding> findings(CalibrationFile file) {
        Calibration calibration = file.calibration();
        Set<String> used = file.recipe().measurements().keySet();
        return Inheritance.joined(
                calibration.findings(),
                this == IMPEDANCE
                        ? InheritedFindingsCheck.ofNativeImpedance(calibration, file.kit(), used)
                        : List.of());
    }

    private static void errorTerms(CsvWriter<Row> table, Calibration calibration) {
        switch (calibration.onlyPort().orElse(0)) {
            case 1 -> add(table, ErrorTerm.EDF, ErrorTerm.ESF, ErrorTerm.ERF);
            case 2 -> add(table, ErrorTerm.EDR, ErrorTerm.ESR, ErrorTerm.ERR);
            default -> {
                add(table, ErrorTerm.values());
                PointTable.add(table, PointValue.SWITCH_FORWARD);
                PointTable.add(table, PointValue.SWITCH_REVERSE);
                PointTable.addCrosstalk(table, calibration);
            }
        }
    }

    private static void add(CsvWriter<Row> table, ErrorTerm... terms) {
        for (ErrorTerm term : terms) {
            table.complex(Words.id(term), row -> term.of(row.terms().toTwelveTerms()));
        }
    }

    private static void propagation(CsvWriter<Row> table, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::gamma,
                "This calibration measured no line, so it has no propagation constant. Measure one, and use trl, multiline-trl, lar-l or general-fit.");

        PointTable.add(table, PointValue.GAMMA)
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
                yield "The attenuator's impedance is unknown in ohms. Give the kit its model, and line.capacitance or line.impedance, and solve again.";
            }
            case LINES -> {
                table.complex("zc", port1);
                yield calibration.gives(SolvedStandards::gamma) || calibration.isReferredToLines()
                        ? "The lines' impedance is unknown. Add line.capacitance or a line.impedance table to the kit, or measure a series resistor, and solve again."
                        : "This calibration measured no line, so it has no impedance of its own. Export another table.";
            }
        };
        require(calibration, SolvedStandards::nativeImpedance1, ifUnknown);
    }

    private static void standards(CsvWriter<Row> table, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::reflect,
                "This calibration solves for no standard: the kit defines them. Export another table.");
        PointTable.add(table, PointValue.REFLECT);
        if (calibration.gives(SolvedStandards::attenuator)) {
            PointTable.add(table, PointValue.ATTENUATOR);
        }
    }

    private static void require(Calibration calibration, Function<SolvedStandards, Complex> value, String otherwise) {
        if (!calibration.gives(value)) {
            throw new InputException(otherwise);
        }
    }
}
