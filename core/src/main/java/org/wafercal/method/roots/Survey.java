package org.wafercal.method.roots;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Carries decisions from the solve of a wide sweep to the solve of a band within it. The first asks and answers each
 * question; the second asks the same questions in the same order, and gets those answers. Where the first stopped
 * early, the second answers for itself.
 */
public final class Survey {
    private final Deque<Object> answers = new ArrayDeque<>();
    private final int first;
    private final int count;
    private final boolean whole;
    private boolean surveying;

    private Survey(int first, int count, boolean whole, boolean surveying) {
        this.first = first;
        this.count = count;
        this.whole = whole;
        this.surveying = surveying;
    }

    /** For a solve that has nothing but its own points. */
    public static Survey none() {
        return new Survey(0, 0, false, false);
    }

    /** For a solve that decides as a survey does, with no band to follow. */
    public static Survey unchecked() {
        return new Survey(0, 0, true, true);
    }

    /**
     * For a band of so many points, which starts at this index of the wide sweep.
     *
     * @param whole whether the wide sweep is all that the files hold
     */
    public static Survey forBand(int first, int count, boolean whole) {
        return new Survey(first, count, whole, true);
    }

    /** Whether this is the solve of the wide sweep, of which only the decisions are kept. */
    public boolean isSurveying() {
        return surveying;
    }

    public boolean isEmpty() {
        return answers.isEmpty();
    }

    /** The band's solve follows. */
    public void finish() {
        surveying = false;
    }

    /** One answer for the sweep. */
    @SuppressWarnings("unchecked") // The same call made the entry.
    public <T> T once(Supplier<T> decide) {
        if (!surveying && !answers.isEmpty()) {
            return (T) answers.remove();
        }
        T answer = decide.get();
        if (surveying) {
            answers.add(answer);
        }
        return answer;
    }

    /** One answer for each of some points, given the index of each in the grid. */
    public <T> List<T> along(IntUnaryOperator index, Supplier<List<T>> decide) {
        if (!surveying) {
            return once(decide);
        }
        List<T> all = decide.get();
        answers.add(IntStream.range(0, all.size())
                .filter(n -> index.applyAsInt(n) >= first && index.applyAsInt(n) < first + count)
                .mapToObj(all::get)
                .toList());
        return all;
    }

    /**
     * A fit over the whole sweep if that is sound, and else over this solve's own points.
     *
     * @param onBandAlone is run if the wide sweep's fit was set aside
     */
    public <T extends Fit> T fit(Supplier<T> fit, Runnable onBandAlone) {
        if (surveying) {
            return once(fit);
        }
        boolean surveyed = count > 0;
        Optional<T> wide = answers.isEmpty() ? Optional.empty() : Optional.of(once(fit));
        return wide.filter(found -> whole && found.isSound()).orElseGet(() -> {
            if (surveyed) {
                onBandAlone.run();
            }
            return fit.get();
        });
    }

    /** Parameters that were fitted over a sweep. */
    public interface Fit {
        /** Whether the model follows the data. */
        boolean isSound();
    }
}
