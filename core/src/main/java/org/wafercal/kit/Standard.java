package org.wafercal.kit;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.math.Complex;
import org.wafercal.network.PseudoWaves;

/** One standard of a kit. Lengths run from probe tip to probe tip, and offsets from a tip to the termination. */
public sealed interface Standard {
    Type type();

    /** The kinds of standard that a kit file names. */
    enum Type {
        THRU,
        LINE,
        SHORT,
        OPEN,
        MATCH,
        ATTENUATOR,
        RECIPROCAL;

        /** The name in a kit file. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A length of the kit's line. The centre of the thru is the origin of the reference planes. */
    record Line(Type type, double length) implements Standard {
        public Line {
            if (type != Type.THRU && type != Type.LINE) {
                throw new IllegalArgumentException("Not a line: " + type);
            }
            Ranges.requireNotNegative("A length", length);
        }
    }

    /**
     * A short or an open, equal on both ports.
     *
     * @param offset half the thru if absent
     * @param parasitic the inductance of a short, or the capacitance of an open
     */
    record Reflect(Type type, OptionalDouble offset, double parasitic) implements Standard {
        public Reflect {
            if (type != Type.SHORT && type != Type.OPEN) {
                throw new IllegalArgumentException("Not a reflect: " + type);
            }
        }

        /** The reflection at the termination itself. */
        public Complex reflection(double omega, Complex reference) {
            Complex immittance = Complex.imaginary(omega * parasitic);
            return type == Type.SHORT
                    ? PseudoWaves.reflection(immittance, reference)
                    : PseudoWaves.reflection(reference.reciprocal(), immittance);
        }
    }

    /** A load of R + jωL, at half the thru if the offset is absent. */
    record Match(double resistance, double inductance, OptionalDouble offset) implements Standard {
        public Match {
            Ranges.requirePositive("A match's resistance", resistance);
        }

        @Override
        public Type type() {
            return Type.MATCH;
        }
    }

    /**
     * An attenuator set into the centre of the thru.
     *
     * @param attenuation nominal, in dB
     * @param dcResistance its arms as an ohmmeter reads them
     * @param model its arms over frequency, which give LAR a known reference impedance
     */
    record Attenuator(double attenuation, Optional<TeeCircuit> dcResistance, Optional<AttenuatorModel> model)
            implements Standard {
        public Attenuator {
            Ranges.requirePositive("An attenuation", attenuation);
        }

        @Override
        public Type type() {
            return Type.ATTENUATOR;
        }
    }

    /** An unknown reciprocal two-port, with a rough delay in seconds. */
    record Reciprocal(double delay) implements Standard {
        @Override
        public Type type() {
            return Type.RECIPROCAL;
        }
    }

    /** A standard defined by a Touchstone file, whose path is relative to the kit's. */
    record Tabulated(Type type, String file) implements Standard {}
}
