package org.wafercal.workflow.propose;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.analysis.RawTraits;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.LoadedReading;
import org.wafercal.workflow.device.OnePathChecks;
import org.wafercal.workflow.propose.Candidate.Word;

/** A folder's measurements that can be standards of one calibration, sorted by what their data shows. */
final class SortedFolder {
    /** In dB. Below this an attenuator gives LAR too little to work with, and a line may lose as much. */
    private static final double WEAKEST_ATTENUATOR = 2.5;

    /** Without its name, an attenuator must be flat within this share of its decibels, and weaker than crosstalk can look. */
    private static final double FLAT = 0.2;

    private static final double STRONGEST_NAMELESS_ATTENUATOR = 25;

    /** Shares of what the thru transmits: a placeholder, the most that a short leaks, and what only noise can come near to. */
    private static final double NOT_MEASURED = 1e-6;

    private static final double LEAKAGE = 0.03;
    private static final double ALIKE = 0.3;

    /** Two bands may share their ends, and are no sweep for that. */
    private static final int FEWEST_SHARED = 10;

    final List<Candidate> all;

    /** Those on the standards' grid, and like them raw or corrected. */
    final List<Candidate> comparable;

    /** Empty if no file transmits, or only port 1 was driven. */
    private final Map<Candidate, RawTraits> traits = new LinkedHashMap<>();

    /** The strongest file, if the analyser measured only S11 and S21. */
    final Optional<Candidate> onePathThru;

    SortedFolder(List<LoadedReading> files, Account account) {
        all = Candidate.of(files);
        comparable = all.stream()
                .filter(distinctSetUps())
                .map(one -> all.stream().filter(other -> sameSetUp(one, other)).toList())
                .max(Comparator.comparingLong((List<Candidate> set) -> set.stream()
                                .filter(Candidate::isNamedAsStandard)
                                .count())
                        .thenComparing(List::size))
                .orElse(List.of());
        for (Candidate file : all) {
            if (!comparable.contains(file) && file.isNamedAsStandard()) {
                account.read(
                        file.network()
                                        .grid()
                                        .matches(comparable.get(0).network().grid())
                                ? "%s is left out: only one of it and %s says that it is already corrected."
                                : "%s is left out: it has other frequencies than %s.",
                        file,
                        comparable.get(0));
            }
        }
        List<Candidate> twoPorts =
                comparable.stream().filter(file -> file.network().ports() == 2).toList();
        onePathThru = twoPorts.stream()
                .max(Comparator.comparing((Candidate file) -> file.isNamed(Word.THRU))
                        .thenComparing(Candidate.plainestFirst().reversed())
                        .thenComparingDouble(file -> level(file, Matrix2::m21)))
                .filter(thru -> isOnePath(thru, twoPorts));
        // An amplifier may transmit most, so a named thru goes first.
        twoPorts.stream()
                .filter(file -> onePathThru.isEmpty() && RawTraits.couldBeThru(file.network()))
                .max(Comparator.comparing((Candidate file) -> file.isNamed(Word.THRU, Word.LINE))
                        .thenComparingDouble(file -> RawTraits.transmission(file.network())))
                .filter(strongest -> !strongest.isNamed(Word.MATCH, Word.OPEN, Word.SHORT)
                        || strongest.isNamed(Word.THRU, Word.LINE))
                .ifPresent(strongest ->
                        twoPorts.forEach(file -> traits.put(file, RawTraits.of(file.network(), strongest.network()))));
    }

    /** The files, cropped to the frequencies that all named standards have. Empty if they have the same ones, or too few. */
    Optional<List<LoadedReading>> onSharedPoints() {
        List<FrequencyGrid> grids = all.stream()
                .filter(Candidate::isNamedAsStandard)
                .map(file -> file.network().grid())
                .toList();
        if (grids.stream().allMatch(grid -> grid.matches(grids.get(0)))) {
            return Optional.empty();
        }
        double[] shared = IntStream.range(0, grids.get(0).size())
                .mapToDouble(grids.get(0)::hertz)
                .filter(hertz ->
                        grids.stream().allMatch(grid -> grid.indexOf(hertz).isPresent()))
                .toArray();
        UnaryOperator<LoadedReading> cropped = file -> DoubleStream.of(shared)
                        .allMatch(hertz -> file.network().grid().indexOf(hertz).isPresent())
                ? new LoadedReading(file.reading(), file.network().croppedTo(FrequencyGrid.of(shared)), file.files())
                : file;
        return shared.length < FEWEST_SHARED
                ? Optional.empty()
                : Optional.of(all.stream().map(file -> cropped.apply(file.file)).toList());
    }

    /** Whether the files are of both ports, with a thru to compare them with. */
    boolean isTwoPort() {
        return !traits.isEmpty();
    }

    /** The strongest first. */
    List<Candidate> transmitting() {
        return having(seen -> !seen.blocks() && seen.isReciprocal()).stream()
                .sorted(Comparator.comparingDouble(file -> traitsOf(file).loss()))
                .toList();
    }

    List<Candidate> reflecting() {
        return having(seen -> seen.blocks() && seen.reflects());
    }

    /** A named load counts even where poor ports make it look like a reflect. */
    List<Candidate> absorbing() {
        return having(RawTraits::blocks).stream()
                .filter(file -> file.isNamed(Word.MATCH) || !(traitsOf(file).reflects() || file.says(Word.ATTENUATOR)))
                .toList();
    }

    /** With their attenuations in dB. */
    Map<Candidate, Double> attenuators(Candidate thru) {
        Map<Candidate, Double> found = new LinkedHashMap<>();
        for (Candidate file : having(seen -> true)) {
            RawTraits seen = RawTraits.of(file.network(), thru.network());
            boolean resistor = ResistorChecks.otherThanResistor(file.network(), thru.network())
                    .isEmpty();
            boolean plain = !resistor
                    && !file.isNamedAsStandard()
                    && !file.says(Word.DEVICE)
                    && seen.unevenness() < FLAT * seen.attenuation()
                    && seen.attenuation() < STRONGEST_NAMELESS_ATTENUATOR;
            if (seen.attenuation() > WEAKEST_ATTENUATOR
                    && seen.attenuatesBy(seen.attenuation())
                    && (plain || (file.isNamed(Word.ATTENUATOR) && !(resistor && file.isSeriesResistor())))) {
                found.put(file, seen.attenuation());
            }
        }
        return found;
    }

    private RawTraits traitsOf(Candidate file) {
        return Objects.requireNonNull(traits.get(file));
    }

    private List<Candidate> having(Predicate<RawTraits> trait) {
        return traits.keySet().stream()
                .filter(file -> trait.test(traitsOf(file)))
                .toList();
    }

    /** S12 is then empty or a copy, or holds whatever the analyser had left, so that it is no smaller for a short. */
    private static boolean isOnePath(Candidate thru, List<Candidate> twoPorts) {
        double forward = level(thru, Matrix2::m21);
        double reverse = level(thru, Matrix2::m12);
        return thru.isNamed(Word.THRU)
                && (reverse < NOT_MEASURED * forward
                        || twoPorts.stream().allMatch(file -> OnePathChecks.hasCopies(file.network()))
                        || twoPorts.stream()
                                .filter(file -> file.isNamed(Word.SHORT, Word.OPEN))
                                .anyMatch(file -> level(file, Matrix2::m21) < LEAKAGE * forward
                                        && level(file, Matrix2::m12) > ALIKE * reverse));
    }

    private static double level(Candidate file, Function<Matrix2, Complex> parameter) {
        return Median.of(
                file.network().grid().size(),
                i -> parameter.apply(file.network().s(i)).abs());
    }

    private static Predicate<Candidate> distinctSetUps() {
        Set<List<Object>> seen = new HashSet<>();
        return file -> seen.add(List.of(file.network().grid(), file.file.isCorrected()));
    }

    private static boolean sameSetUp(Candidate one, Candidate other) {
        return one.file.isCorrected() == other.file.isCorrected()
                && one.network().grid().matches(other.network().grid());
    }
}
