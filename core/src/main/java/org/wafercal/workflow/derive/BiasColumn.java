package org.wafercal.workflow.derive;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.io.text.Decimals;
import org.wafercal.io.text.Text;
import org.wafercal.math.sweep.Median;

/**
 * What has one value for each sweep of a file: a variable, or a DC current.
 *
 * @param values blank where a sweep has none
 */
public record BiasColumn(String name, boolean isText, List<String> values) {
    /** A current that is read again at each frequency varies by less than this share. A gain varies by far more. */
    private static final double STEADY_WITHIN = 0.1;

    /** The variables, and then the currents. */
    public static List<BiasColumn> all(SweepFile file) {
        return Stream.concat(variables(file).stream(), currents(file).stream()).toList();
    }

    public static List<BiasColumn> variables(SweepFile file) {
        List<Variable> all = file.sweeps().stream()
                .flatMap(sweep -> sweep.variables().stream())
                .toList();
        return all.stream()
                .map(Variable::name)
                .distinct()
                .map(name -> new BiasColumn(
                        name,
                        all.stream()
                                .anyMatch(each -> each.isText() && each.name().equals(name)),
                        file.sweeps().stream()
                                .map(sweep -> sweep.variables().stream()
                                        .filter(each -> each.name().equals(name))
                                        .map(Variable::value)
                                        .findFirst()
                                        .orElse(""))
                                .toList()))
                .toList();
    }

    /** The medians of the real columns that do not depend on frequency. Only noise does that to a current that is off. */
    public static List<BiasColumn> currents(SweepFile file) {
        return file.sweeps().stream()
                .flatMap(sweep -> sweep.columns().keySet().stream().filter(name -> isSteady(sweep, name)))
                .distinct()
                .map(name -> new BiasColumn(
                        name,
                        false,
                        file.sweeps().stream()
                                .map(sweep -> Optional.ofNullable(
                                                sweep.columns().get(name))
                                        .map(column -> Text.exact(
                                                Median.of(sweep.grid().size(), column)))
                                        .orElse(""))
                                .toList()))
                .toList();
    }

    /** NaN where the sweep has none. */
    public double number(int sweep) {
        return Decimals.orNaN(values.get(sweep));
    }

    private static boolean isSteady(FileSweep sweep, String name) {
        DoubleSummaryStatistics range = IntStream.range(0, sweep.grid().size())
                .mapToDouble(Objects.requireNonNull(sweep.columns().get(name)))
                .summaryStatistics();
        return range.getMax() - range.getMin() <= STEADY_WITHIN * Math.abs(range.getAverage());
    }
}
