package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.shared.DerivedValue;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;

/** Findings in a calibration's manifest, and beside a measured value in a kit or a recipe. */
public final class FindingFormat {
    private FindingFormat() {}

    /** Their texts also stand under "warnings", as in the first files. */
    public static void write(ObjectNode manifest, List<Finding> findings) {
        ArrayNode warnings = manifest.putArray("warnings");

        for (Finding finding : findings) {
            if (!FindingKind.NOT_CHECKED.is(finding)) {
                warnings.add(finding.text());
            }
            add(manifest, finding);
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
        Stream<Finding> unchecked = Stream.of(
                        FindingKind.NOT_CHECKED.withText(
                                "WaferCal 0.2.0 solved this calibration, and did not look for the operator's mistakes. Solve it again to have it checked."))
                .filter(note -> manifest.get("solvedBy").text().equals("0.2.0"));
        return Stream.of(findings.stream(), bare, unchecked)
                .flatMap(each -> each)
                .toList();
    }

    static void writeStored(ObjectNode parent, List<StoredFinding> findings) {
        Inheritance.restored(findings).forEach(finding -> add(parent, finding));
    }

    static List<StoredFinding> readStored(Json parent) {
        return parent.checked(() -> Inheritance.stored(list(parent, "findings")
                .map(json -> finding(json.allowing("severity", "code", "text", "bands")))
                .toList()));
    }

    /** The value stands beside its findings, so that they lapse when the user types another one into the file. */
    static ObjectNode toJson(DerivedValue derived, Quantity kind) {
        ObjectNode json = Json.newObject().set("value", Json.number(derived.value(), kind));
        writeStored(json, derived.findings());
        return json;
    }

    static DerivedValue derived(Json json, Quantity kind) {
        return DerivedValue.of(json.allowing("value", "findings").get("value").quantity(kind), readStored(json));
    }

    private static void add(ObjectNode parent, Finding finding) {
        ObjectNode json = parent.withArrayProperty("findings")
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
