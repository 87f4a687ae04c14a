package org.wafercal.report.device;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.sweep.Lists;
import org.wafercal.support.Numbers;

/**
 * A quantity to plot a device's sweeps over, and the curves that they then make.
 *
 * @param values of each sweep. A logarithmic axis has their magnitudes, since a p-type device's currents are negative
 * @param curves together they hold each sweep once
 */
public record BiasAxis(Scale scale, List<Double> values, List<BiasCurve> curves) {

    /**
     * The sweeps along which one bias changes, by rising value.
     *
     * @param name the values of the other variables, or nothing if it is the only curve
     */
    public record BiasCurve(String name, List<Integer> sweeps) {}

    /** As a list offers it, and as a page stores it. */
    public String name() {
        return scale.title() + (scale.logarithmic() ? ", logarithmic" : "");
    }

    public int curveOf(int sweep) {
        return IntStream.range(0, curves.size())
                .filter(n -> curves.get(n).sweeps.contains(sweep))
                .findFirst()
                .orElseThrow();
    }

    /** The sweep of a curve whose value is nearest to that of another sweep. */
    public int nearest(int curve, int sweep) {
        return Collections.min(
                curves.get(curve).sweeps,
                Comparator.comparingDouble(other -> Math.abs(values.get(other) - values.get(sweep))));
    }

    /** Whether the axis has a place for it, which a logarithmic one lacks for zero. */
    boolean shows(int sweep) {
        return Double.isFinite(scale.position(values.get(sweep)));
    }

    Abscissa.Steps abscissa() {
        return new Abscissa.Steps(
                scale,
                IntStream.range(0, values.size())
                        .filter(this::shows)
                        .mapToObj(values::get)
                        .distinct()
                        .sorted()
                        .toList());
    }

    BiasAxis onlyCurveOf(int sweep) {
        return new BiasAxis(scale, values, List.of(curves.get(curveOf(sweep))));
    }

    /** The variable that runs along the curves is the one that moves the quantity most while the others are held. It is a number if it can be. */
    static BiasAxis of(Scale scale, List<Double> values, Map<String, List<?>> variables) {
        ToDoubleFunction<List<BiasCurve>> reach = curves -> curves.stream()
                .mapToDouble(curve ->
                        values.get(curve.sweeps.get(curve.sweeps.size() - 1)) - values.get(curve.sweeps.get(0)))
                .average()
                .orElse(0);
        boolean hasNumbers = variables.values().stream().anyMatch(each -> each.get(0) instanceof Double);
        return new BiasAxis(
                scale,
                values,
                variables.values().stream()
                        .filter(running -> !hasNumbers || running.get(0) instanceof Double)
                        .map(running -> curves(values, held(variables, running)))
                        .max(Comparator.comparingDouble(reach))
                        .orElseGet(() -> curves(values, Map.of())));
    }

    /** Those whose values recur, but for any that only follows the running one, as a synchronised source does. */
    private static Map<String, List<?>> held(Map<String, List<?>> variables, List<?> running) {
        int sweeps = running.size();
        Map<String, List<?>> held = new LinkedHashMap<>(variables);
        held.values()
                .removeIf(other -> distinct(other) == sweeps
                        || (distinct(running) < sweeps
                                && distinct(Lists.of(sweeps, n -> List.of(running.get(n), other.get(n))))
                                        == distinct(running)));
        return held;
    }

    /** A value that comes again, as in a sweep up and down, goes into a further curve. */
    private static List<BiasCurve> curves(List<Double> values, Map<String, List<?>> held) {
        Map<String, List<Integer>> curves = new LinkedHashMap<>();
        Map<List<?>, Integer> seen = new HashMap<>();
        for (int n = 0; n < values.size(); n++) {
            List<String> parts = new ArrayList<>();
            for (Map.Entry<String, List<?>> variable : held.entrySet()) {
                parts.add(stated(variable.getKey(), variable.getValue().get(n)));
            }
            int turn = seen.merge(List.of(List.copyOf(parts), values.get(n)), 1, Integer::sum);
            if (turn > 1) {
                parts.add("repeat " + (turn - 1));
            }
            curves.computeIfAbsent(String.join(", ", parts), name -> new ArrayList<>())
                    .add(n);
        }
        return curves.entrySet().stream()
                .map(curve -> new BiasCurve(
                        curve.getKey(),
                        curve.getValue().stream()
                                .sorted(Comparator.comparing(values::get))
                                .toList()))
                .toList();
    }

    /** Such as "vc = 1.2 V". */
    static String stated(String title, Object value) {
        return value instanceof Double number
                ? title.replaceFirst(" \\(.*", "") + " = " + Numbers.reading(number)
                        + Scale.ofValues(title, false).unitSuffix()
                : title + " = " + value;
    }

    private static int distinct(List<?> values) {
        return new HashSet<>(values).size();
    }
}
