package org.wafercal.method.general;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.kit.shared.Maps;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.method.standards.SelectedStandards;

/**
 * What the fit takes as known of each standard, and what it solves for. It follows from the kit, without any
 * measurement.
 *
 * @param parts by the id of each measured standard, in the kit's order
 * @param thruLength of the measured thru, or else of the kit's; zero without one
 * @param measuresLine whether γ is an unknown
 * @param inLineImpedance whether the terms are solved in the lines' Zc, and not at 50 Ω
 */
record FitPlan(
        Map<String, Part> parts,
        double thruLength,
        boolean measuresLine,
        LineImpedance lineImpedance,
        boolean inLineImpedance) {
    /** Of the seven complex error terms. */
    static final int TERM_PARTS = 14;

    /** Where the lines' Zc comes from. */
    enum LineImpedance {
        /** From the kit's capacitance or table, or from the line that the kit describes if none is measured. */
        KIT,
        /** It is an unknown, which a standard that is known in ohms determines. */
        SOLVED,
        UNKNOWN
    }

    /** The part that a standard plays, with its own real unknowns. */
    enum Part {
        LINE(0, 0),
        KNOWN(0, 0),
        /** Its inductance. */
        RESISTOR(1, 0),
        /** A series resistor: the admittance of the shunt stray on each side. */
        SERIES(0, 1),
        /** The same, and its inductance. */
        SERIES_BY_LINES(1, 1),
        /** The inductances of its three arms. */
        TEE(3, 0),
        /** Its transmission. A model gives its impedances. */
        MODELLED_ATTENUATOR(0, 1),
        /** Equal on both ports. */
        REFLECT(0, 1),
        TWO_LOADS(0, 2),
        RECIPROCAL(0, 3);

        /** They come first among its unknowns, and the rest are the parts of complex values. */
        final int inductances;

        final int unknowns;

        Part(int inductances, int complexValues) {
            this.inductances = inductances;
            unknowns = inductances + 2 * complexValues;
        }

        boolean restsOnDefinition() {
            return this == KNOWN || this == MODELLED_ATTENUATOR || this == SERIES || inductances > 0;
        }
    }

    static FitPlan of(Kit kit, Collection<String> measured, Settings settings) {
        Map<String, Standard> used = new LinkedHashMap<>(kit.standards());
        used.keySet().retainAll(measured);
        Collection<Standard> all = used.values();
        double thru = SelectedStandards.thruLength(kit, all.stream()).orElse(0);
        boolean lines = all.stream().anyMatch(each -> each instanceof Standard.Line line && line.length() != thru);
        boolean onLine = lines || all.stream().anyMatch(FitPlan::isRelativeToLines);
        boolean capacitance = CharacteristicImpedance.of(kit).isPresent();
        boolean hasCentre =
                all.stream().noneMatch(each -> each.type() == Standard.Type.THRU && !ResistorChecks.hasCentre(each));
        boolean inOhms = all.stream()
                .anyMatch(each -> setsOhms(each) && (hasCentre || each.type() != Standard.Type.SERIES_RESISTOR));
        boolean asksNative = kit.waveguide().isPresent()
                || settings.impedance()
                        .filter(ReferenceImpedance.Native.class::isInstance)
                        .isPresent();
        LineImpedance zc = !onLine || capacitance
                ? LineImpedance.KIT
                : inOhms && !asksNative ? LineImpedance.SOLVED : LineImpedance.UNKNOWN;
        Knowledge knowledge = new Knowledge(
                zc != LineImpedance.UNKNOWN,
                lines || zc != LineImpedance.SOLVED,
                lines && capacitance,
                (lines && capacitance) || inOhms,
                onLine || (all.stream().anyMatch(each -> each.type() == Standard.Type.THRU) && inOhms),
                hasCentre);
        return new FitPlan(
                Maps.mapValues(
                        used,
                        (id, standard) ->
                                knowledge.partOf(standard, settings.crosstalk().contains(id))),
                thru,
                lines,
                zc == LineImpedance.SOLVED && !lines ? LineImpedance.KIT : zc,
                zc == LineImpedance.UNKNOWN || (asksNative && onLine));
    }

    /** The unknowns of the line, which follow the error terms. */
    int lineParts() {
        return !measuresLine ? 0 : lineImpedance == LineImpedance.SOLVED ? 4 : 2;
    }

    /** The real values that the standards have to spare, without crosstalk. */
    int freedom(Kit kit) {
        return parts.entrySet().stream()
                        .mapToInt(each -> (transmits(each.getKey(), kit) ? 8 : 4) - each.getValue().unknowns)
                        .sum()
                - TERM_PARTS
                - lineParts();
    }

    Part part(String id) {
        return Objects.requireNonNull(parts.get(id));
    }

    boolean transmits(String id, Kit kit) {
        return !kit.standard(id).type().isOnePort() && part(id) != Part.TWO_LOADS;
    }

    static boolean isRelativeToLines(Standard standard) {
        return standard instanceof Standard.Attenuator pad
                && pad.model().orElse(null) instanceof MeasuredModel model
                && model.relativeToLines();
    }

    /** A reflect is much the same in any impedance, so it sets none. */
    static boolean setsOhms(Standard standard) {
        return standard instanceof Standard.Attenuator pad
                ? pad.model().isPresent() && !isRelativeToLines(pad)
                : standard.type() == Standard.Type.MATCH
                        || standard.type() == Standard.Type.ATTENUATOR
                        || standard.type() == Standard.Type.SERIES_RESISTOR;
    }

    /**
     * What the set as a whole allows.
     *
     * @param ohms whether a definition in ohms can be compared with the other standards
     * @param relative whether one that is relative to the lines can
     * @param byLines whether lines of known Zc set the impedance
     * @param byAny whether they or another standard do
     * @param solvesReflects whether lumped reflects can be left unknown
     * @param hasCentre whether the thru has a centre at which a series resistor can lie
     */
    private record Knowledge(
            boolean ohms, boolean relative, boolean byLines, boolean byAny, boolean solvesReflects, boolean hasCentre) {
        Part partOf(Standard standard, boolean isCrosstalkPair) {
            if (standard instanceof Standard.Line) {
                return Part.LINE;
            }
            if (standard instanceof Standard.Attenuator pad) {
                if (pad.model().isPresent()) {
                    return (isRelativeToLines(pad) ? relative : ohms) ? Part.MODELLED_ATTENUATOR : Part.RECIPROCAL;
                }
                return pad.dcResistance().isPresent() && ohms && byAny ? Part.TEE : Part.RECIPROCAL;
            }
            if (standard instanceof Standard.SeriesResistor) {
                return !ohms || !hasCentre ? Part.RECIPROCAL : byLines ? Part.SERIES_BY_LINES : Part.SERIES;
            }
            return switch (standard.type()) {
                case RECIPROCAL -> isCrosstalkPair ? Part.TWO_LOADS : Part.RECIPROCAL;
                case SHORT, OPEN ->
                    !ohms || (standard instanceof Standard.Reflect && solvesReflects) ? Part.REFLECT : Part.KNOWN;
                case MATCH ->
                    !ohms ? Part.TWO_LOADS : standard instanceof Standard.Match && byLines ? Part.RESISTOR : Part.KNOWN;
                default -> ohms ? Part.KNOWN : Part.RECIPROCAL;
            };
        }
    }
}
