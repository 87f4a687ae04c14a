package org.wafercal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Quantity;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.StationProfiles;
import org.wafercal.workflow.evidence.Foundations;

/** From a corrected device back through its reference plane and impedance to the stated values that those rest on. */
final class TraceabilitySection {
    private static final String UNSTATED = "Not stated, so it counts as exact";

    private final CalibrationFile file;
    private final Calibration calibration;
    private final MethodDefinition method;
    private final InputUncertainty stated;
    private final Map<String, Standard> used = new LinkedHashMap<>();

    /** Whether every known standard has a share in the plane and in the impedance. */
    private final boolean fitsAll;

    /** Of such a fit, the standards that it takes as known. */
    private final Set<String> known;

    TraceabilitySection(CalibrationFile file) {
        this.file = file;
        calibration = file.calibration();
        method = MethodDefinition.of(calibration);
        stated = file.recipe().settings().uncertainty();
        fitsAll = method.gives(MethodDefinition.Evidence.FIT_STATISTICS);
        known = fitsAll ? Foundations.knownToFit(file) : Set.of();
        Foundations.used(file).forEach(id -> used.put(id, file.kit().standard(id)));
    }

    /** The measured models that the result depends on, by their attenuators' ids. */
    Map<String, MeasuredModel> models() {
        Map<String, MeasuredModel> models = new LinkedHashMap<>(Foundations.storedLine(file));
        used.forEach((id, standard) -> {
            if (usesModel(id)
                    && standard instanceof Standard.Attenuator pad
                    && pad.model().orElse(null) instanceof MeasuredModel measured) {
                models.put(id, measured);
            }
        });
        return models;
    }

    /** Where the profile that the budget uses comes from. */
    Optional<StationProfile.Origin> profile() {
        return stated.profile()
                .filter(any -> !(stated.fromData() && StationProfiles.isPossible(file)))
                .flatMap(StationProfile::origin);
    }

    void write(PageFlow flow) {
        flow.section("Chain of traceability");
        flow.steps(List.of("Corrected device", "Error terms", "Plane and impedance", "Stated values"));
        TextTable links = TextTable.ofFacts()
                .fact("Corrected device", "Its raw measurement, and the error terms of this calibration.")
                .fact(
                        "Error terms",
                        "%s, from the raw measurements of %s."
                                .formatted(method.title(), String.join(", ", used.keySet())))
                .fact("Reference plane", plane())
                .fact("Reference impedance", impedance());
        List<String> pairs = file.recipe().settings().crosstalk();
        if (!pairs.isEmpty()) {
            links.fact(
                    "Crosstalk",
                    "From what " + String.join(", ", pairs)
                            + " transmit. They are taken to transmit nothing themselves.");
        }
        profile()
                .ifPresent(origin -> links.fact(
                        "Station's scatter",
                        "A station profile of %s%s, from the calibration that is cited below. %s"
                                .formatted(
                                        origin.date(),
                                        origin.simulated() ? " on SIMULATED data" : "",
                                        origin.findings().isEmpty()
                                                ? "That had no fault and no caution."
                                                : "That had these findings: "
                                                        + origin.findings().stream()
                                                                .map(StoredFinding::text)
                                                                .collect(Collectors.joining(" ")))));
        links.write(flow);
        TextTable values = new TextTable(25, 43, 32).header("Stated value", "It is", "Standard uncertainty");
        used.forEach((id, standard) -> addStandard(values, id, standard));
        addOthers(values);
        values.write(flow);
        flow.remark("The chain ends at these values. Their own traceability to the SI is the laboratory's to show.");
    }

    private String plane() {
        boolean atTips = method.nativeImpedance() == MethodDefinition.NativeImpedance.NONE;
        ReferencePlane.Shifted origin =
                (atTips ? ReferencePlane.PROBE_TIPS : ReferencePlane.THRU_CENTRE).fromCentre(calibration.thruLength());
        ReferencePlane.Shifted plane = calibration.plane().fromCentre(calibration.thruLength());
        String first = fitsAll
                ? "All the known standards below set it together, each by its weight in the fit."
                : atTips
                        ? "The standards' definitions set it at the probe tips or connectors."
                        : "The thru sets it at its centre, if the reflect is alike on both ports.";
        String moved = plane.port1() == origin.port1() && plane.port2() == origin.port2()
                ? ""
                : " It is moved along the line with "
                        + (measuresLine()
                                ? "the propagation constant that the lines' stated lengths give."
                                : models().values().stream()
                                                .anyMatch(model -> model.line().isPresent())
                                        ? "the propagation constant that is stored with the attenuator's model."
                                        : "the kit's stated propagation constant, which is not measured here.");
        return Wording.plane(calibration) + ". " + first + moved;
    }

    private String impedance() {
        String ofLines = ofLines();
        String source = fitsAll
                ? "all the known standards below together."
                : switch (method.nativeImpedance()) {
                    case LINES -> ofLines;
                    case MATCH -> "the definition of the match.";
                    case NONE -> "the definitions of the known standards.";
                    case ATTENUATOR ->
                        method.has(MethodDefinition.Trait.DC_RESISTANCES)
                                ? "the attenuator's DC resistances, with an inductance fitted to each."
                                : method.has(MethodDefinition.Trait.ATTENUATOR_MODEL)
                                        ? "the attenuator's model."
                                        : "the attenuator, which is measured against " + ofLines;
                };
        return Wording.impedance(calibration) + ". "
                + (isNative() ? "It is not traced to the ohm." : "It rests on " + source);
    }

    private String ofLines() {
        if (Foundations.impedanceTable(file).isPresent()) {
            return "the lines' Zc, as the kit's impedance table states it.";
        }
        boolean byResistor = CharacteristicImpedance.of(file.kit()).isEmpty()
                && used.values().stream().anyMatch(Standard.SeriesResistor.class::isInstance);
        if (byResistor
                && calibration.fitted().stream().noneMatch(each -> each.kind() == Quantity.CAPACITANCE_PER_LENGTH)) {
            return "the lines' Zc, which the series resistor's stated resistance and inductance give at each frequency.";
        }
        return "the lines' Zc = γ/(jωC), from their lengths and "
                + (byResistor
                        ? "the capacitance that the series resistor's DC resistance gives"
                        : "the line capacitance")
                + ". The substrate's conductance is neglected.";
    }

    private void addStandard(TextTable table, String id, Standard standard) {
        String definition = stated.definitions().containsKey(id)
                ? Numbers.full(stated.definitions().get(id))
                : uncertainty(UncertaintySource.DEFINITIONS);
        if (standard instanceof Standard.Line line && isKnown(id, standard)) {
            table.row(
                    "Length of " + id,
                    Quantity.LENGTH.format(line.length()),
                    line.length() == 0 ? "None: it is flush" : uncertainty(UncertaintySource.LINE_LENGTH));
        } else if (standard instanceof Standard.Attenuator pad) {
            addAttenuator(table, id, pad);
        } else if (standard.type() == Standard.Type.MATCH && !isKnown(id, standard)) {
            table.row("Values of " + id, "None is assumed; they are solved for", Numbers.NONE);
        } else if (!standard.type().isOnePort() && !isKnown(id, standard)) {
            table.row("Reciprocity of " + id, "Assumed; its values are solved for", Numbers.NONE);
        } else if (!isKnown(id, standard)) {
            table.row(
                    "Symmetry of " + id,
                    "Assumed alike on both ports; its value is solved for",
                    uncertainty(UncertaintySource.REFLECT_ASYMMETRY));
        } else {
            if (standard instanceof Standard.Match match) {
                addResistance(table, id, match.resistance());
            } else if (standard instanceof Standard.SeriesResistor resistor) {
                addResistance(table, id, resistor.resistance());
            }
            String files =
                    standard.tabulated().stream().map(Standard.Tabulated::file).collect(Collectors.joining(" and "));
            table.row(
                    "Definition of " + id,
                    files.isEmpty() ? "As the kit states it" : "The data in " + files,
                    definition);
        }
    }

    private void addResistance(TextTable table, String id, double ohms) {
        table.row(
                "Resistance of " + id, Quantity.RESISTANCE.format(ohms), uncertainty(UncertaintySource.DC_RESISTANCE));
    }

    private void addAttenuator(TextTable table, String id, Standard.Attenuator pad) {
        MeasuredModel measured = models().get(id);
        if (measured != null && usesModel(id)) {
            table.row(
                    "Model of " + id,
                    "Measured on %s with the reference calibration that is cited below, and so resting on its lines and their impedance"
                            .formatted(measured.origin().date()),
                    storedCovariance(measured));
        } else if (usesModel(id) && pad.model().isPresent()) {
            table.row("Model of " + id, "As the kit states it", uncertainty(UncertaintySource.DC_RESISTANCE));
        } else if (pad.dcResistance().isPresent()
                && (known.contains(id) || method.has(MethodDefinition.Trait.DC_RESISTANCES))) {
            table.row(
                    "DC resistances of " + id, "As the kit states them", uncertainty(UncertaintySource.DC_RESISTANCE));
        } else {
            table.row("Reciprocity of " + id, "Assumed; its values are solved for", Numbers.NONE);
        }
    }

    private void addOthers(TextTable table) {
        Foundations.impedanceTable(file)
                .ifPresent(zc -> table.row(
                        "Zc of the lines",
                        "A table of " + zc.describe(),
                        zc.uncertainty().isPresent() ? "As the table states it" : UNSTATED));
        file.kit()
                .line()
                .filter(line -> line.impedance().isEmpty())
                .map(LineMedium::capacitance)
                .orElse(OptionalDouble.empty())
                .ifPresent(capacitance -> {
                    // Without a measured line it still gives the Zc of the offsets.
                    if (!isNative() || !measuresLine()) {
                        table.row(
                                "Line capacitance",
                                Quantity.CAPACITANCE_PER_LENGTH.format(capacitance),
                                uncertainty(UncertaintySource.LINE_CAPACITANCE));
                    }
                });
        Foundations.storedLine(file)
                .forEach((id, model) -> table.row(
                        "γ of the line",
                        "Stored with the model of %s on %s, from the reference calibration that is cited below"
                                .formatted(id, model.origin().date()),
                        storedCovariance(model)));
        calibration.findings().stream()
                .filter(finding -> FindingKind.OFFSET_LINE_ASSUMED.is(finding)
                        || FindingKind.PLANE_MOVED_ALONG_ASSUMED_LINE.is(finding))
                .findFirst()
                .ifPresent(any -> table.row(
                        "The line that is not measured",
                        "As the findings describe it",
                        "See \"" + UncertaintySource.UNMEASURED_LINE.title() + "\" in the budget"));
        double substrate = file.recipe().settings().substrateCapacitance();
        if (substrate != 0) {
            table.row(
                    "Substrate capacitance",
                    Quantity.CAPACITANCE.format(substrate) + ", removed at each tip",
                    uncertainty(UncertaintySource.SUBSTRATE_CAPACITANCE));
        }
        Deembedding removed = file.recipe().deembedding();
        Stream.concat(removed.port1().stream(), removed.port2().stream())
                .forEach(path -> table.row(
                        "De-embedded two-port", "The data in " + path, "Its covariance, if the file holds one"));
    }

    private static String storedCovariance(MeasuredModel model) {
        return model.uncertainty().columns().isEmpty() ? "No covariance is stored with it" : "Its stored covariance";
    }

    private String uncertainty(UncertaintySource source) {
        return stated.of(source) == 0
                ? UNSTATED
                : source.quantity().orElseThrow().format(stated.of(source))
                        + (stated.examples().contains(source) ? ", an EXAMPLE" : "");
    }

    /** Whether the solve takes the standard's values from the kit. */
    private boolean isKnown(String id, Standard standard) {
        if (fitsAll) {
            return known.contains(id) || standard instanceof Standard.Line;
        }
        return switch (standard.type()) {
            case SHORT, OPEN -> method.nativeImpedance() == MethodDefinition.NativeImpedance.NONE;
            case THRU ->
                method.roles().stream()
                        .noneMatch(role ->
                                role.types().containsAll(List.of(Standard.Type.THRU, Standard.Type.RECIPROCAL)));
            case LINE, MATCH, SERIES_RESISTOR -> true;
            case ATTENUATOR, RECIPROCAL -> false;
        };
    }

    private boolean measuresLine() {
        return used.values().stream().anyMatch(standard -> standard.type() == Standard.Type.LINE);
    }

    private boolean isNative() {
        return calibration.impedance() instanceof ReferenceImpedance.Native;
    }

    /** LAR does not need its model for its native result at the thru's centre. */
    private boolean usesModel(String id) {
        boolean plain = calibration.impedance().equals(ReferenceImpedance.NATIVE)
                && calibration.plane().equals(ReferencePlane.THRU_CENTRE);
        return fitsAll ? known.contains(id) : method.has(MethodDefinition.Trait.ATTENUATOR_MODEL) && !plain;
    }
}
