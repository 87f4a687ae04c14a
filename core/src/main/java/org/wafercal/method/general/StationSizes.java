package org.wafercal.method.general;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/**
 * Estimates the sizes of the station's sources from the residuals of a fit. Each pass multiplies a source's variance by
 * Σ rᵀ·C·r / Σ tr((I − H_ii)·C), with r a standard's whitened residuals and C the source's whitened covariance.
 */
final class StationSizes {
    private static final List<UncertaintySource> SOURCES = StationProfile.SOURCES;

    /** By then the sizes that matter change by under 1 % a pass. */
    static final int PASSES = 16;

    /** Data without noise would take the sizes down to rounding, where no step can lower χ². */
    private static final double SMALLEST = 1e-6;

    /** A point that scatters more than twice as much as its neighbours is left to {@link LocalScatter}. */
    private static final double OUTLIER = 4;

    /** The scale follows the scatter in up to this many bands, of at least as many points. */
    private static final int BANDS = 8;

    private static final int PASSES_WITH_SCALE = 3;

    /** Contacts are common to the sweep, so a band can be quiet by chance. */
    private static final double LEAST_FACTOR = 0.5;

    private StationSizes() {}

    /**
     * Where the search starts: each source of an ordinary station reflects 0.001 at the top of the sweep. A stray
     * capacitance or resistance is left to the others. As a source of its own, the first made real kits predict a line
     * worse, and the second hid a wrong match.
     */
    static double[] ordinary(double hertz, double tracking) {
        double omega = 2 * Math.PI * hertz;
        return SOURCES.stream()
                .mapToDouble(source -> 1e-3
                        * switch (source) {
                            case NOISE -> tracking;
                            case CONTACT, CONTACT_RESISTANCE -> 0;
                            case CONTACT_REFLECTION -> 1e9 / hertz;
                            case PLACEMENT -> Propagation.SPEED_OF_LIGHT / omega;
                            default -> 1;
                        })
                .toArray();
    }

    /** Where too little is spare to tell the sources apart, they keep their proportions and share one factor. */
    static double[] rescaled(double[] sizes, FitModel model, List<PointFit> sample) {
        double factor = model.freedom() == 0
                ? 1
                : Math.sqrt(Median.of(sample.stream().mapToDouble(fit -> fit.step().chiSquared / model.freedom())));
        return DoubleStream.of(sizes)
                .map(size -> size * Math.max(SMALLEST, factor))
                .toArray();
    }

    /** @param sample fitted points, spread evenly over the sweep */
    static StationProfile estimate(
            FitModel model,
            List<PointFit> sample,
            double[] start,
            List<FitWeights.Expected> inductances,
            Runnable afterPass) {
        List<String> ids =
                model.standards.stream().map(each -> each.measured.id()).toList();
        double[] sizes = start.clone();
        int bands = Math.max(1, Math.min(BANDS, sample.size() / BANDS));
        double[] factors = DoubleStream.generate(() -> 1).limit(bands).toArray();
        for (int pass = 0; pass < PASSES; pass++) {
            StationProfile now = profile(model, sample, sizes, factors, ids);
            List<Sums> sums = sample.parallelStream()
                    .map(fit -> sums(model, fit.reweighted(model, at(now, model.grid.hertz(fit.point())), inductances)))
                    .toList();
            double[] found = new double[sizes.length];
            double[] expected = new double[sizes.length];
            double[] misfits = new double[bands];
            for (int band = 0; band < bands; band++) {
                List<Sums> within = sums.subList(band * sums.size() / bands, (band + 1) * sums.size() / bands);
                double most = OUTLIER * Math.max(1, Median.of(within.stream().mapToDouble(Sums::misfit)));
                List<Sums> usual =
                        within.stream().filter(each -> each.misfit <= most).toList();
                misfits[band] =
                        usual.stream().mapToDouble(Sums::misfit).average().orElse(1);
                for (Sums each : usual) {
                    for (int n = 0; n < sizes.length; n++) {
                        found[n] += each.found[n];
                        expected[n] += each.expected[n];
                    }
                }
            }
            for (int n = 0; n < sizes.length; n++) {
                sizes[n] = Math.max(
                        SMALLEST * start[n],
                        expected[n] > 0 && found[n] > 0 ? sizes[n] * Math.sqrt(found[n] / expected[n]) : 0);
            }
            // The sources explain what they can first, and the scale only what they leave.
            if (pass >= PASSES - PASSES_WITH_SCALE) {
                double mean = Arrays.stream(misfits).average().orElseThrow();
                Arrays.setAll(
                        factors,
                        band -> mean > 0 ? Math.max(LEAST_FACTOR, factors[band] * Math.sqrt(misfits[band] / mean)) : 1);
            }
            afterPass.run();
        }
        return profile(model, sample, sizes, factors, ids);
    }

    /** In the order of {@link StationProfile#SOURCES}. */
    static double[] at(StationProfile profile, double hertz) {
        return SOURCES.stream()
                .mapToDouble(source -> profile.size(source, hertz))
                .toArray();
    }

    /** @param misfit χ²/ν */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sums(double[] found, double[] expected, double misfit) {}

    private static Sums sums(FitModel model, PointFit fit) {
        double[] found = new double[SOURCES.size()];
        double[] expected = new double[SOURCES.size()];
        for (int n = 0; n < model.standards.size(); n++) {
            FitStandard standard = model.standards.get(n);
            DMatrixRMaj whitener = fit.weights().of(standard);
            DMatrixRMaj weighted =
                    CommonOps_DDRM.multTransA(whitener, fit.step().residuals(standard), null);
            DMatrixRMaj spare = CommonOps_DDRM.multTransA(
                    whitener, CommonOps_DDRM.mult(fit.step().spare(standard), whitener, null), null);
            for (int source = 0; source < found.length; source++) {
                DMatrixRMaj covariance = fit.scatter().get(n).of(source);
                found[source] += VectorVectorMult_DDRM.innerProdA(weighted, covariance, weighted);
                expected[source] += VectorVectorMult_DDRM.innerProd(spare, covariance);
            }
        }
        return new Sums(found, expected, fit.step().chiSquared / model.freedom());
    }

    /** Each band's factor stands at its middle, and the ends of the sweep take those of the outer bands. */
    private static StationProfile profile(
            FitModel model, List<PointFit> sample, double[] sizes, double[] factors, List<String> ids) {
        NavigableMap<Double, Complex> scale = new TreeMap<>();
        for (int band = 0; band < factors.length; band++) {
            scale.put(
                    model.grid.hertz(sample.get((2 * band + 1) * sample.size() / (2 * factors.length))
                            .point()),
                    Complex.real(factors[band]));
        }
        scale.put(model.grid.hertz(0), Complex.real(factors[0]));
        scale.put(model.grid.hertz(model.grid.size() - 1), Complex.real(factors[factors.length - 1]));
        return new StationProfile(
                SOURCES.stream()
                        .filter(source -> sizes[SOURCES.indexOf(source)] > 0)
                        .collect(Collectors.toMap(source -> source, source -> sizes[SOURCES.indexOf(source)])),
                new Curve(
                        FrequencyGrid.of(scale.keySet().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()),
                        List.copyOf(scale.values())),
                model.freedom(),
                ids,
                Optional.empty());
    }
}
