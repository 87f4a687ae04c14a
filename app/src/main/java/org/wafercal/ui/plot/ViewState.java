package org.wafercal.ui.plot;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Numbers in the text of a stored view. What cannot be read is passed over: a view holds no measurement. */
final class ViewState {
    private ViewState() {}

    static String text(DoubleStream numbers) {
        return numbers.mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    static double[] numbers(String text) {
        try {
            return Arrays.stream(text.split(" "))
                    .mapToDouble(Double::parseDouble)
                    .filter(Double::isFinite)
                    .toArray();
        } catch (NumberFormatException unreadable) {
            return new double[0];
        }
    }
}
