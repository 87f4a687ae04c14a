package org.wafercal.report.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.wafercal.chart.paint.Scale;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.Text;
import org.wafercal.math.sweep.Lists;
import org.wafercal.workflow.derive.BiasColumn;
import org.wafercal.workflow.derive.SeveralFiles;

/** What tells the sweeps of a device apart: each variable and DC value that changes, by the title of its axis. */
public final class Biases {
    private static final String NUMBER = "Sweep number";
    private static final double TICK_ROOM = 60;

    /** The collector's or the drain's, with a title such as "ic (mA)". */
    private static final String OUTPUT_CURRENT = "(?i)\\|?i(c|d|ce|ds)\\b.*";

    private final Map<String, List<Double>> set;
    private final Map<String, List<Double>> measured;
    private final Map<String, List<String>> texts = new LinkedHashMap<>();
    private final List<BiasAxis> axes = new ArrayList<>();
    private final int size;

    public Biases(SweepFile file) {
        size = file.size();
        List<BiasColumn> variables = BiasColumn.variables(file);
        set = numbers(variables, file.header());
        measured = numbers(BiasColumn.currents(file), file.header());
        measured.keySet().removeAll(set.keySet());
        variables.stream()
                .filter(column -> column.isText() && changes(column.values()))
                .forEach(column -> texts.put(column.name(), column.values()));
        Map<String, List<?>> loops = new LinkedHashMap<>(texts);
        loops.putAll(set);
        BiConsumer<String, List<Double>> offer = (title, values) -> {
            axes.add(BiasAxis.of(new Scale(title, false, TICK_ROOM), values, loops));
            List<Double> magnitudes = values.stream().map(Math::abs).toList();
            if (title.matches("(?i).* \\(mA\\)|i[bcdegs]{1,2}") && changes(magnitudes)) {
                axes.add(BiasAxis.of(
                        new Scale(title.replaceFirst("^\\S+", "|$0|"), true, TICK_ROOM), magnitudes, loops));
            }
        };
        set.forEach(offer);
        measured.forEach(offer);
        offer.accept(NUMBER, Lists.of(size, n -> n + 1.0));
        axes.sort(Comparator.comparingInt(Biases::rank));
    }

    /** The usual one first: the output current on a logarithmic axis, or else the input voltage. */
    public List<BiasAxis> axes() {
        return List.copyOf(axes);
    }

    /** Such as "vb = 0.9 V, ic = 5.2 mA". */
    public String label(int sweep) {
        List<String> parts = new ArrayList<>();
        texts.forEach((name, values) -> {
            if (set.isEmpty() || !name.equals(SeveralFiles.FILE)) {
                parts.add(BiasAxis.stated(name, values.get(sweep)));
            }
        });
        set.forEach((title, values) -> parts.add(BiasAxis.stated(title, values.get(sweep))));
        measured.forEach((title, values) -> {
            if (title.matches(OUTPUT_CURRENT)) {
                parts.add(BiasAxis.stated(title, values.get(sweep)));
            }
        });
        return parts.isEmpty() ? "sweep " + (sweep + 1) : String.join(", ", parts);
    }

    private static int rank(BiasAxis axis) {
        String title = axis.scale().title();
        if (axis.scale().logarithmic() && title.matches(OUTPUT_CURRENT)) {
            return 0;
        }
        return title.matches("(?i)v[bg].*") ? 1 : title.equals(NUMBER) ? 3 : 2;
    }

    /** Those that every sweep has. Adding zero turns −0 into 0, which is the same step. */
    private Map<String, List<Double>> numbers(List<BiasColumn> columns, List<String> header) {
        Map<String, List<Double>> numbers = new LinkedHashMap<>();
        for (BiasColumn column : columns) {
            String title = title(column.name(), header);
            List<Double> values = Lists.of(size, n -> column.number(n) * (title.endsWith(" (mA)") ? 1e3 : 1) + 0.0);
            if (!column.isText() && changes(values) && values.stream().allMatch(Double::isFinite)) {
                numbers.put(title, values);
            }
        }
        return numbers;
    }

    /** No unit is guessed. An .mdm header states it as the mode V or I, and {@link SeveralFiles} in the name. */
    private static String title(String name, List<String> header) {
        for (String line : header) {
            if (line.strip().matches("(?i)" + Pattern.quote(name) + "\\h+[VI]\\h.*")) {
                return name + (Text.words(line).get(1).equalsIgnoreCase("V") ? " (V)" : " (mA)");
            }
        }
        return name.replaceFirst("^(v[a-z]{1,2})_v$", "$1 (V)").replaceFirst("^(i[a-z]{1,2})_a$", "$1 (mA)");
    }

    private static boolean changes(List<?> values) {
        return new HashSet<>(values).size() > 1;
    }
}
