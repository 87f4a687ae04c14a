package org.wafercal.math.sweep;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lists of one value for each index. */
public final class Lists {
    private Lists() {}

    /** In order, on the calling thread; {@link Cores#map} shares the work instead. */
    public static <T> List<T> of(int count, IntFunction<T> value) {
        return IntStream.range(0, count).mapToObj(value).toList();
    }
}
