package org.wafercal.workflow.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.calibration.points.PointValue;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.kit.shared.Words;

/** The tables that need a general fit to be solved again. */
public enum FitTable {
    FIT,
    STANDARDS,
    COVARIANCE;

    /** The name on the command line. */
    public String id() {
        return Words.id(this);
    }

    /** The table as CSV. */
    public byte[] toCsv(FitStudy study) {
        Calibration calibration = study.file().calibration();
        CsvWriter<Integer> table = new CsvWriter<>(calibration.grid(), i -> i);
        switch (this) {
            case FIT -> fit(table, study);
            case STANDARDS -> standards(table, study);
            case COVARIANCE -> covariance(table, study);
        }
        return table.real("flagged", i -> calibration.status(i) == Quality.Status.GOOD ? 0 : 1)
                .real("simulated", i -> study.file().isSimulated() ? 1 : 0)
                .findings(calibration.findings())
                .toBytes();
    }

    private static void fit(CsvWriter<Integer> table, FitStudy study) {
        FitStatistics statistics = study.statistics();
        boolean estimated = study.hasEstimatedWeights();
        table.real("reduced_chi_squared", study::misfit)
                .real("degrees_of_freedom", i -> statistics.freedom())
                .real("weights_stated", i -> statistics.hasStatedWeights() ? 1 : 0)
                .real("weights_estimated", i -> estimated ? 1 : 0);
        statistics.standards().forEach(id -> table.real("score_" + id, i -> study.score(id, i)));
        statistics.standards().forEach(id -> table.real("median_score_" + id, i -> study.medianScore(id)));
    }

    private static void standards(CsvWriter<Integer> table, FitStudy study) {
        for (String id : study.statistics().standards()) {
            study.solved(id)
                    .forEach((name, value) -> table.complex(id + "_" + name.toLowerCase(Locale.ROOT), value::apply));
        }
        table.real("relative_to_lines", i -> study.statistics().inLineImpedance() ? 1 : 0);
    }

    private static void covariance(CsvWriter<Integer> table, FitStudy study) {
        study.lackOfCovariance().ifPresent(lack -> {
            throw new InputException(lack);
        });
        List<Calibration.Point> points = study.file().calibration().points();
        List<String> parts = new ArrayList<>();
        for (PointValue term : FitStatistics.TERMS) {
            table.complex(
                    term.column,
                    i -> term.of(points.get(i).terms(), points.get(i).standards()));
            parts.addAll(List.of(term.column + "_re", term.column + "_im"));
        }
        IntStream.range(0, parts.size())
                .forEach(n -> table.real("u_" + parts.get(n), i -> Math.sqrt(study.covariance(n, n, i))));
        IntStream.range(0, parts.size())
                .forEach(row -> IntStream.range(row, parts.size())
                        .forEach(column -> table.real(
                                "cov_" + parts.get(row) + "_" + parts.get(column),
                                i -> study.covariance(row, column, i))));
    }
}
