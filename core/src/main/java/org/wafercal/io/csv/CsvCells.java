package org.wafercal.io.csv;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.wafercal.io.text.Decimals;
import org.wafercal.io.text.Text;

/**
 * Walks through a table that {@link CsvWriter} wrote, or another in strict RFC 4180. A quoted cell may hold line
 * breaks. Damage is reported by an {@link IllegalArgumentException}.
 */
public final class CsvCells {
    private final byte[] bytes;
    private final Decimals decimals = new Decimals();
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /** Where each cell of the row starts, and where one more would. */
    private int[] starts = new int[64];

    private int cells;
    private int next;

    /** Reads the header. */
    public CsvCells(byte[] table) {
        bytes = Text.narrow(table);
        next = Text.markLength(bytes);
        for (int count = nextRow() ? cells : 0, cell = 0; cell < count; cell++) {
            columns.put(text(cell), cell);
        }
    }

    public Set<String> headings() {
        return columns.keySet();
    }

    public boolean nextRow() {
        cells = 0;
        starts[0] = next;
        boolean quoted = false;
        for (int at = next; next < bytes.length; at++) {
            byte b = at < bytes.length ? bytes[at] : (byte) '\n';
            if (b > ',') {
                continue;
            }
            quoted = at < bytes.length && quoted != (b == '"');
            if (!quoted && (b == ',' || b == '\n' || b == '\r')) {
                starts = cells + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
                starts[++cells] = at + 1;
                if (b != ',') {
                    next = at + (b == '\r' && at + 1 < bytes.length && bytes[at + 1] == '\n' ? 2 : 1);
                    return true;
                }
            }
        }
        return false;
    }

    public boolean has(String heading) {
        return columns.getOrDefault(heading, cells) < cells;
    }

    public String text(String heading) {
        return text(column(heading));
    }

    public double number(String heading) {
        int cell = column(heading);
        double value = decimals.parse(bytes, starts[cell], starts[cell + 1] - 1, 0);
        return Double.isNaN(value) ? Double.parseDouble(text(cell)) : value;
    }

    private int column(String heading) {
        int cell = columns.getOrDefault(heading, cells);
        if (cell >= cells) {
            throw new IllegalArgumentException("The row lacks " + heading);
        }
        return cell;
    }

    private String text(int cell) {
        String text = new String(bytes, starts[cell], starts[cell + 1] - 1 - starts[cell], StandardCharsets.UTF_8);
        return text.length() > 1 && text.startsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }
}
