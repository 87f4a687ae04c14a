package org.wafercal.io.json;

import static org.wafercal.io.json.KitKey.ATTENUATION;
import static org.wafercal.io.json.KitKey.CAPACITANCE;
import static org.wafercal.io.json.KitKey.DELAY;
import static org.wafercal.io.json.KitKey.INDUCTANCE;
import static org.wafercal.io.json.KitKey.LENGTH;
import static org.wafercal.io.json.KitKey.OFFSET;
import static org.wafercal.io.json.KitKey.RESISTANCE;
import static org.wafercal.io.json.KitKey.THRU_DELAY;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.wafercal.kit.Standard;

/** A standard that is defined by numbers as JSON. */
public final class StandardFormat {

    private StandardFormat() {}

    /** All that a standard of this type may have. */
    public static List<String> keys(Standard.Type type) {
        List<String> more =
                type == Standard.Type.ATTENUATOR ? List.of("dcResistance", "model") : DatasheetFormat.keys(type);
        List<KitKey> own = hasLengthOrDelay(type) ? List.of(LENGTH, DELAY) : KitKey.of(type);
        return Stream.concat(own.stream().map(key -> key.path), more.stream()).toList();
    }

    public static Standard read(Standard.Type type, Json json) {
        if (DatasheetFormat.keys(type).stream().anyMatch(key -> json.find(key).isPresent())) {
            return DatasheetFormat.read(type, json);
        }
        boolean byDelay = DELAY.find(json).isPresent();
        if (hasLengthOrDelay(type) && byDelay == LENGTH.find(json).isPresent()) {
            throw json.error(
                    byDelay
                            ? "Give either a length or a delay, not both."
                            : "Its \"length\" or its \"delay\" is missing. Add one of them.");
        }
        return switch (type) {
            case THRU, LINE ->
                byDelay ? new Standard.DelayThru(THRU_DELAY.get(json)) : new Standard.Line(type, LENGTH.get(json));
            case SHORT, OPEN ->
                new Standard.Reflect(
                        type, OFFSET.find(json), parasitic(type).find(json).orElse(0));
            case MATCH ->
                new Standard.Match(
                        RESISTANCE.find(json).orElse(50), INDUCTANCE.find(json).orElse(0), OFFSET.find(json));
            case ATTENUATOR ->
                new Standard.Attenuator(
                        ATTENUATION.get(json),
                        json.find("dcResistance").map(arms -> ModelFormat.tee(arms.allowing("r1", "r2", "r3"))),
                        json.find("model").map(ModelFormat::read));
            case RECIPROCAL -> new Standard.Reciprocal(DELAY.find(json).orElse(0), LENGTH.find(json));
            case SERIES_RESISTOR ->
                new Standard.SeriesResistor(
                        RESISTANCE.get(json), INDUCTANCE.find(json).orElse(0));
        };
    }

    /** Without its type. Data and a definition for each port are left to the kit's format. */
    public static ObjectNode toJson(Standard standard) {
        ObjectNode json = Json.newObject();
        if (standard instanceof Standard.Line line) {
            LENGTH.write(json, line.length());
        } else if (standard instanceof Standard.Reflect reflect) {
            OFFSET.write(json, reflect.offset());
            parasitic(reflect.type()).writeUnlessZero(json, reflect.parasitic());
        } else if (standard instanceof Standard.Match match) {
            RESISTANCE.write(json, match.resistance());
            INDUCTANCE.writeUnlessZero(json, match.inductance());
            OFFSET.write(json, match.offset());
        } else if (standard instanceof Standard.Attenuator attenuator) {
            ATTENUATION.write(json, attenuator.attenuation());
            attenuator.dcResistance().ifPresent(arms -> ModelFormat.writeTee(json.putObject("dcResistance"), arms));
            attenuator.model().ifPresent(model -> ModelFormat.write(json.putObject("model"), model));
        } else if (standard instanceof Standard.Reciprocal reciprocal) {
            reciprocal
                    .length()
                    .ifPresentOrElse(length -> LENGTH.write(json, length), () -> DELAY.write(json, reciprocal.delay()));
        } else if (standard instanceof Standard.SeriesResistor resistor) {
            RESISTANCE.write(json, resistor.resistance());
            INDUCTANCE.writeUnlessZero(json, resistor.inductance());
        } else if (standard instanceof Standard.DelayThru thru) {
            THRU_DELAY.write(json, thru.delay());
        } else {
            DatasheetFormat.write(json, (Standard.Datasheet) standard);
        }
        return json;
    }

    private static boolean hasLengthOrDelay(Standard.Type type) {
        return type == Standard.Type.THRU || type == Standard.Type.RECIPROCAL;
    }

    private static KitKey parasitic(Standard.Type reflect) {
        return reflect == Standard.Type.SHORT ? INDUCTANCE : CAPACITANCE;
    }
}
