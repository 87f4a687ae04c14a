package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** How an attenuator's model follows a change of its corrected reading at one frequency: dθ = (JᵀWJ)⁻¹·JᵀW·dy. */
final class FitSlopes {
    private static final double STEP = 1e-7;

    private final AttenuatorFit fit;

    /** From the parts of S at each fitted point to the model's parameters, or to that point's own row of a table. */
    private final List<RealMatrix> gains;

    FitSlopes(AttenuatorFit fit, Network corrected, int[] fitted) {
        this.fit = fit;
        Complex ohms = Complex.real(corrected.referenceOhms(1));
        UnaryOperator<double[]> observation =
                s -> observe(Parameters.reciprocal(Parameters.sToAbcd(RealVectors.matrix(s), ohms)));
        List<RealMatrix> observed =
                Lists.of(fitted.length, n -> jacobian(RealVectors.of(corrected.s(fitted[n])), observation));
        if (isTable()) {
            gains = observed;
            return;
        }
        double[] parameters = fit.model().parameters();
        List<RealMatrix> weighted = new ArrayList<>();
        RealMatrix normal = MatrixUtils.createRealMatrix(parameters.length, parameters.length);
        for (int n : fitted) {
            double omega = corrected.grid().omega(n);
            double weight = fit.measured().points().get(n).weight();
            RealMatrix predicted =
                    jacobian(parameters, moved -> predict(fit.model().withParameters(moved), omega));
            weighted.add(predicted.transpose().scalarMultiply(Math.pow(weight, 2)));
            normal = normal.add(weighted.get(weighted.size() - 1).multiply(predicted));
        }
        RealMatrix inverse = new SingularValueDecomposition(normal).getSolver().getInverse();
        gains = Lists.of(fitted.length, n -> inverse.multiply(weighted.get(n)).multiply(observed.get(n)));
    }

    boolean isTable() {
        return fit.model().kind() == AttenuatorModel.Kind.TABLE;
    }

    /** Of a change at the n-th fitted point. */
    double[] effect(int n, double[] change) {
        return gains.get(n).operate(change);
    }

    /** What the fit compares: a circuit's S-parameters, or else Z_in and Z_out. */
    private double[] observe(Matrix2 abcd) {
        return fit.model().kind() == AttenuatorModel.Kind.CIRCUIT
                ? RealVectors.of(Parameters.abcdToS(abcd, Complex.real(50)))
                : parts(IterativeImpedances.of(abcd));
    }

    private double[] predict(AttenuatorModel model, double omega) {
        return model instanceof TeeCircuit circuit ? observe(circuit.abcd(omega)) : parts(model.impedances(omega));
    }

    private static double[] parts(IterativeImpedances impedances) {
        return Complex.parts(List.of(impedances.input(), impedances.output()));
    }

    private static RealMatrix jacobian(double[] at, UnaryOperator<double[]> function) {
        double[] value = function.apply(at);
        RealMatrix slopes = MatrixUtils.createRealMatrix(value.length, at.length);
        for (int n = 0; n < at.length; n++) {
            double[] moved = at.clone();
            double step = STEP * Math.max(1, Math.abs(at[n]));
            moved[n] += step;
            slopes.setColumn(n, RealVectors.slope(function.apply(moved), value, step));
        }
        return slopes;
    }
}
