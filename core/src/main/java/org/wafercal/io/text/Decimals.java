package org.wafercal.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads the numbers of one file: plain decimals with a point or a comma. Java would also take "NaN" and "1f". */
public final class Decimals {
    /** Holds any double without an exponent, with all its digits. */
    private static final int LONGEST = 1100;

    /** Any 19 digits fit into an unsigned long. */
    private static final int MOST_DIGITS = 19;

    /** Reads or writes eight bytes at once, the first as the lowest. */
    static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Such a word of the character "0". */
    static final long ZEROS = 0x3030303030303030L;

    private static final int[] TENS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000};

    private char[] digits = new char[32];
    private int end;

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
        double plain = scan(bytes, from, to, exponent);
        if (end == to && !Double.isNaN(plain)) {
            return plain;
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

    /**
     * The quick way for the usual number: it has no comma, and few enough digits for {@link PowersOfTen}. It stops at
     * the first byte that does not belong to it. NaN means only that {@link #parse} must decide.
     */
    double scan(byte[] bytes, int from, int to, int exponent) {
        // Either sign is as likely, and arithmetic is quicker than a branch that is guessed wrong.
        int negative = from < to ? (((bytes[from] & 0xff) ^ '-') - 1) >>> 31 : 0;
        int first = from + negative + (from < to && bytes[from] == '+' ? 1 : 0);

        long significand = appendDigits(0, bytes, first, to);
        int count = end - first;
        int power = exponent;
        if (end < to && bytes[end] == '.' && !sawComma) {
            sawPoint = true;
            int fraction = end + 1;
            significand = appendFraction(significand, bytes, fraction, to);
            count += end - fraction;
            power -= end - fraction;
        }
        // Leading zeros do not count.
        for (int at = first; count > MOST_DIGITS && (bytes[at] == '0' || bytes[at] == '.'); at++) {
            count -= bytes[at] == '0' ? 1 : 0;
        }
        if (count == 0 || count > MOST_DIGITS || end - from > LONGEST) {
            return Double.NaN;
        }
        if (end + 1 < to && (bytes[end] == 'e' || bytes[end] == 'E')) {
            byte sign = bytes[end + 1];
            int start = end + (sign == '-' || sign == '+' ? 2 : 1);
            int stated = (int) appendDigits(0, bytes, start, to);
            if (end == start || end - start > 3) {
                return Double.NaN;
            }
            power += sign == '-' ? -stated : stated;
        }
        return (1 - 2 * negative) * PowersOfTen.nearestDouble(significand, power);
    }

    /** Where the last {@link #scan} stopped. */
    int end() {
        return end;
    }

    /** Then one of the two marks separates thousands, and nothing says which. */
    public boolean mixesMarks() {
        return sawPoint && sawComma;
    }

    /** Takes up to eight digits at a time, since a loop over single ones would be guessed to end in the wrong place. */
    private long appendFraction(long number, byte[] bytes, int from, int to) {
        long result = number;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long eight = (long) WORDS.get(bytes, at) ^ ZEROS;
            long others = ((eight + 0x7676767676767676L) | eight) & 0x8080808080808080L;
            if (others != 0) {
                int count = Long.numberOfTrailingZeros(others) >>> 3;
                end = at + count;
                return result * TENS[count] + joined(eight << 8 << (56 - 8 * count));
            }
            result = result * 100_000_000 + joined(eight);
        }
        return appendDigits(result, bytes, at, to);
    }

    /** Neighbours are joined into numbers of two, of four and of eight digits. */
    private static long joined(long eight) {
        long pairs = (eight * 10 + (eight >>> 8)) & 0x00ff00ff00ff00ffL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
        return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
    }

    private long appendDigits(long number, byte[] bytes, int from, int to) {
        long result = number;
        int at = from;
        for (char digit; at < to && (digit = (char) (bytes[at] - '0')) <= 9; at++) {
            result = 10 * result + digit;
        }
        end = at;
        return result;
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
