package org.wafercal.io.touchstone;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.io.text.ComplexFormat;
import org.wafercal.io.text.Decimals;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * A Touchstone option line, and how it turns numbers into S-parameters.
 *
 * @param exponent the power of ten of the frequency unit
 */
public record TouchstoneOptions(int exponent, Parameter parameter, ComplexFormat format, double ohms) {
    private static final List<String> UNITS = List.of("HZ", "KHZ", "MHZ", "GHZ", "THZ");
    private static final Pattern RESISTANCE = Pattern.compile("R[0-9.,]*");

    /** Each port's sign is 1 where the matrix gives its voltage, and −1 where it gives its current. */
    public enum Parameter {
        S(0, 0),
        Z(1, 1),
        Y(-1, -1),
        H(1, -1),
        G(-1, 1);

        private final int sign1;
        private final int sign2;

        Parameter(int sign1, int sign2) {
            this.sign1 = sign1;
            this.sign2 = sign2;
        }

        /** From a matrix in ohms and siemens, as version 2 holds it. Version 1 is already normalised: pass 1 and 1. */
        Matrix2 toS(Matrix2 matrix, double ohms1, double ohms2) {
            if (this == S) {
                return matrix;
            }
            Matrix2 scale = Matrix2.diagonal(
                    Complex.real(Math.pow(ohms1, -sign1 / 2.0)), Complex.real(Math.pow(ohms2, -sign2 / 2.0)));
            Matrix2 normalised = scale.times(matrix).times(scale);
            return Matrix2.diagonal(Complex.real(sign1), Complex.real(sign2))
                    .times(normalised.plus(Matrix2.IDENTITY).inverse())
                    .times(normalised.minus(Matrix2.IDENTITY));
        }
    }

    /** Reads the words after the "#", in any order and case. The defaults are GHz S MA R 50. */
    public static TouchstoneOptions parse(List<String> words) {
        int exponent = 9;
        Parameter parameter = Parameter.S;
        ComplexFormat format = ComplexFormat.MA;
        double ohms = 50;
        Set<String> stated = new HashSet<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String typed = rest.next();
            String word = typed.toUpperCase(Locale.ROOT);
            String kind;
            if (UNITS.contains(word)) {
                kind = "frequency unit";
                exponent = 3 * UNITS.indexOf(word);
            } else if (List.of("S", "Z", "Y", "H", "G").contains(word)) {
                kind = "parameter";
                parameter = Parameter.valueOf(word);
            } else if (List.of("RI", "MA", "DB").contains(word)) {
                kind = "format";
                format = ComplexFormat.valueOf(word);
            } else if (RESISTANCE.matcher(word).matches()) {
                kind = "resistance";
                ohms = resistance(word.length() == 1 && rest.hasNext() ? rest.next() : word.substring(1));
            } else {
                throw new InputException(
                        Text.quote(typed) + " is not an option. Write the line like \"# GHz S RI R 50\".");
            }
            if (!stated.add(kind)) {
                throw new InputException("The option line states its " + kind + " twice. Keep the right one.");
            }
        }
        return new TouchstoneOptions(exponent, parameter, format, ohms);
    }

    static double resistance(String word) {
        double ohms = Decimals.orNaN(word);
        if (!(ohms > 0)) {
            throw new InputException(
                    Text.quote(word) + " is not a reference resistance. Give a number above zero, such as 50.");
        }
        return ohms;
    }
}
