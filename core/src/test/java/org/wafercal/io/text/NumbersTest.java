package org.wafercal.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The quick ways to read and write numbers give exactly what the general ones do. */
class NumbersTest {
    private static final int TRIALS = Integer.getInteger("wafercal.numberTrials", 100_000);

    private final SplittableRandom random = new SplittableRandom(1);
    private final Decimals decimals = new Decimals();

    @Test
    void anyDigitsAreRoundedCorrectly() {
        for (int n = 0; n < TRIALS; n++) {
            StringBuilder digits = new StringBuilder("0".repeat(random.nextInt(3)));
            random.ints(random.nextInt(1, 22), 0, 10).forEach(digits::append);
            digits.insert(random.nextInt(digits.length() + 1), random.nextInt(8) == 0 ? "" : ".");
            String sign = List.of("", "-", "+").get(random.nextInt(3));
            int exponent = random.nextInt(-60, 60);
            assertReads(sign + digits, 0, sign + digits);
            assertReads(sign + digits + "E" + exponent, 9, sign + digits + "e" + (exponent + 9));
        }
    }

    @Test
    void valuesAtAndBesideTheMiddleOfTwoDoublesAreRoundedCorrectly() {
        for (int n = 0; n < TRIALS / 10; n++) {
            // The middle of two doubles near 2^53 has few digits, so it is hit exactly.
            double value =
                    Math.scalb(1 + random.nextDouble(), n % 2 == 0 ? random.nextInt(50, 63) : random.nextInt(-80, 80));
            BigDecimal middle = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            for (RoundingMode mode : List.of(RoundingMode.DOWN, RoundingMode.UP)) {
                String text = middle.round(new MathContext(random.nextInt(17, 20), mode))
                        .toString();
                assertReads(text, 0, text);
            }
        }
    }

    @Test
    void writtenNumbersAreTheShortestAndReadBackBitForBit() {
        for (int n = 0; n < TRIALS; n++) {
            assertWrites(Double.longBitsToDouble(random.nextLong()));
            assertWrites(Math.scalb(random.nextDouble(-1, 1), random.nextInt(-120, 120)));
            assertWrites(random.nextInt(100_000) / Math.pow(10, random.nextInt(-20, 20)));
        }
        for (int exponent = -1074; exponent < 1024; exponent++) {
            for (double value : new double[] {Math.scalb(1.0, exponent), Double.parseDouble("1e" + exponent / 4)}) {
                DoubleStream.of(Math.nextDown(value), value, Math.nextUp(value)).forEach(this::assertWrites);
            }
        }
    }

    @Test
    void aNumberEndsAtItsLastDigitWhateverFollows() {
        for (int length = 0; length <= 18; length++) {
            String number = "7." + "908172635445362718".substring(0, length);
            for (int next = 0; next < 256; next++) {
                byte[] row = bytes(number + "?12345678");
                row[number.length()] = (byte) next;
                if ("0123456789eE".indexOf(next) < 0) {
                    assertThat(decimals.scan(row, 0, row.length, 0)).isEqualTo(Double.parseDouble(number));
                    assertThat(decimals.end()).isEqualTo(number.length());
                }
            }
        }
    }

    @Test
    void whatIsNoNumberIsRefused() {
        for (String word : List.of("", "-", ".", "+.", "e5", "1e", "1e+", "1.2.3", "--1", "1-", "1f", "NaN", "1e999")) {
            assertThat(Decimals.orNaN(word)).as(word).isNaN();
        }
    }

    @Test
    void onlyAWholePlainRowIsReadInOnePass() {
        double[] row = new double[3];
        Lines lines = Lines.of(bytes(" 1.1\t-2e-3 +.5 \r\nnext"));
        assertThat(lines.nextPlainRow(row, 9)).isTrue();
        assertThat(row).containsExactly(1.1e9, -2e-3, 0.5);
        assertThat(lines.next()).isTrue();
        assertThat(lines.number() + lines.text()).isEqualTo("2next");
        for (String line : List.of(
                "1 2\n3\n", "1 2 3 4\n", "1 2-3\n", "1 2.5.5\n", "1 2 3x\n", "1 2 3,5\n", "1 2 3", "1 2 3e\n")) {
            assertThat(Lines.of(bytes(line)).nextPlainRow(row, 0)).as(line).isFalse();
        }
    }

    private void assertWrites(double value) {
        String text = new String(new TextBuffer(1).add(value).toBytes(), StandardCharsets.UTF_8);
        if (!text.equals(Text.exact(value)) || (Double.isFinite(value) && Decimals.orNaN(text) != value)) {
            throw new AssertionError(Double.toHexString(value) + " is written as " + text);
        }
    }

    private void assertReads(String text, int exponent, String same) {
        double read = decimals.parse(bytes(text), 0, text.length(), exponent);
        if (Double.compare(read, Double.parseDouble(same)) != 0) {
            throw new AssertionError(text + " is read as " + read);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
