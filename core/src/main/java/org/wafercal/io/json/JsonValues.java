package org.wafercal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** The values that several formats share, read from JSON and written to it. */
final class JsonValues {
    private JsonValues() {}

    /** With every digit, and with its unit if it has one. */
    static JsonNode of(double value, Quantity kind) {
        return kind == Quantity.NUMBER ? DoubleNode.valueOf(value) : TextNode.valueOf(kind.formatExactly(value));
    }

    static double[] numbers(Json json, Quantity kind) {
        return json.elements().stream()
                .mapToDouble(value -> value.quantity(kind))
                .toArray();
    }

    static void putNumbers(ObjectNode json, String key, DoubleStream values) {
        values.forEach(json.putArray(key)::add);
    }

    /** From {"re": [...], "im": [...]}. */
    static List<Complex> complexes(Json json) {
        double[] re = numbers(json.allowing("re", "im").get("re"), Quantity.NUMBER);
        double[] im = numbers(json.get("im"), Quantity.NUMBER);
        if (re.length != im.length) {
            throw json.error(
                    "There are %d real and %d imaginary parts. Give as many of each.".formatted(re.length, im.length));
        }
        return IntStream.range(0, re.length)
                .mapToObj(n -> new Complex(re[n], im[n]))
                .toList();
    }

    static void putComplexes(ObjectNode json, String key, List<Complex> values) {
        ObjectNode parts = json.putObject(key);
        putNumbers(parts, "re", values.stream().mapToDouble(Complex::re));
        putNumbers(parts, "im", values.stream().mapToDouble(Complex::im));
    }

    static FrequencyGrid grid(Json json) {
        return json.checked(() -> FrequencyGrid.of(numbers(json, Quantity.FREQUENCY)));
    }

    static void putGrid(ObjectNode json, String key, FrequencyGrid grid) {
        putNumbers(json, key, IntStream.range(0, grid.size()).mapToDouble(grid::hertz));
    }

    static Band band(Json json) {
        json.allowing("from", "to");
        return json.checked(() -> new Band(
                json.get("from").quantity(Quantity.FREQUENCY), json.get("to").quantity(Quantity.FREQUENCY)));
    }

    static void fill(ObjectNode json, Band band) {
        json.put("from", Quantity.FREQUENCY.formatExactly(band.from()))
                .put("to", Quantity.FREQUENCY.formatExactly(band.to()));
    }
}
