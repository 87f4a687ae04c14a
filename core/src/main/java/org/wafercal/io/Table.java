package org.wafercal.io;

import java.util.Locale;
import java.util.function.Function;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.kit.Standard;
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
        CsvColumns columns = new CsvColumns(calibration);
        CsvColumns filled = switch (this) {
            case ERROR_TERMS -> errorTerms(columns, calibration);
            case PROPAGATION -> propagation(columns, calibration);
            case IMPEDANCE -> impedance(columns, calibration);
            case QUALITY -> PointTable.quality(columns);
            case STANDARDS -> standards(columns, calibration);
        };
        return filled.real("flagged", (point, omega) -> point.quality().status() == Quality.Status.GOOD ? 0.0 : 1.0)
                .real("simulated", (point, omega) -> file.isSimulated() ? 1.0 : 0.0)
                .toBytes();
    }

    private static CsvColumns errorTerms(CsvColumns columns, Calibration calibration) {
        if (calibration.onlyPort().isPresent()) {
            return calibration.onlyPort().getAsInt() == 1
                    ? port(columns, "f", point -> point.terms().port1())
                    : port(columns, "r", point -> point.terms().port2());
        }
        direction(columns, "f", TwelveTerms::forward);
        direction(columns, "r", TwelveTerms::reverse);
        return PointTable.switchTerms(columns);
    }

    private static void direction(
            CsvColumns columns, String suffix, Function<TwelveTerms, TwelveTerms.Direction> which) {
        Function<Calibration.Point, TwelveTerms.Direction> terms =
                point -> which.apply(point.terms().toTwelveTerms());
        port(columns, suffix, point -> terms.apply(point).source())
                .complex("el" + suffix, (point, omega) -> terms.apply(point).loadMatch())
                .complex("et" + suffix, (point, omega) -> terms.apply(point).transmissionTracking())
                .complex("ex" + suffix, (point, omega) -> terms.apply(point).isolation());
    }

    private static CsvColumns port(CsvColumns columns, String suffix, Function<Calibration.Point, PortTerms> terms) {
        return columns.complex(
                        "ed" + suffix, (point, omega) -> terms.apply(point).directivity())
                .complex("es" + suffix, (point, omega) -> terms.apply(point).sourceMatch())
                .complex("er" + suffix, (point, omega) -> terms.apply(point).reflectionTracking());
    }

    private static CsvColumns propagation(CsvColumns columns, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::gamma,
                "This calibration measured no line, so it has no propagation constant. Use trl, multiline-trl or lar-l.");
        return columns.complex("gamma", (point, omega) -> point.standards().gamma())
                .complex(
                        "eps_eff",
                        (point, omega) -> Propagation.effectivePermittivity(
                                point.standards().gamma(), omega))
                .real(
                        "loss_db_per_m",
                        (point, omega) ->
                                Propagation.lossDbPerMetre(point.standards().gamma()));
    }

    private static CsvColumns impedance(CsvColumns columns, Calibration calibration) {
        if (calibration.method().uses(Standard.Type.MATCH)) {
            require(
                    calibration,
                    SolvedStandards::nativeImpedance1,
                    "This calibration has no impedance of its own: the kit's definitions set it. Export another table.");
            return columns.complex(
                            "z_match1", (point, omega) -> point.standards().nativeImpedance1())
                    .complex("z_match2", (point, omega) -> point.standards().nativeImpedance2());
        }
        if (calibration.method().uses(Standard.Type.ATTENUATOR)) {
            require(
                    calibration,
                    SolvedStandards::nativeImpedance1,
                    "The attenuator's impedance is unknown in ohms. Give the kit its model and line.capacitance, and solve again.");
            return columns.complex("z_in", (point, omega) -> point.standards().nativeImpedance1())
                    .complex("z_out", (point, omega) -> point.standards().nativeImpedance2());
        }
        require(
                calibration,
                SolvedStandards::nativeImpedance1,
                "The lines' impedance is unknown. Add line.capacitance to the kit, and solve again.");
        return columns.complex("zc", (point, omega) -> point.standards().nativeImpedance1());
    }

    private static CsvColumns standards(CsvColumns columns, Calibration calibration) {
        require(
                calibration,
                SolvedStandards::reflect,
                "This calibration solves for no standard: the kit defines them. Export another table.");
        columns.complex("reflect", (point, omega) -> point.standards().reflect());
        return calibration.gives(SolvedStandards::attenuator)
                ? columns.complex(
                        "attenuator", (point, omega) -> point.standards().attenuator())
                : columns;
    }

    private static void require(Calibration calibration, Function<SolvedStandards, Complex> value, String otherwise) {
        if (!calibration.gives(value)) {
            throw new InputException(otherwise);
        }
    }
}
