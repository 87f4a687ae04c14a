package org.wafercal.ui.kit;

import static org.wafercal.io.json.KitKey.ATTENUATION;
import static org.wafercal.io.json.KitKey.DC_R1;
import static org.wafercal.io.json.KitKey.DC_R2;
import static org.wafercal.io.json.KitKey.DC_R3;
import static org.wafercal.io.json.KitKey.INPUT_IMAGINARY;
import static org.wafercal.io.json.KitKey.INPUT_REAL;
import static org.wafercal.io.json.KitKey.OFFSET;
import static org.wafercal.io.json.KitKey.OFFSET_DELAY;
import static org.wafercal.io.json.KitKey.OFFSET_IMPEDANCE;
import static org.wafercal.io.json.KitKey.OFFSET_LOSS;
import static org.wafercal.io.json.KitKey.OUTPUT_IMAGINARY;
import static org.wafercal.io.json.KitKey.OUTPUT_REAL;
import static org.wafercal.io.json.KitKey.RESISTANCE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.json.DatasheetFormat;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.KitKey;
import org.wafercal.io.json.StandardFormat;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.PageState;

/**
 * A standard, or one port of it, as the user is typing it. Its texts go to a standard and back through the kit's own
 * format. Those of other kinds of definition are kept, so that nothing is lost by looking at another kind.
 *
 * @param held what cannot be typed: a data file, or an attenuator with a measured model
 */
record DefinitionDraft(DefinitionKind kind, PageState texts, Optional<Standard> held) {
    static final DefinitionDraft BLANK = new DefinitionDraft(DefinitionKind.PLAIN, KitFields.NONE, Optional.empty());

    static DefinitionDraft of(Standard standard) {
        if (standard instanceof Standard.Tabulated file) {
            return BLANK.with(file);
        }
        DefinitionKind kind = standard instanceof Standard.Datasheet ? DefinitionKind.DATASHEET : DefinitionKind.PLAIN;
        if (standard instanceof Standard.DelayThru) {
            kind = DefinitionKind.BY_DELAY;
        } else if (standard instanceof Standard.Reciprocal adapter
                && adapter.length().isPresent()) {
            kind = DefinitionKind.BY_LENGTH;
        } else if (standard instanceof Standard.Attenuator pad && pad.model().isPresent()) {
            AttenuatorModel model = pad.model().get();
            kind = model instanceof MeasuredModel
                    ? DefinitionKind.MEASURED
                    : DefinitionKind.valueOf(model.kind().name());
        }
        return new DefinitionDraft(
                kind,
                KitFields.texts(StandardFormat.toJson(standard), kind.keys(standard.type())),
                kind == DefinitionKind.MEASURED ? Optional.of(standard) : Optional.empty());
    }

    DefinitionDraft with(DefinitionKind other) {
        return new DefinitionDraft(other, texts, held);
    }

    DefinitionDraft with(KitKey key, String text) {
        return new DefinitionDraft(kind, KitFields.with(texts, key, text), held);
    }

    DefinitionDraft with(Standard.Tabulated file) {
        return new DefinitionDraft(DefinitionKind.DATA, texts, Optional.of(file));
    }

    String text(KitKey key) {
        return KitFields.of(key).text(texts);
    }

    Optional<Standard.Tabulated> file() {
        return held.filter(Standard.Tabulated.class::isInstance).map(Standard.Tabulated.class::cast);
    }

    Optional<MeasuredModel> measuredModel() {
        return held.flatMap(standard -> standard instanceof Standard.Attenuator pad ? pad.model() : Optional.empty())
                .map(MeasuredModel.class::cast);
    }

    KitDrawings.Medium medium(Standard.Type type) {
        boolean coaxial = kind == DefinitionKind.DATASHEET && (type == Standard.Type.THRU || hasAny(OFFSET_DELAY));
        return kind == DefinitionKind.DATA
                ? KitDrawings.Medium.DATA
                : coaxial ? KitDrawings.Medium.COAXIAL : KitDrawings.Medium.COPLANAR;
    }

    /** Its main value, in a few words. */
    String summary(Standard.Type type, String usualOffset) {
        return switch (medium(type)) {
            case DATA -> file().map(Standard.Tabulated::file).orElse("no file yet");
            case COAXIAL -> "delay " + text(OFFSET_DELAY);
            case COPLANAR, WAVEGUIDE ->
                switch (type) {
                    case THRU, LINE, SERIES_RESISTOR -> text(kind.keys(type).get(0));
                    case SHORT, OPEN, MATCH ->
                        (type == Standard.Type.MATCH ? text(RESISTANCE) + ", " : "")
                                + (hasAny(OFFSET) ? "offset " + text(OFFSET) : usualOffset);
                    case ATTENUATOR ->
                        text(ATTENUATION)
                                + (kind == DefinitionKind.PLAIN
                                        ? ""
                                        : kind == DefinitionKind.MEASURED ? ", measured model" : ", typed model");
                    case RECIPROCAL -> "about " + text(kind.keys(type).get(0));
                };
        };
    }

    /** The standard, or an error that names the field that is wrong. */
    Standard toStandard(Standard.Type type) {
        ObjectNode json = KitFields.toJson(texts, kind.keys(type), key -> switch (key) {
            case DC_R1, DC_R2, DC_R3 -> hasAny(DC_R1, DC_R2, DC_R3);
            case OFFSET_DELAY -> type == Standard.Type.THRU || hasAny(OFFSET_LOSS, OFFSET_IMPEDANCE);
            default -> false;
        });
        if (kind.keys(type).contains(INPUT_REAL)) {
            requireAsMany(INPUT_REAL, INPUT_IMAGINARY);
            requireAsMany(OUTPUT_REAL, OUTPUT_IMAGINARY);
        }
        return switch (kind) {
            case PLAIN, BY_DELAY, BY_LENGTH -> StandardFormat.read(type, Json.of(json));
            case DATASHEET -> DatasheetFormat.read(type, Json.of(json));
            case DATA -> file().orElseThrow(() -> new InputException("Choose its data file."));
            case CIRCUIT, POLYNOMIAL, TABLE -> {
                json.withObjectProperty("model")
                        .put("kind", AttenuatorModel.Kind.valueOf(kind.name()).id());
                yield StandardFormat.read(type, Json.of(json));
            }
            case MEASURED -> {
                Standard.Attenuator typed = (Standard.Attenuator) StandardFormat.read(type, Json.of(json));
                yield new Standard.Attenuator(
                        typed.attenuation(),
                        typed.dcResistance(),
                        measuredModel().map(AttenuatorModel.class::cast));
            }
        };
    }

    private void requireAsMany(KitKey real, KitKey imaginary) {
        int re = KitFields.of(real).in(texts).size();
        int im = KitFields.of(imaginary).in(texts).size();
        if (re != im) {
            throw new InputException("%s has %d values, and %s has %d. Give as many of each."
                    .formatted(real.label, re, imaginary.label, im));
        }
    }

    private boolean hasAny(KitKey... keys) {
        return Stream.of(keys).anyMatch(key -> !text(key).isEmpty());
    }
}
