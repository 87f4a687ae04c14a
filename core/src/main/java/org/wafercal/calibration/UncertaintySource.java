package org.wafercal.calibration;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Quantity;

/** What a corrected value's uncertainty comes from. All but the noises and a misfit are common to every frequency of a sweep. */
public enum UncertaintySource {
    NOISE("noise", "Receiver noise", Quantity.NUMBER, "of the real and of the imaginary part of every raw reading"),
    REPEATS("repeats", "Repeats (type A)", null, "found from the scatter of repeated readings"),
    CONTACT(
            "contactCapacitance",
            "Contact repeatability",
            Quantity.CAPACITANCE,
            "of the stray capacitance at each tip and landing"),
    PLACEMENT("placement", "Probe placement", Quantity.LENGTH, "of where each probe lands along the line"),
    LINE_LENGTH("lineLength", "Line lengths", Quantity.LENGTH, "of each line's length, the thru's included"),
    LINE_CAPACITANCE(
            "lineCapacitance", "Line capacitance", Quantity.CAPACITANCE_PER_LENGTH, "of the kit's line.capacitance"),
    REFLECT_ASYMMETRY(
            "reflectAsymmetry",
            "Reflect asymmetry",
            Quantity.LENGTH,
            "of the difference between a reflect's offsets on the two ports"),
    DEFINITIONS(
            "definitions",
            "Standard definitions",
            Quantity.NUMBER,
            "of the real and of the imaginary part of a known standard's S-parameters"),
    DC_RESISTANCE(
            "dcResistance",
            "DC resistances",
            Quantity.RESISTANCE,
            "of each stated resistance of a match, a series resistor or an attenuator"),
    SUBSTRATE_CAPACITANCE("substrateCapacitance", "Substrate capacitance", Quantity.CAPACITANCE, "of ΔCp"),
    ATTENUATOR_MODEL(
            "attenuatorModel", "Attenuator model", null, "stored in the kit when the attenuator was characterised"),
    DRIFT("drift", "Drift", Quantity.NUMBER, "of the real and of the imaginary part of a factor on each raw value"),
    CONTACT_RESISTANCE(
            "contactResistance",
            "Contact resistance",
            Quantity.RESISTANCE,
            "of the resistance in series with each tip and landing"),
    CONTACT_REFLECTION(
            "contactReflection",
            "Other contact errors",
            Quantity.NUMBER,
            "at 1 GHz of each part of a contact's two reflections and its transmission, which grow in proportion to frequency"),
    CROSSTALK("crosstalk", "Crosstalk", null, "found from what the reflects transmit"),
    DEEMBEDDING("deembedding", "De-embedded two-ports", null, "stored with a two-port that is removed"),
    MODEL_MISFIT("modelMisfit", "Model misfit", null, "found from what a fitted model leaves unexplained"),
    UNMEASURED_LINE(
            "unmeasuredLine",
            "Unmeasured line",
            null,
            "of the propagation constant of a line that the method does not measure"),
    SWITCH_NOISE(
            "switchNoise",
            "Switch-term noise",
            Quantity.NUMBER,
            "of the real and of the imaginary part of each switch term that was read directly"),
    STORED_GAMMA("storedGamma", "Noise of the stored γ", null, "found from the scatter of the γ that the kit stores"),
    NOT_FLIPPED(
            "notFlipped",
            "Unmeasured S12 and S22",
            null,
            "of a one-path device that was not turned round, as any values up to 1"),
    LINE_IMPEDANCE("lineImpedance", "Line impedance table", null, "stored with the Zc in the kit's line.impedance");

    private final String id;
    private final String title;
    private final @Nullable Quantity quantity;
    private final String description;

    UncertaintySource(String id, String title, @Nullable Quantity quantity, String description) {
        this.id = id;
        this.title = title;
        this.quantity = quantity;
        this.description = description;
    }

    /** The name in a recipe and in tables. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** What the user states for it; empty if it follows from the data. */
    public Optional<Quantity> quantity() {
        return Optional.ofNullable(quantity);
    }

    /** Completes "The standard uncertainty …". */
    public String description() {
        return description;
    }
}
