package org.wafercal.method.band;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.checks.MistakesCheck;
import org.wafercal.method.roots.Survey;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/**
 * Solves a band in two passes. The first surveys the widest usable sweep for roots, signs and fits, and checks nothing.
 * The second solves and checks the band alone with those, so that every finding and refusal is the band's own.
 *
 * @param survey the first pass
 * @param solve the second, with what it has to tell of the first
 */
public record BandSolve(BiConsumer<Readings, Survey> survey, BiFunction<Survey, List<Finding>, Calibration> solve) {
    /** A survey that makes this share of the band inconsistent has been led astray. Fewer are the band's own outliers. */
    private static final double MISLED = 0.1;

    /** The calibration of the band, whose readings lie within the whole sweep. */
    public Calibration of(Kit kit, Readings band, Readings whole) {
        if (!WiderSweep.continues(band, whole)) {
            return alone("the files share no sweep outside it");
        }
        Band defined = defined(kit, band, Band.of(whole.grid()));
        Band own = Band.of(band.grid());
        // An analyser or a board gives out at the top, and the signs come from the bottom.
        List<FrequencyGrid> sweeps = Stream.of(defined.to(), own.to())
                .map(top -> whole.grid().between(defined.from(), top))
                .filter(grid -> grid.size() > band.grid().size())
                .distinct()
                .toList();
        String cause = sweeps.isEmpty()
                ? "the standards are not defined outside it"
                : "the measurements outside it do not agree with those within it";
        return firstSound(Stream.concat(
                        sweeps.stream().<Supplier<Calibration>>map(sweep -> () -> guided(band, whole, sweep)),
                        Stream.<Supplier<Calibration>>of(() -> alone(cause)))
                .toList());
    }

    /**
     * The mistakes that the sweep shows from its bottom to the top of the band. A bad contact shows best toward 0 Hz, and
     * spoils the band all the same.
     */
    public static List<Finding> mistakesBelow(Kit kit, Readings band, Function<Readings, Calibration> solve) {
        return band
                .wholeSweep()
                .filter(whole -> WiderSweep.continues(band, whole))
                .flatMap(whole -> {
                    FrequencyGrid sweep = whole.grid()
                            .between(
                                    defined(kit, band, Band.of(whole.grid())).from(),
                                    Band.of(band.grid()).to());
                    return sweep.size() > band.grid().size()
                            ? attempt(() -> solve.apply(WiderSweep.of(band, whole, sweep)))
                            : Optional.<Calibration>empty();
                })
                .filter(wider -> inconsistentShare(wider) <= MISLED && startsSoundly(wider))
                .stream()
                .flatMap(wider -> wider.findings().stream())
                .filter(MistakesCheck::namesACause)
                .toList();
    }

    /** The checks read a contact's loss from the lowest eighth of a sweep, where noise would pass for one. */
    private static boolean startsSoundly(Calibration calibration) {
        List<Quality.Status> judged = Lists.of(calibration.grid().size(), calibration::status).stream()
                .filter(status -> status != Quality.Status.ILL_CONDITIONED && status != Quality.Status.UNSOLVED)
                .toList();
        List<Quality.Status> lowest = judged.subList(0, (judged.size() + 7) / 8);
        return Collections.frequency(lowest, Quality.Status.INCONSISTENT) <= MISLED * lowest.size();
    }

    /** A later way is taken only if it does clearly better. If all refuse, the last one says why. */
    private static Calibration firstSound(List<Supplier<Calibration>> ways) {
        Supplier<Calibration> best = ways.get(ways.size() - 1);
        double toBeat = Double.POSITIVE_INFINITY;
        for (Supplier<Calibration> way : ways) {
            Optional<Calibration> solved = attempt(way);
            double share = solved.map(BandSolve::inconsistentShare).orElse(Double.POSITIVE_INFINITY);
            if (share < toBeat) {
                if (share <= MISLED) {
                    return solved.orElseThrow();
                }
                best = way;
                toBeat = share - MISLED;
            }
        }
        // It is solved again, because the uncertainty's trials hold the decisions of the last solve.
        return best.get();
    }

    private Calibration alone(String cause) {
        return solve.apply(Survey.none(), List.of(FindingKind.SOLVED_ON_BAND_ALONE.of("roots, signs and fits", cause)));
    }

    private Calibration guided(Readings band, Readings whole, FrequencyGrid sweep) {
        Survey found = Survey.forBand(
                sweep.indexOf(band.grid().hertz(0)).orElseThrow(),
                band.grid().size(),
                sweep.size() == whole.grid().size());
        try {
            survey.accept(WiderSweep.of(band, whole, sweep), found);
        } catch (InputException stopped) {
            // What it decided until then stands. If the band cannot be solved either, its own solve says why.
            if (found.isEmpty()) {
                throw stopped;
            }
        }
        found.finish();
        return solve.apply(found, List.of());
    }

    /** The part of a sweep for which every standard that is defined by data has some. */
    private static Band defined(Kit kit, Readings band, Band sweep) {
        Band own = Band.of(band.grid());
        List<Band> covered = Stream.concat(
                        Stream.of(sweep),
                        band.standards().keySet().stream()
                                .flatMap(id -> kit.standard(id).tabulated().stream())
                                .flatMap(standard -> standard.data().stream())
                                .map(data -> Band.of(data.network().grid())))
                .toList();
        return new Band(
                Math.min(
                        own.from(),
                        covered.stream().mapToDouble(Band::from).max().orElseThrow()),
                Math.max(own.to(), covered.stream().mapToDouble(Band::to).min().orElseThrow()));
    }

    private static double inconsistentShare(Calibration calibration) {
        return calibration.count(Quality.Status.INCONSISTENT)
                / (double) calibration.grid().size();
    }

    private static Optional<Calibration> attempt(Supplier<Calibration> solve) {
        try {
            return Optional.of(solve.get());
        } catch (InputException refused) {
            return Optional.empty();
        }
    }
}
