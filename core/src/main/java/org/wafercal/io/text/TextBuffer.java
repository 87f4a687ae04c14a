package org.wafercal.io.text;

import static org.wafercal.io.text.Decimals.WORDS;
import static org.wafercal.io.text.Decimals.ZEROS;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.wafercal.math.Complex;

/** Text that grows as UTF-8 bytes, since a sweep has millions of numbers and none of them needs to stay a string. */
public final class TextBuffer {
    private static final int DIGITS = 17;
    private static final long LEAST_OF_ALL_DIGITS = 10_000_000_000_000_000L;

    /** A sign, "0.00" and all digits; an exponent takes no more. */
    private static final int LONGEST_NUMBER = 24;

    private byte[] bytes;
    private int length;

    TextBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    public TextBuffer add(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        return this;
    }

    public TextBuffer add(char ascii) {
        reserve(1);
        bytes[length++] = (byte) ascii;
        return this;
    }

    /** As {@link Text#exact} spells it. */
    public TextBuffer add(double value) {
        long digits = value == (long) value ? 0 : PowersOfTen.shortestDigits(value);
        if (digits == 0) {
            return add(Text.exact(value));
        }
        boolean full = digits >= LEAST_OF_ALL_DIGITS;
        int exponent = PowersOfTen.lastDigitPower(value) + DIGITS - (full ? 1 : 2);
        boolean scientific = exponent < -3 || exponent >= 7;
        reserve(LONGEST_NUMBER);
        bytes[length] = '-';
        length += (int) (Double.doubleToRawLongBits(value) >>> 63);
        addDigits(full ? digits : 10 * digits, scientific ? 0 : exponent);
        if (scientific) {
            bytes[length++] = 'E';
            bytes[length] = '-';
            length += exponent < 0 ? 1 : 0;
            bytes[length] = (byte) ('0' + Math.abs(exponent) / 10);
            length += Math.abs(exponent) >= 10 ? 1 : 0;
            bytes[length++] = (byte) ('0' + Math.abs(exponent) % 10);
        }
        return this;
    }

    /** The real and the imaginary part, each behind the separator. */
    public TextBuffer add(char separator, Complex value) {
        return add(separator).add(value.re()).add(separator).add(value.im());
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, length);
    }

    /** Writes all 17 digits, the first of which has this power of ten, and takes back the zeros at their end. */
    private void addDigits(long digits, int exponent) {
        int zeros = Math.max(0, -exponent);
        int first = length + 1 + zeros;
        bytes[length + 1] = bytes[length + 2] = bytes[length + 3] = '0';
        int upper = (int) (digits / 100_000_000);
        bytes[first] = (byte) ('0' + upper / 100_000_000);
        long middle = eightDigits(upper % 100_000_000);
        long last = eightDigits(digits - upper * 100_000_000L);
        WORDS.set(bytes, first + 1, middle | ZEROS);
        WORDS.set(bytes, first + 9, last | ZEROS);
        int point = length + 1 + exponent + zeros;
        for (int at = length; at < point; at++) {
            bytes[at] = bytes[at + 1];
        }
        bytes[point] = '.';
        // Counted without a loop, whose end the processor would guess wrong for every other number.
        int zeroBits = Long.numberOfLeadingZeros(last) + (last == 0 ? Long.numberOfLeadingZeros(middle) : 0);
        length = Math.max(point + 2, first + DIGITS - (zeroBits >>> 3));
    }

    /** Splits the number in two, each half in two and each quarter in two, with the parts side by side in a long. */
    private static long eightDigits(long number) {
        long upper = (number * 109_951_163) >>> 40;
        long fours = upper | ((number - 10_000 * upper) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007f0000007fL;
        long pairs = hundreds | ((fours - 100 * hundreds) << 16);
        long tens = ((pairs * 103) >>> 10) & 0x000f000f000f000fL;
        return tens | ((pairs - 10 * tens) << 8);
    }

    private void reserve(int more) {
        if (more > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
