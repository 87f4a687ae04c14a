package org.wafercal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.json.Json;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.Waveguide;
import org.wafercal.math.Quantity;
import org.wafercal.support.ModelText;
import org.wafercal.support.Numbers;

/** The standards that a calibration used, as its kit defines them. */
record KitSection(CalibrationFile file) {
    /** A model and a file of data are cited in the chain, and not printed. */
    private static final Set<String> LEFT_OUT = Set.of("type", "model", "base64", "sha256");

    void write(PageFlow flow) {
        // From the stored form, so that every key of every kind of standard is printed as the user knows it.
        JsonNode kit = Json.parse(KitFormat.toBytes(file.kit())).node();
        flow.section("Kit");
        TextTable facts = TextTable.ofFacts().fact("Name", file.kit().name());
        file.kit().line().ifPresent(line -> facts.fact("Line", describe(line)));
        facts.write(flow);
        TextTable table = new TextTable(25, 13, 62).header("Standard used", "Type", "Definition");
        for (String id : file.recipe().measurements().keySet()) {
            Standard standard = file.kit().standard(id);
            String definition = describe(kit.path("standards").path(id));
            table.row(
                    id,
                    standard.type().id(),
                    (definition.isEmpty() ? "Nothing stated but its type" : definition) + model(standard));
        }
        table.write(flow);
    }

    private static String describe(LineMedium line) {
        List<String> parts = new ArrayList<>();
        if (line.waveguide().isPresent()) {
            Waveguide guide = line.waveguide().get();
            parts.add("Rectangular waveguide, " + guide);
            parts.add("cut-off " + FindingLog.rough(Quantity.FREQUENCY, guide.cutoff()));
            parts.add("εr of the filling " + Numbers.reading(guide.permittivity()));
            parts.add("conductivity " + Numbers.reading(guide.conductivity() / 1e6) + " MS/m");
            line.uncertainty()
                    .width()
                    .ifPresent(size -> parts.add("standard uncertainty of the width " + Quantity.LENGTH.format(size)));
            return String.join("; ", parts);
        }
        parts.add("Estimated ε_eff " + Numbers.reading(line.effectivePermittivity()));
        parts.add("capacitance "
                + (line.capacitance().isPresent()
                        ? Quantity.CAPACITANCE_PER_LENGTH.format(
                                line.capacitance().getAsDouble())
                        : "not stated"));
        line.impedance()
                .ifPresent(table -> parts.add("Zc from a table of " + table.describe()
                        + (line.capacitance().isPresent() ? ", in place of the capacitance" : "")));
        line.loss().ifPresent(loss -> parts.add("loss " + loss + ", growing with the root of frequency"));
        line.uncertainty()
                .loss()
                .ifPresent(
                        size -> parts.add("standard uncertainty of the loss " + Quantity.LOSS_PER_LENGTH.format(size)));
        line.uncertainty()
                .effectivePermittivity()
                .ifPresent(size -> parts.add("standard uncertainty of ε_eff " + Numbers.reading(size)));
        return String.join("; ", parts);
    }

    private static String describe(JsonNode definition) {
        return definition.properties().stream()
                .filter(entry -> !LEFT_OUT.contains(entry.getKey()))
                .map(entry -> words(entry.getKey()) + " " + value(entry.getValue()))
                .collect(Collectors.joining("; "));
    }

    private static String value(JsonNode value) {
        if (value.has("name")) {
            return value.path("name").asText();
        }
        if (value.isObject()) {
            return "(" + describe(value) + ")";
        }
        return value.isNumber()
                ? Numbers.full(value.asDouble())
                : Numbers.symbols(value.asText()).replace('-', '−');
    }

    /** "dcResistance" as "DC resistance". */
    private static String words(String key) {
        return key.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=port)", " ")
                .toLowerCase(Locale.ROOT)
                .replace("dc ", "DC ");
    }

    private static String model(Standard standard) {
        return standard instanceof Standard.Attenuator pad
                ? pad.model()
                        .map(model -> (model instanceof MeasuredModel ? "; measured " : "; stated ")
                                + model.kind().id() + " model:\n" + String.join("\n", ModelText.values(model)))
                        .orElse("")
                : "";
    }
}
