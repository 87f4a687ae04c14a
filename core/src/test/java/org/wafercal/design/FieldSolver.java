package org.wafercal.design;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** Laplace's equation on half the cross-section of a coplanar line, by finite differences on a graded mesh. */
final class FieldSolver {
    private static final double VACUUM_PERMITTIVITY = 8.8541878128e-12;
    /** Each cell is this much larger than its neighbour toward the nearest edge. */
    private static final double GROWTH = 1.3;

    private FieldSolver() {}

    /** In F/m, from the field's energy. The substrate and the grounds must be finite. */
    static double capacitance(CoplanarLine line, double permittivity) {
        // Richardson's extrapolation: cells twice as large leave four times the error.
        return (4 * onMesh(line, permittivity, 1) - onMesh(line, permittivity, 2)) / 3;
    }

    private static double onMesh(CoplanarLine line, double permittivity, int coarseness) {
        double growth = Math.pow(GROWTH, coarseness);
        double a = line.width() / 2;
        double b = a + line.gap();
        double c = b + line.groundWidth().orElseThrow();
        double h = line.height().orElseThrow();
        double far = 30 * Math.max(c, h);
        double finest = Math.min(a, line.gap()) * coarseness * coarseness / 500;
        double[] x = mesh(finest, growth, 0, far, a, b, c);
        double[] y = mesh(finest, growth, -far, far, 0, -h);
        int n = y.length;
        // The conductance from each node to the next in y and in x, as a band of a symmetric matrix.
        double[][] band = new double[x.length * n][n + 1];
        for (int i = 0; i + 1 < x.length; i++) {
            for (int j = 0; j + 1 < n; j++) {
                double relative = y[j] >= -h && y[j] < 0 ? permittivity : 1;
                double aspect = (x[i + 1] - x[i]) / (y[j + 1] - y[j]);
                int node = i * n + j;
                join(band, node, 1, relative * aspect / 2);
                join(band, node + n, 1, relative * aspect / 2);
                join(band, node, n, relative / aspect / 2);
                join(band, node + 1, n, relative / aspect / 2);
            }
        }
        return 2 * VACUUM_PERMITTIVITY * between(band, x, Arrays.binarySearch(y, 0.0), n, a, b, c);
    }

    /** Ties the strip to a terminal and the ground to zero, and eliminates every node: the terminal's admittance is left. */
    private static double between(double[][] band, double[] x, int surface, int n, double a, double b, double c) {
        double tie = 1e8;
        double[] terminal = new double[band.length];
        double admittance = 0;
        for (int i = 0; i < x.length; i++) {
            band[i * n + surface][0] += x[i] <= a || (x[i] >= b && x[i] <= c) ? tie : 0;
            terminal[i * n + surface] = x[i] <= a ? -tie : 0;
            admittance += x[i] <= a ? tie : 0;
        }
        double[] shifted = new double[n + 1];
        for (int node = 0; node < band.length; node++) {
            double[] row = band[node];
            admittance -= terminal[node] * terminal[node] / row[0];
            for (int p = 1; p <= n && node + p < band.length; p++) {
                double factor = row[p] / row[0];
                terminal[node + p] -= factor * terminal[node];
                // With one index for both arrays, the compiler can vectorise the loop.
                System.arraycopy(row, p, shifted, 0, n + 1 - p);
                double[] later = band[node + p];
                for (int q = 0; q <= n - p; q++) {
                    later[q] -= factor * shifted[q];
                }
            }
        }
        return admittance;
    }

    private static void join(double[][] band, int node, int step, double conductance) {
        band[node][0] += conductance;
        band[node + step][0] += conductance;
        band[node][step] -= conductance;
    }

    private static double[] mesh(double finest, double growth, double from, double to, double... edges) {
        TreeSet<Double> nodes = new TreeSet<>(List.of(from, to));
        for (double edge : edges) {
            nodes.add(edge);
            for (double distance = finest; distance < to - from; distance = distance * growth + finest) {
                for (double node : new double[] {edge - distance, edge + distance}) {
                    double own = distance;
                    if (node > from
                            && node < to
                            && DoubleStream.of(edges)
                                    .allMatch(other -> other == edge || Math.abs(node - other) > own * 1.01)) {
                        nodes.add(node);
                    }
                }
            }
        }
        return nodes.stream().mapToDouble(node -> node).toArray();
    }
}
