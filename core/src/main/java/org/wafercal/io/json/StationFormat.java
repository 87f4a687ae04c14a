package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** A station profile as JSON. It is the same in a file of its own and inside a recipe. */
public final class StationFormat {
    private static final String FORMAT = "wafercal-station/1";

    private StationFormat() {}

    /** The name is for messages. */
    public static StationProfile parse(byte[] content, String name) {
        return Json.read(content, name, FORMAT, StationFormat::read);
    }

    public static byte[] toBytes(StationProfile profile) {
        return Json.write(toJson(profile));
    }

    static StationProfile read(Json json) {
        json.requireFormat(FORMAT);
        json.allowing("format", "date", "calibration", "sizes", "degreesOfFreedom", "scale");
        Json calibration = json.get("calibration").allowing("sha256", "standards", "simulated", "findings");
        StationProfile.Origin origin = new StationProfile.Origin(
                date(json.get("date")),
                sha256(calibration.get("sha256")),
                calibration.get("simulated").flag(),
                FindingFormat.readStored(calibration));
        return new StationProfile(
                sizes(json.get("sizes")),
                scale(json.get("scale")),
                positive(json.get("degreesOfFreedom")),
                KeyType.IDS.read(calibration.get("standards")),
                Optional.of(origin));
    }

    public static ObjectNode toJson(StationProfile profile) {
        StationProfile.Origin origin = profile.origin()
                .orElseThrow(
                        () -> new InputException(
                                "This station profile names no calibration, so it cannot be stored. Make it with StationProfiles.of."));
        ObjectNode json =
                Json.newObject().put("format", FORMAT).put("date", origin.date().toString());
        ObjectNode sizes = json.putObject("sizes");
        profile.sizes()
                .forEach((source, size) -> sizes.set(
                        source.id(), Json.number(size, source.quantity().orElseThrow())));
        ObjectNode scale =
                json.put("degreesOfFreedom", profile.degreesOfFreedom()).putObject("scale");
        FrequencyGrid grid = profile.scale().grid();
        for (int i = 0; i < grid.size(); i++) {
            scale.put(
                    Quantity.FREQUENCY.formatExactly(grid.hertz(i)),
                    profile.scale().values().get(i).re());
        }
        ObjectNode calibration = json.putObject("calibration").put("sha256", origin.calibration());
        calibration.set("standards", KeyType.IDS.write(profile.standards()));
        FindingFormat.writeStored(calibration.put("simulated", origin.simulated()), origin.findings());
        return json;
    }

    private static Map<UncertaintySource, Double> sizes(Json json) {
        json.allowing(StationProfile.SOURCES.stream().map(UncertaintySource::id).toList());
        Map<UncertaintySource, Double> sizes = new EnumMap<>(UncertaintySource.class);
        for (UncertaintySource source : StationProfile.SOURCES) {
            json.find(source.id()).ifPresent(value -> {
                double size = value.quantity(source.quantity().orElseThrow());
                if (size < 0) {
                    throw value.error("A standard uncertainty must be zero or more.");
                }
                sizes.put(source, size);
            });
        }
        if (sizes.values().stream().allMatch(size -> size == 0)) {
            throw json.error("No size is above zero, so every uncertainty would be zero. Make the profile again.");
        }
        return sizes;
    }

    private static Curve scale(Json json) {
        List<Double> hertz = new ArrayList<>();
        List<Complex> factors = new ArrayList<>();
        json.members().forEach((frequency, factor) -> {
            hertz.add(factor.checked(() -> Quantity.FREQUENCY.parse(frequency)));
            factors.add(new Complex(positive(factor), 0));
        });
        return json.checked(() -> new Curve(
                FrequencyGrid.of(hertz.stream().mapToDouble(each -> each).toArray()), factors));
    }

    private static double positive(Json json) {
        double value = json.quantity(Quantity.NUMBER);
        if (value <= 0) {
            throw json.error("A number above zero is needed here.");
        }
        return value;
    }

    private static LocalDate date(Json json) {
        try {
            return LocalDate.parse(json.text());
        } catch (DateTimeParseException e) {
            throw json.error("This is not a date. Write it like \"2026-03-31\".");
        }
    }

    private static String sha256(Json json) {
        if (!json.text().matches("[0-9a-f]{64}")) {
            throw json.error("A SHA-256 of 64 hexadecimal digits is needed here. Make the profile again.");
        }
        return json.text();
    }
}
