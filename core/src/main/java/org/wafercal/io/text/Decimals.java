package org.wafercal.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;

/** Reads the numbers of one file: plain decimals with a point or a comma. Java would also take "NaN" and "1f". */
public final class Decimals {
    /** Holds any double without an exponent, with all its digits. */
    private static final int LONGEST = 1100;

    private char[] digits = new char[32];
    private boolean sawPoint;
    private boolean sawComma;

    public static double orNaN(String word) {
        byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
        return new Decimals().parse(bytes, 0, bytes.length, 0);
    }

    /** The number times a power of ten, or NaN unless that is finite. */
    public double parse(byte[] bytes, int from, int to, int exponent) {
        // A word processor's minus sign, U+2212.
        if (to - from > 3
                && bytes[from] == (byte) 0xe2
                && bytes[from + 1] == (byte) 0x88
                && bytes[from + 2] == (byte) 0x92) {
            return bytes[from + 3] >= '.' ? -parse(bytes, from + 3, to, exponent) : Double.NaN;
        }
        int length = to - from;
        if (length == 0 || length > LONGEST || !copy(bytes, from, length)) {
            return Double.NaN;
        }
        try {
            double value = NumberInput.parseDouble(digits, 0, length, true);
            if (exponent != 0 && value != 0 && Double.isFinite(value)) {
                value = scaled(length, exponent);
            }
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Then one of the two marks separates thousands, and nothing says which. */
    public boolean mixesMarks() {
        return sawPoint && sawComma;
    }

    private boolean copy(byte[] bytes, int from, int length) {
        if (length > digits.length) {
            digits = new char[length];
        }
        for (int i = 0; i < length; i++) {
            char c = (char) bytes[from + i];
            if (c < '0' || c > '9') {
                switch (c) {
                    case '.' -> sawPoint = true;
                    case ',' -> {
                        sawComma = true;
                        c = '.';
                    }
                    // Fortran marks the exponent of a double with a D.
                    case 'e', 'E', 'd', 'D' -> c = 'e';
                    case '+', '-' -> {}
                    default -> {
                        return false;
                    }
                }
            }
            digits[i] = c;
        }
        return true;
    }

    /** Scaled in decimal, so that 1.1 GHz and 1100 MHz are the same double. */
    private double scaled(int length, int exponent) {
        String number = new String(digits, 0, length);
        int mark = number.indexOf('e');
        return NumberInput.parseDouble(
                mark < 0
                        ? number + "e" + exponent
                        : number.substring(0, mark + 1) + (Integer.parseInt(number.substring(mark + 1)) + exponent),
                true);
    }
}
