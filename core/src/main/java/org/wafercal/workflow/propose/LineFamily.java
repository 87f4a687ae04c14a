package org.wafercal.workflow.propose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.propose.Candidate.Word;
import org.wafercal.workflow.recognise.FileGroups;
import org.wafercal.workflow.recognise.NamedLengths;

/**
 * The thru, and the lines that have its impedance.
 *
 * @param members the thru first, and then by delay. They are empty if nothing can be a thru
 */
record LineFamily(List<Member> members) {
    /** Sound real lines reach 0.09 with their switch terms still in them. A line of 35 Ω or 70 Ω gives 0.17. */
    private static final double SAME_IMPEDANCE = 0.15;

    /** Of files without telling names, the strongest are tried as the thru and as lines. */
    private static final int NAMELESS_THRUS = 3;

    private static final int NAMELESS_LINES = 24;

    /** In nepers, 0.3 dB. A file that loses this much more than the thru is not shorter, whatever its phase says. */
    private static final double LOSSIER = 0.035;

    /** In radians over the sweep, and as a share of the delay: two measurements of one line differ by less. */
    private static final double SAME_PHASE = 0.05;

    private static final double SAME_DELAY = 0.005;

    /** @param delay in seconds more than the thru's */
    record Member(Candidate file, RawLine raw, double delay) {}

    /**
     * @param transmitting reciprocal measurements, the strongest first
     * @param needsLines whether no other standard would make a method, so that even one file without a name may be a line
     */
    static LineFamily of(List<Candidate> transmitting, boolean needsLines, Account account) {
        List<Candidate> pool = pool(transmitting);
        List<RawLine> best = largest(starts(pool).stream().map(start -> agreeing(start, pool)));
        if (best.isEmpty()) {
            return new LineFamily(List.of());
        }
        best = withTheirSeries(best, pool);
        if (best.size() == 2 && !isNamed(best.get(1).file) && !needsLines) {
            best = best.subList(0, 1);
        }
        LineFamily family = new LineFamily(withoutTwins(fromShortest(best), account));
        for (Candidate file : pool) {
            if (isNamed(file) && best.stream().noneMatch(line -> line.file.equals(file))) {
                account.inferred("%s is left out: it does not have the impedance of the other lines.", file);
            }
        }
        family.tellDoubts(best, account);
        return family;
    }

    Optional<Candidate> thru() {
        return members.stream().findFirst().map(Member::file);
    }

    List<Member> lines() {
        return members.stream().skip(1).toList();
    }

    Member longest() {
        return members.get(members.size() - 1);
    }

    FrequencyGrid grid() {
        return members.get(0).file.network().grid();
    }

    /** Of the sweep, in rad/s. */
    double span() {
        return spanOf(grid());
    }

    private static double spanOf(FrequencyGrid grid) {
        FrequencyGrid lever = RawLine.leverOf(grid);
        return lever.omega(lever.size() - 1) - lever.omega(0);
    }

    private static boolean isNamed(Candidate file) {
        return file.isNamed(Word.THRU, Word.LINE) || file.statesLength();
    }

    /** Where names tell of lines, a file without such a name is a device, even if it is a line. */
    private static List<Candidate> pool(List<Candidate> transmitting) {
        List<Candidate> possible = transmitting.stream()
                .filter(file -> !file.says(Word.DEVICE) && !file.says(Word.ATTENUATOR) && !file.isSeriesResistor())
                .toList();
        boolean linesAreNamed = possible.stream().anyMatch(file -> isNamed(file) && !file.isNamed(Word.THRU));
        boolean thruIsNamed = possible.stream().anyMatch(file -> file.isNamed(Word.THRU));
        long named = possible.stream().filter(LineFamily::isNamed).count();
        return linesAreNamed && (named > 1 || thruIsNamed)
                ? possible.stream().filter(LineFamily::isNamed).toList()
                : possible.stream()
                        .sorted(Comparator.comparing(file -> !isNamed(file)))
                        .limit(NAMELESS_LINES)
                        .toList();
    }

    private static List<Candidate> starts(List<Candidate> pool) {
        List<Candidate> named = pool.stream()
                .filter(file -> file.isNamed(Word.THRU))
                .sorted(Candidate.plainestFirst())
                .toList();
        boolean anyNamed = pool.stream().anyMatch(LineFamily::isNamed);
        return (named.isEmpty() ? pool.stream().filter(file -> isNamed(file) || !anyNamed) : named.stream())
                .limit(NAMELESS_THRUS)
                .toList();
    }

    /** The start, and the largest set of files that agree with one of them in their impedance. */
    private static List<RawLine> agreeing(Candidate start, List<Candidate> pool) {
        List<RawLine> others = pool.stream()
                .filter(file -> !file.equals(start))
                .map(file -> new RawLine(file, start))
                .filter(line -> Double.isFinite(line.delay) && (isNamed(line.file) || line.losesLikeALine()))
                .toList();
        // A line that is too short to show its impedance would agree with all, so it leads only if none can.
        boolean anyShows = others.stream().anyMatch(line -> line.coverage() > 0);
        List<RawLine> core = largest(others.stream()
                .filter(leader -> leader.coverage() > 0 || !anyShows)
                .map(leader -> others.stream()
                        .filter(line -> !(line.mismatchWith(leader) > SAME_IMPEDANCE)
                                && (isNamed(line.file) || line.losesLike(leader)))
                        .toList()));
        return Stream.concat(Stream.of(new RawLine(start, start)), core.stream())
                .toList();
    }

    private static List<RawLine> largest(Stream<List<RawLine>> sets) {
        return sets.max(Comparator.<List<RawLine>>comparingInt(List::size)
                        .thenComparingDouble(lines -> -returned(lines)))
                .orElse(List.of());
    }

    /** A file whose name differs from theirs only in its length is a line with a bad contact, of which the solve will tell. */
    private static List<RawLine> withTheirSeries(List<RawLine> lines, List<Candidate> pool) {
        List<Candidate> files = lines.stream().map(line -> line.file).toList();
        List<String> series = files.stream()
                .filter(Candidate::statesLength)
                .map(file -> NamedLengths.withoutLengths(file.stem))
                .toList();
        return Stream.concat(
                        lines.stream(),
                        pool.stream()
                                .filter(file -> !files.contains(file)
                                        && series.contains(NamedLengths.withoutLengths(file.stem)))
                                .map(file -> new RawLine(file, files.get(0))))
                .toList();
    }

    /** How much the files reflect for what they transmit. Of two families, the better matched one is the kit's. */
    private static double returned(List<RawLine> lines) {
        return lines.stream()
                .map(line -> line.file.network())
                .mapToDouble(network -> Median.of(network.grid().size(), i -> {
                    Matrix2 s = network.s(i);
                    return s.m11()
                            .times(s.m22())
                            .dividedBy(s.m21().times(s.m12()))
                            .abs();
                }))
                .sum();
    }

    /** A coarse sweep makes a long line look shorter than the thru. Its loss or its name then shows that it is not. */
    private static List<Member> fromShortest(List<RawLine> lines) {
        Candidate start = lines.get(0).file;
        double alias = RawLine.aliasOf(start.network().grid());
        ToDoubleFunction<RawLine> delay = line -> {
            boolean namedLonger = start.isNamed(Word.THRU) || namedLength(line.file) > namedLength(start);
            boolean aliased = line.delay < 0 && (line.loss > LOSSIER || (namedLonger && -line.delay > alias / 10));
            return line.file.equals(start) ? 0 : aliased ? line.delay + alias : line.delay;
        };
        List<RawLine> sorted =
                lines.stream().sorted(Comparator.comparingDouble(delay)).toList();
        RawLine shortest = sorted.get(0);
        return sorted.stream()
                .map(line -> new Member(
                        line.file,
                        new RawLine(line.file, shortest.file),
                        delay.applyAsDouble(line) - delay.applyAsDouble(shortest)))
                .toList();
    }

    private static double namedLength(Candidate file) {
        return NamedLengths.in(file.stem).stream().findFirst().orElse(Double.NaN);
    }

    /** A second measurement of one length is a repeat if it reads alike, and is otherwise left out. */
    private static List<Member> withoutTwins(List<Member> sorted, Account account) {
        List<Member> kept = new ArrayList<>();
        for (Member next : sorted) {
            if (kept.isEmpty() || !areTwins(kept.get(kept.size() - 1), next)) {
                kept.add(next);
                continue;
            }
            Member last = kept.remove(kept.size() - 1);
            Comparator<Candidate> better =
                    Comparator.comparing((Candidate file) -> !isNamed(file)).thenComparing(Candidate.plainestFirst());
            Member first = better.compare(last.file, next.file) <= 0 ? last : next;
            Candidate second = first.equals(last) ? next.file : last.file;
            boolean repeats = isNamed(second) && FileGroups.readAlike(first.file.network(), second.network());
            if (!repeats) {
                account.inferred("%s is left out: it is as long as %s.", second, first.file);
            }
            kept.add(new Member(repeats ? first.file.repeatedBy(second) : first.file, first.raw, last.delay));
        }
        return kept;
    }

    private static boolean areTwins(Member one, Member other) {
        double span = spanOf(one.file.network().grid());
        boolean namesDiffer = Math.abs(namedLength(one.file) - namedLength(other.file)) > 0;
        return !namesDiffer && other.delay - one.delay < SAME_PHASE / span + SAME_DELAY * other.delay;
    }

    private void tellDoubts(List<RawLine> found, Account account) {
        Candidate thru = members.get(0).file;
        Optional<Candidate> named = lines().stream()
                .map(Member::file)
                .filter(file -> file.isNamed(Word.THRU))
                .findFirst();
        if (named.isPresent() && !thru.isNamed(Word.THRU)) {
            account.guessed(
                    "%s is taken as the thru, since it is shorter than %s. The reference plane is at its centre.",
                    thru, named.get());
        } else if (!isNamed(thru) && found.size() < 3) {
            account.guessed("%s is taken as the thru, since it is the shortest or strongest two-port.", thru);
        } else if (!thru.isNamed(Word.THRU)) {
            account.inferred("%s is the thru, since it is the shortest line.", thru);
        }
        if (members.size() == 2 && !isNamed(longest().file)) {
            account.guessed(
                    "%s is taken as a line. No second line confirms that, and the result is referred to its impedance.",
                    longest().file);
        }
    }
}
