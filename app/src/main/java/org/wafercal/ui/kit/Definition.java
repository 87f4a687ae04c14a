package org.wafercal.ui.kit;

import static org.wafercal.ui.kit.Key.ATTENUATION;
import static org.wafercal.ui.kit.Key.C1;
import static org.wafercal.ui.kit.Key.C2;
import static org.wafercal.ui.kit.Key.C3;
import static org.wafercal.ui.kit.Key.CAPACITANCE;
import static org.wafercal.ui.kit.Key.DELAY;
import static org.wafercal.ui.kit.Key.GAP_CAPACITANCE;
import static org.wafercal.ui.kit.Key.INDUCTANCE;
import static org.wafercal.ui.kit.Key.L1;
import static org.wafercal.ui.kit.Key.L2;
import static org.wafercal.ui.kit.Key.L3;
import static org.wafercal.ui.kit.Key.LENGTH;
import static org.wafercal.ui.kit.Key.OFFSET;
import static org.wafercal.ui.kit.Key.OFFSET_DELAY;
import static org.wafercal.ui.kit.Key.OFFSET_IMPEDANCE;
import static org.wafercal.ui.kit.Key.OFFSET_LOSS;
import static org.wafercal.ui.kit.Key.RESISTANCE;
import static org.wafercal.ui.kit.Key.VIA_INDUCTANCE;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.OffsetLine;
import org.wafercal.kit.Standard;
import org.wafercal.kit.Termination;

/**
 * A standard, or one port of it, as the user is typing it. Fields of other forms are kept, so that nothing is lost by
 * looking at another form.
 *
 * @param held what cannot be typed: a data file, or an attenuator with a measured model
 */
record Definition(Form form, Texts texts, Optional<Standard> held) {
    private static final List<Key> INDUCTANCES = List.of(INDUCTANCE, L1, L2, L3);
    private static final List<Key> CAPACITANCES = List.of(CAPACITANCE, C1, C2, C3);

    Definition(Form form, Texts texts) {
        this(form, texts, Optional.empty());
    }

    static Definition of(Standard standard) {
        Texts none = Texts.NONE;
        if (standard instanceof Standard.Line line) {
            return new Definition(Form.PLAIN, none.with(LENGTH, line.length()));
        }
        if (standard instanceof Standard.Reflect reflect) {
            Key parasitic = reflect.type() == Standard.Type.SHORT ? INDUCTANCE : CAPACITANCE;
            return new Definition(
                    Form.PLAIN, none.with(OFFSET, reflect.offset()).unlessZero(parasitic, reflect.parasitic()));
        }
        if (standard instanceof Standard.Match match) {
            return new Definition(
                    Form.PLAIN,
                    none.with(RESISTANCE, match.resistance())
                            .unlessZero(INDUCTANCE, match.inductance())
                            .with(OFFSET, match.offset()));
        }
        if (standard instanceof Standard.Reciprocal reciprocal) {
            return new Definition(Form.PLAIN, none.with(DELAY, reciprocal.delay()));
        }
        if (standard instanceof Standard.Attenuator attenuator) {
            return AttenuatorTexts.of(attenuator);
        }
        if (standard instanceof Standard.Datasheet datasheet) {
            return new Definition(Form.DATASHEET, texts(datasheet));
        }
        return new Definition(Form.DATA, none, Optional.of((Standard.Tabulated) standard));
    }

    Definition with(Form other) {
        return new Definition(other, texts, held);
    }

    Definition with(Key key, String text) {
        return new Definition(form, texts.with(key, text), held);
    }

    Definition with(Standard.Tabulated file) {
        return new Definition(Form.DATA, texts, Optional.of(file));
    }

    Optional<Standard.Tabulated> file() {
        return held.filter(Standard.Tabulated.class::isInstance).map(Standard.Tabulated.class::cast);
    }

    Optional<MeasuredModel> measuredModel() {
        return held.flatMap(standard -> standard instanceof Standard.Attenuator pad ? pad.model() : Optional.empty())
                .map(MeasuredModel.class::cast);
    }

    Pictures.Medium medium(Standard.Type type) {
        boolean coaxial = form == Form.DATASHEET && (type == Standard.Type.THRU || texts.hasAny(OFFSET_DELAY));
        return form == Form.DATA ? Pictures.Medium.DATA : coaxial ? Pictures.Medium.COAXIAL : Pictures.Medium.COPLANAR;
    }

    /** Its main value, in a few words. */
    String summary(Standard.Type type) {
        return switch (medium(type)) {
            case DATA -> file().map(Standard.Tabulated::file).orElse("no file yet");
            case COAXIAL -> "delay " + texts.get(OFFSET_DELAY);
            case COPLANAR ->
                switch (type) {
                    case THRU, LINE -> texts.get(LENGTH);
                    case SHORT, OPEN, MATCH ->
                        (type == Standard.Type.MATCH ? texts.get(RESISTANCE) + ", offset " : "offset ")
                                + (texts.hasAny(OFFSET) ? texts.get(OFFSET) : "half the thru");
                    case ATTENUATOR ->
                        texts.get(ATTENUATION)
                                + (form == Form.PLAIN
                                        ? ""
                                        : form == Form.MEASURED ? ", measured model" : ", typed model");
                    case RECIPROCAL -> "about " + texts.get(DELAY);
                };
        };
    }

    /** The standard, or an error that names the field that is wrong. */
    Standard toStandard(Standard.Type type) {
        if (form == Form.DATA) {
            return file().orElseThrow(() -> new InputException("Choose its data file."));
        }
        if (form == Form.DATASHEET) {
            return datasheet(type);
        }
        return switch (type) {
            case THRU, LINE -> new Standard.Line(type, texts.required(LENGTH));
            case SHORT -> new Standard.Reflect(type, texts.optional(OFFSET), texts.orZero(INDUCTANCE));
            case OPEN -> new Standard.Reflect(type, texts.optional(OFFSET), texts.orZero(CAPACITANCE));
            case MATCH ->
                new Standard.Match(texts.required(RESISTANCE), texts.orZero(INDUCTANCE), texts.optional(OFFSET));
            case ATTENUATOR -> AttenuatorTexts.toStandard(this);
            case RECIPROCAL -> new Standard.Reciprocal(texts.required(DELAY));
        };
    }

    private Standard datasheet(Standard.Type type) {
        Termination end = new Termination(
                type == Standard.Type.MATCH ? texts.required(RESISTANCE) : 0,
                INDUCTANCES.stream().map(texts::orZero).toList(),
                CAPACITANCES.stream().map(texts::orZero).toList(),
                texts.orZero(GAP_CAPACITANCE),
                texts.orZero(VIA_INDUCTANCE));
        Optional<OffsetLine> line =
                type == Standard.Type.THRU || texts.hasAny(OFFSET_DELAY, OFFSET_LOSS, OFFSET_IMPEDANCE)
                        ? Optional.of(new OffsetLine(
                                texts.required(OFFSET_DELAY),
                                texts.orZero(OFFSET_LOSS),
                                texts.optional(OFFSET_IMPEDANCE).orElse(50)))
                        : Optional.empty();
        return new Standard.Datasheet(type, end, texts.optional(OFFSET), line);
    }

    private static Texts texts(Standard.Datasheet datasheet) {
        Termination end = datasheet.termination();
        Texts texts = Texts.NONE
                .unlessZero(RESISTANCE, end.resistance())
                .unlessZero(GAP_CAPACITANCE, end.gapCapacitance())
                .unlessZero(VIA_INDUCTANCE, end.viaInductance())
                .with(OFFSET, datasheet.offset());
        for (int n = 0; n < end.inductance().size(); n++) {
            texts = texts.unlessZero(INDUCTANCES.get(n), end.inductance().get(n));
        }
        for (int n = 0; n < end.capacitance().size(); n++) {
            texts = texts.unlessZero(CAPACITANCES.get(n), end.capacitance().get(n));
        }
        OffsetLine line = datasheet.offsetLine().orElse(null);
        return line == null
                ? texts
                : texts.with(OFFSET_DELAY, line.delay())
                        .unlessZero(OFFSET_LOSS, line.loss())
                        .with(OFFSET_IMPEDANCE, line.impedance());
    }
}
