package org.wafercal.kit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.kit.shared.DerivedValue;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;

/**
 * A named set of standards.
 *
 * @param line the transmission line that the standards are made of, where there is one
 * @param standards by id, in the kit's order
 */
public record Kit(String name, Optional<LineMedium> line, Map<String, Standard> standards) {
    public Kit {
        standards = Collections.unmodifiableMap(new LinkedHashMap<>(standards));
        if (line.flatMap(LineMedium::waveguide).isPresent()) {
            standards.forEach(Kit::requireFitForWaveguide);
        }
    }

    /** Empty unless the kit's line is one. */
    public Optional<Waveguide> waveguide() {
        return line.flatMap(LineMedium::waveguide);
    }

    /** Empty unless the kit's line has a table of its Zc. */
    public Optional<LineImpedanceTable> impedance() {
        return line.flatMap(LineMedium::impedance);
    }

    /** The standard with this id, or an error that lists those that the kit has. */
    public Standard standard(String id) {
        Standard standard = standards.get(id);
        if (standard == null) {
            throw new InputException("The kit \"%s\" has no standard \"%s\". Use one of: %s."
                    .formatted(name, id, String.join(", ", standards.keySet())));
        }
        return standard;
    }

    /** The same kit with this capacitance of its line, in F/m. Another value drops the findings of the old one. */
    public Kit withCapacitance(double capacitance) {
        return withCapacitance(capacitance, DerivedValue.capacitanceOf(this).findingsOf(capacitance));
    }

    /** With the findings of its measurement. */
    public Kit withCapacitance(double capacitance, List<StoredFinding> findings) {
        return new Kit(
                name, Optional.of(medium().withCapacitance(OptionalDouble.of(capacitance), findings)), standards);
    }

    /** The same kit with this table of its lines' Zc. */
    public Kit withImpedance(LineImpedanceTable table) {
        return new Kit(name, Optional.of(medium().withImpedance(Optional.of(table))), standards);
    }

    public Kit withoutImpedance() {
        return new Kit(name, line.map(medium -> medium.withImpedance(Optional.empty())), standards);
    }

    /** The same kit with one standard added or replaced. */
    public Kit with(String id, Standard standard) {
        Map<String, Standard> changed = new LinkedHashMap<>(standards);
        changed.put(id, standard);
        return new Kit(name, line, changed);
    }

    private LineMedium medium() {
        return line.orElseThrow(() -> new InputException(
                "The kit \"%s\" has no line. Give it a line.effectivePermittivity first.".formatted(name)));
    }

    /** A delay defines a line without dispersion, and ohms need a line with one impedance. */
    private static void requireFitForWaveguide(String id, Standard standard) {
        if (standard instanceof Standard.PerPort ports) {
            requireFitForWaveguide(id, ports.port1());
            requireFitForWaveguide(id, ports.port2());
        } else if (standard instanceof Standard.Attenuator pad
                && (pad.dcResistance().isPresent()
                        || pad.model()
                                .filter(model ->
                                        !(model instanceof MeasuredModel measured && measured.relativeToLines()))
                                .isPresent())) {
            throw new InputException(
                    "\"%s\" is defined in ohms, but a waveguide has no impedance in ohms. Give only its attenuation, and characterise it with a TRL calibration in that waveguide."
                            .formatted(id));
        }
        double delay = standard instanceof Standard.Datasheet sheet
                ? sheet.offsetLine().map(OffsetLine::delay).orElse(0.0)
                : standard instanceof Standard.DelayThru thru ? thru.delay() : 0;
        if (delay != 0) {
            throw new InputException(
                    "\"%s\" is defined by a delay, but the delay of a waveguide changes with frequency. Give its %s instead: %s, if the delay is that of light in free space."
                            .formatted(
                                    id,
                                    standard.type().isOnePort() ? "offset" : "length",
                                    Quantity.LENGTH.format(delay * Propagation.SPEED_OF_LIGHT)));
        }
    }
}
