package org.wafercal.io.text;

import java.math.BigInteger;

/** Converts between decimal and binary numbers of the size that measurements have, with correct rounding. */
final class PowersOfTen {
    private static final int LIMIT = 44;
    private static final int FRACTION_BITS = 52;

    /** The leading 64 bits of each power of ten from −LIMIT to LIMIT, rounded down. */
    private static final long[] LEADING = new long[2 * LIMIT + 1];

    static {
        for (int power = -LIMIT; power <= LIMIT; power++) {
            BigInteger size = BigInteger.TEN.pow(Math.abs(power));
            int shift = 63 - log2(power);
            LEADING[power + LIMIT] =
                    (power < 0 ? BigInteger.ONE.shiftLeft(shift).divide(size) : size.shiftLeft(shift)).longValue();
        }
    }

    private PowersOfTen() {}

    /**
     * The double nearest to an unsigned significand times a power of ten, or NaN where 64 bits cannot tell. This is the
     * first step of D. Lemire, "Number parsing at a gigabyte per second", Softw. Pract. Exp. 51 (2021).
     */
    static double nearestDouble(long significand, int power) {
        if (significand == 0) {
            return 0;
        }
        if (power < -LIMIT || power > LIMIT) {
            return Double.NaN;
        }
        int zeros = Long.numberOfLeadingZeros(significand);
        long a = significand << zeros;
        long b = LEADING[power + LIMIT];
        // The upper half of the unsigned product. The exact value is less than 2 above it.
        long product = Math.multiplyHigh(a, b) + a + b;
        int dropped = product < 0 ? 11 : 10;
        long half = 1L << (dropped - 1);
        long rest = product & (2 * half - 1);
        if (rest == half || rest == half - 1) {
            return Double.NaN;
        }
        long rounded = ((product >>> (dropped - 1)) + 1) >>> 1;
        int exponent = log2(power) - zeros + dropped + FRACTION_BITS + Double.MAX_EXPONENT;
        // The leading bit of the rounded value, and any carry out of it, add to the exponent.
        return Double.longBitsToDouble(((long) exponent << FRACTION_BITS) + rounded);
    }

    /** The logarithm of a power of ten to the base 2, rounded down. */
    private static int log2(int power) {
        return (power * 217_706) >> 16;
    }
}
