package org.wafercal.kit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.PseudoWaves;

/** One standard of a kit. Lengths run from probe tip to probe tip, and offsets from a tip to the termination. */
public sealed interface Standard {
    Type type();

    /** The same standard with each definition by data replaced. */
    default Standard withData(UnaryOperator<Tabulated> replace) {
        if (this instanceof PerPort ports) {
            return new PerPort(ports.port1().withData(replace), ports.port2().withData(replace));
        }
        return this instanceof Tabulated tabulated ? replace.apply(tabulated) : this;
    }

    /** Its definitions by data: none, one, or one for each port. */
    default List<Tabulated> tabulated() {
        Stream<Standard> parts =
                this instanceof PerPort ports ? Stream.of(ports.port1(), ports.port2()) : Stream.of(this);
        return parts.filter(Tabulated.class::isInstance)
                .map(Tabulated.class::cast)
                .toList();
    }

    /** The kinds of standard that a kit file names. */
    enum Type {
        THRU,
        LINE,
        SHORT,
        OPEN,
        MATCH,
        ATTENUATOR,
        RECIPROCAL,
        SERIES_RESISTOR;

        /** The name in a kit file. */
        public String id() {
            return Words.id(this);
        }

        /** Whether it ends each port by itself, and transmits nothing. */
        public boolean isOnePort() {
            return this == SHORT || this == OPEN || this == MATCH;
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
     * A lossless 50 Ω thru that is known by its delay from tip to tip, in seconds. Beside it, a short, an open or a match
     * without an offset lies at the tips.
     */
    record DelayThru(double delay) implements Standard {
        public DelayThru {
            if (!Double.isFinite(delay)) {
                throw new InputException("A thru's delay must be a finite time.");
            }
        }

        @Override
        public Type type() {
            return Type.THRU;
        }

        public Matrix2 s(double omega) {
            return new OffsetLine(delay, 0, 50).s(omega);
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

    /**
     * R + jωL in series, set into the centre of the thru.
     *
     * @param resistance at DC
     */
    record SeriesResistor(double resistance, double inductance) implements Standard {
        public SeriesResistor {
            Ranges.requirePositive("A series resistor's resistance", resistance);
        }

        @Override
        public Type type() {
            return Type.SERIES_RESISTOR;
        }

        public Complex impedance(double omega) {
            return new Complex(resistance, omega * inductance);
        }

        /** Its S-matrix at its own terminals, with this reference impedance on both. */
        public Matrix2 s(double omega, Complex reference) {
            Complex reflected = impedance(omega).dividedBy(impedance(omega).plus(reference.times(2)));
            Complex transmitted = Complex.ONE.minus(reflected);
            return new Matrix2(reflected, transmitted, transmitted, reflected);
        }
    }

    /**
     * An unknown reciprocal two-port, with a rough estimate of its size.
     *
     * @param delay in seconds; zero if it has a length
     * @param length along the kit's line, from tip to tip
     */
    record Reciprocal(double delay, OptionalDouble length) implements Standard {
        public Reciprocal {
            length.ifPresent(metres -> Ranges.requireNotNegative("A length", metres));
            if (length.isPresent() && delay != 0) {
                throw new InputException("Give either a length or a delay, not both.");
            }
        }

        public Reciprocal(double delay) {
            this(delay, OptionalDouble.empty());
        }

        @Override
        public Type type() {
            return Type.RECIPROCAL;
        }
    }

    /**
     * A standard defined by a Touchstone file that holds at the tips or connectors. Of a two-port file, a short, an open
     * or a match takes S11 for port 1 and S22 for port 2.
     *
     * @param file its path, relative to the kit's
     * @param data empty until the file has been read
     */
    record Tabulated(Type type, String file, Optional<StandardData> data) implements Standard {
        public Tabulated(Type type, String file) {
            this(type, file, Optional.empty());
        }
    }

    /**
     * A short, an open, a match or a thru, defined by a datasheet's coefficients or by the fuller model of a load.
     *
     * @param offset along the kit's line; half the thru if neither it nor an offset line is given
     * @param offsetLine from the tip or connector to the termination, or the whole of a thru
     */
    record Datasheet(Type type, Termination termination, OptionalDouble offset, Optional<OffsetLine> offsetLine)
            implements Standard {
        public Datasheet {
            if (!type.isOnePort() && (type != Type.THRU || offsetLine.isEmpty())) {
                throw new InputException(
                        "A datasheet defines a short, an open, a match, or a thru with an offsetDelay.");
            }
            if (offset.isPresent() && offsetLine.isPresent()) {
                throw new InputException("Give either an offset or an offsetDelay, not both.");
            }
            if (!termination.suits(type)) {
                throw new InputException(
                        "A short takes only inductances, an open only capacitances, and a match one value of each kind.");
            }
            if (type == Type.MATCH) {
                Ranges.requirePositive("A match's resistance", termination.resistance());
            }
        }

        /** Its S-matrix at 50 Ω, with the offset line but without the kit's. */
        public Matrix2 s(double omega) {
            if (offsetLine.isEmpty()) {
                Complex bare = termination.reflection(type, omega);
                return Matrix2.diagonal(bare, bare);
            }
            Matrix2 line = offsetLine.get().s(omega);
            if (type == Type.THRU) {
                return line;
            }
            Complex end = termination.reflection(type, omega);
            Complex seen = line.m11()
                    .plus(line.m21()
                            .times(line.m12())
                            .times(end)
                            .dividedBy(Complex.ONE.minus(line.m22().times(end))));
            return Matrix2.diagonal(seen, seen);
        }
    }

    /** A short, an open or a match that is defined for each port by itself. */
    record PerPort(Standard port1, Standard port2) implements Standard {
        public PerPort {
            if (port1.type() != port2.type()
                    || !port1.type().isOnePort()
                    || port1 instanceof PerPort
                    || port2 instanceof PerPort) {
                throw new InputException(
                        "Only a short, an open or a match can be defined for each port, and only once.");
            }
        }

        @Override
        public Type type() {
            return port1.type();
        }
    }
}
