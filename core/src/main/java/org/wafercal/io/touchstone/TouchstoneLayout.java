package org.wafercal.io.touchstone;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each parameter stands in a Touchstone row.
 *
 * @param byColumn whether S21 comes before S12, as is usual for two ports only
 */
record TouchstoneLayout(int ports, Shape shape, boolean byColumn) {
    enum Shape {
        FULL,
        LOWER,
        UPPER
    }

    int columns() {
        return 1 + (shape == Shape.FULL ? 2 * ports * ports : ports * (ports + 1));
    }

    /** The column of the frequency, and then the two of each parameter among these ports, row by row. */
    int[] columnsOf(List<Integer> chosen) {
        IntStream.Builder columns = IntStream.builder().add(0);
        for (int row : chosen) {
            for (int column : chosen) {
                int pair = pair(row - 1, column - 1);
                columns.add(2 * pair + 1).add(2 * pair + 2);
            }
        }
        return columns.build().toArray();
    }

    private int pair(int row, int column) {
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        return switch (shape) {
            case FULL -> byColumn ? column * ports + row : row * ports + column;
            case LOWER -> high * (high + 1) / 2 + low;
            case UPPER -> low * ports - low * (low - 1) / 2 + high - low;
        };
    }
}
