package org.wafercal.uncertainty;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/**
 * The standard uncertainty of sums of real functions of one device's S-matrices. A file may have a hundred such devices,
 * so each keeps no derivatives, which take tens of kilobytes at each frequency. Safe for any thread.
 */
final class SumsOverSweep implements ToDoubleFunction<Map<Integer, ToDoubleFunction<Matrix2>>> {
    private static final int PARTS = UncertainNetwork.PARTS;

    private final LinearUncertainty linear;
    private final DeviceOnGrid device;
    private final Network result;

    /** Those that were needed so far. A table asks for many quantities at each frequency. */
    private final AtomicReferenceArray<double[]> covariances;

    SumsOverSweep(LinearUncertainty linear, DeviceOnGrid device) {
        this.linear = linear;
        this.device = device;
        result = linear.dummies.removedFrom(device);
        covariances = new AtomicReferenceArray<>(device.points.length);
    }

    @Override
    public double applyAsDouble(Map<Integer, ToDoubleFunction<Matrix2>> terms) {
        Map<Integer, double[]> gradients = new TreeMap<>();
        terms.forEach((n, term) -> gradients.put(n, RealVectors.gradient(term, result.s(n))));
        double variance = gradients.size() == 1
                ? atOnePoint(gradients.entrySet().iterator().next())
                : overSeveral(gradients);
        return Math.sqrt(Math.max(0, variance));
    }

    private double atOnePoint(Map.Entry<Integer, double[]> gradient) {
        int n = gradient.getKey();
        if (covariances.get(n) == null) {
            covariances.set(n, covariance(response(n, UnaryOperator.identity()), PARTS));
        }
        double[] weights = new double[PARTS * PARTS];
        RealVectors.addSquare(weights, gradient.getValue(), 1);
        return RealVectors.dot(weights, covariances.get(n));
    }

    private double overSeveral(Map<Integer, double[]> gradients) {
        return gradients.entrySet().stream()
                .map(each -> response(each.getKey(), change -> new double[] {RealVectors.dot(each.getValue(), change)}))
                .reduce(PointResponse::include)
                .map(sum -> covariance(sum, 1)[0])
                .orElse(0.0);
    }

    private PointResponse response(int n, UnaryOperator<double[]> ofResult) {
        int point = device.points[n];
        linear.calibration.ofReadings.keySet().forEach(standard -> standard.remember(point));
        return PointResponse.of(linear.calibration, device, linear.dummies, point, ofResult);
    }

    private double[] covariance(PointResponse response, int size) {
        return RealVectors.sum(
                size * size, response.covariances(linear.parameterCovariances).values());
    }
}
