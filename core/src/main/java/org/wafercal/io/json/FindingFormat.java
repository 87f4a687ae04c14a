package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;

/** The findings in a calibration's manifest. Their texts also stand under "warnings", as in the first files. */
public final class FindingFormat {
    private FindingFormat() {}

    public static void write(ObjectNode manifest, List<Finding> findings) {
        ArrayNode warnings = manifest.putArray("warnings");

        for (Finding finding : findings) {
            if (!FindingKind.NOT_CHECKED.is(finding)) {
                warnings.add(finding.text());
            }
            ObjectNode json = manifest.withArrayProperty("findings")
                    .addObject()
                    .put("severity", finding.severity().id())
                    .put("code", finding.code())
                    .put("text", finding.text());
            finding.standard().ifPresent(id -> json.put("standard", id));
            finding.bands()
                    .forEach(band -> json.withArrayProperty("bands")
                            .addObject()
                            .put("from", band.from())
                            .put("to", band.to()));
        }
    }

    /** A warning that is no finding's text, as is every warning of release 0.2.0, becomes a caution. */
    public static List<Finding> read(Json manifest) {
        List<Finding> findings =
                list(manifest, "findings").map(FindingFormat::finding).toList();
        Set<String> texts = findings.stream().map(Finding::text).collect(Collectors.toSet());
        Stream<Finding> bare = manifest.get("warnings").elements().stream()
                .map(Json::text)
                .filter(text -> !texts.contains(text))
                .map(FindingKind.STORED_WARNING::of);
        return Stream.concat(findings.stream(), bare).toList();
    }

    private static Finding finding(Json json) {
        return new Finding(
                json.get("severity").oneOf(List.of(Finding.Severity.values()), Finding.Severity::id),
                json.get("code").text(),
                json.get("text").text(),
                list(json, "bands")
                        .map(band -> band.checked(() -> new Band(
                                band.get("from").quantity(Quantity.FREQUENCY),
                                band.get("to").quantity(Quantity.FREQUENCY))))
                        .toList(),
                json.find("standard").map(Json::text));
    }

    private static Stream<Json> list(Json json, String key) {
        return json.find(key).stream().flatMap(list -> list.elements().stream());
    }
}
