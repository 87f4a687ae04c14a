package org.wafercal.workflow;

import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Interpolation;
import org.wafercal.calibration.Readings;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.Recipe;
import org.wafercal.method.HeldSolver;
import org.wafercal.method.Solver;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Problem;

/** All that a recipe's raw files hold, whatever its band. */
final class WholeSweep {
    private final Optional<RawFiles> files;
    private final Optional<Readings> readings;

    /** Whether the files hold points that cannot be used. */
    private final boolean partial;

    private WholeSweep(Optional<RawFiles> files, boolean partial) {
        this.files = files;
        this.readings = files.map(RawFiles::readings);
        this.partial = partial;
    }

    /** Nothing, for a solve of the band alone. */
    static WholeSweep ignored() {
        return new WholeSweep(Optional.empty(), false);
    }

    /** Outside the band the files need not agree: the points that they share are taken. */
    static WholeSweep of(Recipe recipe, RawSource source) {
        if (recipe.band().equals(Recipe.Band.WHOLE)) {
            return ignored();
        }
        Recipe whole = recipe.withBand(Recipe.Band.WHOLE);
        return read(whole, source, false)
                .or(() -> read(whole.withDifferingGrids(DifferingGrids.COMMON_POINTS), source, true))
                .orElse(new WholeSweep(Optional.empty(), true));
    }

    private static Optional<WholeSweep> read(Recipe whole, RawSource source, boolean partial) {
        try {
            return Optional.of(new WholeSweep(Optional.of(new RawFiles(whole, source)), partial));
        } catch (InputException outsideTheBand) {
            return Optional.empty();
        }
    }

    /** The band's readings, with this as their evidence. The solver says so if none of it can be used. */
    Readings around(Readings band) {
        Readings whole = readings.orElse(band);
        return partial || !whole.grid().matches(band.grid()) ? band.withWholeSweep(whole) : band;
    }

    /**
     * The problem whose uncertainty is that of the band's calibration. Noise at any frequency moves a fit over the whole
     * sweep, so there it is the whole sweep's, with the result limited to the band.
     */
    Problem widened(Problem band) {
        if (readings.isEmpty() || band.readings().wholeSweep().isEmpty()) {
            return band;
        }
        HeldSolver solver = new HeldSolver(band.kit(), band.readings(), band.settings());
        if (solver.parameters().length == 0) {
            return band;
        }
        Readings whole =
                readings.orElseThrow().withResultBand(Band.of(band.readings().grid()));
        for (int port = 1; port <= 2; port++) {
            Optional<Network> fixture = band.readings().deembedded(port);
            if (fixture.isPresent()) {
                whole = whole.withDeembedded(
                        port, continued(fixture.get(), band.readings().grid(), whole.grid()));
            }
        }
        try {
            return agree(solver.nominal(), Solver.solve(band.kit(), whole, band.settings()))
                    ? files.orElseThrow().problem(band.kit(), whole)
                    : band;
        } catch (InputException fittedOnBandAlone) {
            return band;
        }
    }

    /** A fixture need not be known outside the band, where there is no result. */
    private static Network continued(Network fixture, FrequencyGrid band, FrequencyGrid whole) {
        Network within = Interpolation.onto(band, fixture, "The fixture", note -> {});
        return Network.twoPort(whole, i -> within.s(band.indexOf(whole.hertz(i)).orElse(0)))
                .labelled(within.referenceOhms(1), within.referenceOhms(2));
    }

    /** The same fit gives the same impedances to the last bit. */
    private static boolean agree(Calibration band, Calibration whole) {
        return IntStream.range(0, band.grid().size())
                .allMatch(i -> whole.grid().indexOf(band.grid().hertz(i)).stream()
                        .anyMatch(n -> band.points()
                                .get(i)
                                .standards()
                                .equals(whole.points().get(n).standards())));
    }
}
