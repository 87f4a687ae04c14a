package org.wafercal.io.text;

import java.math.BigInteger;

/** Converts between decimal and binary numbers of the size that measurements have, with correct rounding. */
final class PowersOfTen {
    private static final int LIMIT = 44;
    private static final int FRACTION_BITS = 52;

    // The leading 126 bits of each power of ten from −LIMIT to LIMIT, rounded down, in two halves of 63 bits.
    private static final long[] UPPER = new long[2 * LIMIT + 1];
    private static final long[] LOWER = new long[2 * LIMIT + 1];

    static {
        BigInteger size = BigInteger.ONE;
        for (int power = 0; power <= LIMIT; power++, size = size.multiply(BigInteger.TEN)) {
            tabulate(power, size.shiftLeft(125 - log2(power)));
            tabulate(-power, BigInteger.ONE.shiftLeft(125 - log2(-power)).divide(size));
        }
    }

    private PowersOfTen() {}

    /**
     * The double nearest to an unsigned significand times a power of ten, or NaN where the table cannot tell.
     * This is the Eisel–Lemire method.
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
        long b = (UPPER[power + LIMIT] << 1) | (LOWER[power + LIMIT] >>> 62);
        // The upper half of the unsigned product. The exact value is less than 2 above it.
        long product = unsignedHigh(a, b);
        int dropped = 10 + (int) (product >>> 63);
        long half = 1L << (dropped - 1);
        long rest = product & (2 * half - 1);
        if (rest == half || rest == half - 1) {
            // Near the middle of two doubles, the lower half decides. It is less than 8 short.
            long lower = a * b + unsignedHigh(a, LOWER[power + LIMIT] << 2);
            if (lower > -8 && lower <= 0) {
                return Double.NaN;
            }
            product += Long.compareUnsigned(lower, a * b) < 0 ? 1 : 0;
        }
        long rounded = ((product >>> (dropped - 1)) + 1) >>> 1;
        int exponent = log2(power) - zeros + dropped + FRACTION_BITS + Double.MAX_EXPONENT;
        // The leading bit of the rounded value, and any carry out of it, add to the exponent.
        return Double.longBitsToDouble(((long) exponent << FRACTION_BITS) + rounded);
    }

    /** The power of ten at which the whole numbers of 16 or 17 digits are just denser than the doubles around a value. */
    static int lastDigitPower(double value) {
        // The factor is the logarithm of 2 to the base 10.
        return ((Math.getExponent(value) - FRACTION_BITS) * 315_653) >> 20;
    }

    /**
     * The multiple of 10 to the {@link #lastDigitPower} that reads back as this value with the fewest digits, and is
     * nearest to it. It is 0 for a power of two, and beyond the table. This is the Schubfach method.
     */
    static long shortestDigits(double value) {
        int power = -lastDigitPower(value);
        long fraction = Double.doubleToRawLongBits(value) & ((1L << FRACTION_BITS) - 1);
        if (fraction == 0 || power < -LIMIT || power > LIMIT) {
            return 0;
        }
        // In quarters of the last digit: the value, and the ends of the interval that is rounded to it.
        long quarters = (fraction | (1L << FRACTION_BITS)) << 2;
        int shift = Math.getExponent(value) - FRACTION_BITS + log2(power) + 2;
        long endsExcluded = fraction & 1;
        long middle = timesPower(quarters << shift, power);
        long low = timesPower((quarters - 2) << shift, power) + endsExcluded;
        long high = timesPower((quarters + 2) << shift, power) - endsExcluded;

        long below = middle >> 2;
        long tenBelow = below / 10 * 10;
        // Each choice is as likely as the other, so it is made with the sign of a difference and not with a branch.
        long belowOutside = (4 * below - low) >>> 63;
        long aboveInside = (4 * (below + 1) - high - 1) >>> 63;
        long aboveNearer = (2 - (middle & 3) - (below & 1)) >>> 63;
        long nearest = below + (belowOutside | (aboveNearer & aboveInside));
        long tenBelowInside = (low - 4 * tenBelow - 1) >>> 63;
        long tenAboveInside = (4 * (tenBelow + 10) - high - 1) >>> 63;
        return nearest + (tenBelowInside | tenAboveInside) * (tenBelow + 10 * tenAboveInside - nearest);
    }

    /** The leading bits of a product with a power of ten that is rounded up. The last bit is set if any others follow. */
    private static long timesPower(long factor, int power) {
        long upper = UPPER[power + LIMIT];
        long rest = ((upper * factor) >>> 1) + Math.multiplyHigh(LOWER[power + LIMIT] + 1, factor);
        return (Math.multiplyHigh(upper, factor) + (rest >>> 63)) | (((rest & Long.MAX_VALUE) + Long.MAX_VALUE) >>> 63);
    }

    private static long unsignedHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }

    private static void tabulate(int power, BigInteger leading) {
        UPPER[power + LIMIT] = leading.shiftRight(63).longValue();
        LOWER[power + LIMIT] = leading.longValue() & Long.MAX_VALUE;
    }

    /** The logarithm of a power of ten to the base 2, rounded down. */
    private static int log2(int power) {
        return (power * 217_706) >> 16;
    }
}
