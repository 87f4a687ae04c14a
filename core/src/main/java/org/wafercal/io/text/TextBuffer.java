package org.wafercal.io.text;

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
        length += value < 0 ? 1 : 0;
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
        putEight(first + 1, upper % 100_000_000);
        putEight(first + 9, (int) (digits - upper * 100_000_000L));
        int point = length + 1 + exponent + zeros;
        for (int at = length; at < point; at++) {
            bytes[at] = bytes[at + 1];
        }
        bytes[point] = '.';
        length = first + DIGITS;
        while (length > point + 2 && bytes[length - 1] == '0') {
            length--;
        }
    }

    /** Takes the digits off the top of number / 10⁷, which is held with 56 binary places and rounded up. */
    private void putEight(int from, int number) {
        long places = 1L << 56;
        long rest = number * (places / 10_000_000 + 1);
        for (int at = from; at < from + 8; at++) {
            bytes[at] = (byte) ('0' + (rest >>> 56));
            rest = 10 * (rest & (places - 1));
        }
    }

    private void reserve(int more) {
        if (more > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
