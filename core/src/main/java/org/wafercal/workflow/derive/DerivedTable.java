package org.wafercal.workflow.derive;

import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.pads.ChainResult;

/** One CSV table with the rows of every sweep of a device in turn. */
final class DerivedTable {
    /** Keeps the column of another sweep's finding, and leaves it at 0. */
    private static final List<Band> NOWHERE = List.of(new Band(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));

    interface Cell {
        double at(int sweep, int point);
    }

    private interface Column {
        void addTo(CsvWriter<Integer> table, int sweep);
    }

    private final ChainResult result;
    private final Map<String, Column> columns = new LinkedHashMap<>();

    DerivedTable(ChainResult result) {
        this.result = result;
    }

    DerivedTable real(String name, Cell cell) {
        columns.put(name, (table, sweep) -> table.real(name, i -> cell.at(sweep, i)));
        return this;
    }

    /** Adds the sweep's number and these columns. A name that the table needs itself gains a prefix. */
    DerivedTable bias(List<BiasColumn> bias) {
        real("sweep", (sweep, i) -> DeviceState.number(result, sweep));
        for (BiasColumn column : bias) {
            String name = free(column.name());
            if (column.isText()) {
                columns.put(
                        name,
                        (table, sweep) -> table.text(name, i -> column.values().get(sweep)));
            } else {
                real(name, (sweep, i) -> column.number(sweep));
            }
        }
        return this;
    }

    /** @param flagged 1 or 0 */
    byte[] toBytes(IntFunction<FrequencyGrid> grid, Cell flagged, IntFunction<List<Finding>> findings) {
        double simulated = result.isSimulated() ? 1 : 0;
        real("flagged", flagged).real("simulated", (sweep, i) -> simulated);
        List<List<Finding>> own = Lists.of(result.sweeps().size(), findings);
        Set<String> headings = new HashSet<>();
        List<Finding> placeholders = own.stream()
                .flatMap(List::stream)
                .filter(finding -> headings.add(finding.severity() + finding.code()))
                .map(finding -> Inheritance.changed(finding, "", NOWHERE))
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int n = 0; n < own.size(); n++) {
            int sweep = n;
            CsvWriter<Integer> table = new CsvWriter<>(grid.apply(n), i -> i);
            columns.values().forEach(column -> column.addTo(table, sweep));
            byte[] rows =
                    table.findings(Inheritance.joined(placeholders, own.get(n))).toBytes();
            int start = 0;
            while (n > 0 && rows[start++] != '\n') {
                // Only the first sweep keeps its header.
            }
            out.write(rows, start, rows.length - start);
        }
        return out.toByteArray();
    }

    private String free(String name) {
        boolean taken =
                columns.containsKey(name) || name.matches("frequency_hz|flagged|simulated|verdict|(caution|fault):.*");
        return taken ? free("var_" + name) : name;
    }
}
