package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;

/** The loss and the uncertainty of a kit's line, as JSON. */
final class LineLossFormat {
    static final String LOSS = "loss";
    static final String UNCERTAINTY = "uncertainty";

    private static final String VALUE = "value";
    private static final String FREQUENCY = "frequency";
    private static final Pattern AT_FREQUENCY = Pattern.compile("(.*?)(?:\\hat\\h|@)(.*)");
    private static final Pattern NEPERS = Pattern.compile("(.*)Np(/[mc]?m\\h*)");

    private LineLossFormat() {}

    /** A number in dB/m, "0.1 dB/mm", "2 dB/cm at 40 GHz", or an object with a value and a frequency. */
    static LineLoss loss(Json json) {
        if (json.node().isObject()) {
            double value = decibelsPerMetre(json.allowing(VALUE, FREQUENCY).get(VALUE));
            double hertz = json.findQuantity(FREQUENCY, Quantity.FREQUENCY).orElse(LineLoss.DEFAULT_FREQUENCY);
            return json.checked(() -> LineLoss.of(value, hertz));
        }
        Matcher parts = AT_FREQUENCY.matcher(json.node().asText());
        return json.checked(() -> parts.matches()
                ? LineLoss.of(decibelsPerMetre(parts.group(1)), Quantity.FREQUENCY.parse(parts.group(2)))
                : LineLoss.of(decibelsPerMetre(json), LineLoss.DEFAULT_FREQUENCY));
    }

    static LineUncertainty uncertainty(Json json) {
        json.allowing(LOSS, KitKey.PERMITTIVITY.path);
        OptionalDouble loss = json.find(LOSS).stream()
                .mapToDouble(LineLossFormat::decibelsPerMetre)
                .findFirst();
        return json.checked(() -> new LineUncertainty(loss, KitKey.PERMITTIVITY.find(json)));
    }

    /** Into the line's object. The frequency is always written, so that the file says where the loss holds. */
    static void write(ObjectNode json, LineMedium line) {
        line.loss()
                .ifPresent(loss -> json.putObject(LOSS)
                        .<ObjectNode>set(VALUE, Json.number(loss.skin(), Quantity.LOSS_PER_LENGTH))
                        .set(FREQUENCY, Json.number(loss.frequency(), Quantity.FREQUENCY)));
        if (!line.uncertainty().equals(LineUncertainty.UNSTATED)) {
            ObjectNode sizes = json.putObject(UNCERTAINTY);
            line.uncertainty().loss().ifPresent(size -> sizes.set(LOSS, Json.number(size, Quantity.LOSS_PER_LENGTH)));
            KitKey.PERMITTIVITY.write(sizes, line.uncertainty().effectivePermittivity());
        }
    }

    private static double decibelsPerMetre(Json json) {
        return json.node().isTextual()
                ? json.checked(() -> decibelsPerMetre(json.node().textValue()))
                : json.quantity(Quantity.LOSS_PER_LENGTH);
    }

    private static double decibelsPerMetre(String text) {
        Matcher nepers = NEPERS.matcher(text);
        return nepers.matches()
                ? Propagation.lossDbPerMetre(
                        Complex.real(Quantity.LOSS_PER_LENGTH.parse(nepers.replaceFirst("$1dB$2"))))
                : Quantity.LOSS_PER_LENGTH.parse(text);
    }
}
