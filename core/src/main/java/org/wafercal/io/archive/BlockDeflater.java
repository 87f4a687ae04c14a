package org.wafercal.io.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Deflates blocks on their own, so that they can be strung together (RFC 1951). The digits of a sweep hardly repeat, and
 * searching for repeats is what takes zlib its time. So a long block of digits gets a prefix code and nothing else,
 * which is several times faster and about as short.
 */
final class BlockDeflater {

    /** A block below this takes zlib only milliseconds. */
    private static final int LONG_BLOCK = 1 << 18;

    /** The code is fitted to every so many bytes. It is a prime, so that it does not fall in step with the columns. */
    private static final int SAMPLE_STEP = 61;

    private static final int END_OF_BLOCK = 256;

    /** Four codes then fit into a long, behind the bits that do not fill a byte yet. */
    private static final int LONGEST_CODE = 14;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] out;
    private int size;
    private long pending;
    private int pendingBits;

    private BlockDeflater(int bytes) {
        out = new byte[bytes / 2];
    }

    /** The result ends on a whole byte, and is not marked as the last block. */
    static byte[] deflate(byte[] block) {
        int[] counts = new int[END_OF_BLOCK + 1];
        for (int at = 0; at < block.length; at += SAMPLE_STEP) {
            counts[block[at] & 0xff]++;
        }
        int nonZeroDigits = Arrays.stream(counts, '1', '9' + 1).sum();
        return block.length >= LONG_BLOCK && nonZeroDigits > block.length / SAMPLE_STEP / 2
                ? new BlockDeflater(block.length).encode(block, codeLengths(counts))
                : withZlib(block);
    }

    /** An empty block that is marked as the last. */
    static byte[] end() {
        return new byte[] {3, 0};
    }

    private static byte[] withZlib(byte[] block) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            DeflaterOutputStream zlib = new DeflaterOutputStream(bytes, deflater, 1 << 14, true);
            zlib.write(block);
            zlib.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
    }

    /** Starts from the longest codes, and shortens the one that gains most for its room until no room is left. */
    private static int[] codeLengths(int[] counts) {
        // Every symbol gets a code, since the sample may have missed it.
        int room = (1 << LONGEST_CODE) - counts.length;
        int[] shares = new int[counts.length];
        Arrays.fill(shares, 1);
        while (room > 0) {
            int best = -1;
            for (int symbol = 0; symbol < counts.length; symbol++) {
                boolean fits = shares[symbol] <= room && shares[symbol] < 1 << (LONGEST_CODE - 1);
                if (fits && (best < 0 || (long) counts[symbol] * shares[best] > (long) counts[best] * shares[symbol])) {
                    best = symbol;
                }
            }
            room -= shares[best];
            shares[best] *= 2;
        }
        return Arrays.stream(shares)
                .map(share -> LONGEST_CODE - Integer.numberOfTrailingZeros(share))
                .toArray();
    }

    private byte[] encode(byte[] block, int[] lengths) {
        // A dynamic block with 257 literal codes and one distance code, whose lengths each take four bits.
        put(0b100, 13);
        put(0b1111, 4);
        for (int n = 0; n < 19; n++) {
            put(n < 3 ? 0 : 4, 3);
        }
        for (int length : Arrays.copyOf(lengths, lengths.length + 1)) {
            put(Integer.reverse(length) >>> 28, 4);
        }
        long[] codes = new long[lengths.length];
        int next = 0;
        for (int length = 1; length <= LONGEST_CODE; length++, next *= 2) {
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = Long.reverse(next++) >>> (Long.SIZE - length);
                }
            }
        }
        int at = 0;
        for (; at + 4 <= block.length; at += 4) {
            int a = block[at] & 0xff;
            int b = block[at + 1] & 0xff;
            int c = block[at + 2] & 0xff;
            int d = block[at + 3] & 0xff;
            long four = (((((codes[d] << lengths[c]) | codes[c]) << lengths[b]) | codes[b]) << lengths[a]) | codes[a];
            put(four, lengths[a] + lengths[b] + lengths[c] + lengths[d]);
        }
        for (; at <= block.length; at++) {
            int symbol = at < block.length ? block[at] & 0xff : END_OF_BLOCK;
            put(codes[symbol], lengths[symbol]);
        }
        // An empty stored block fills the last byte.
        put(0, 3 + (-(pendingBits + 3) & 7));
        put(0xffff0000L, 32);
        return Arrays.copyOf(out, size);
    }

    private void put(long value, int count) {
        if (size + Long.BYTES > out.length) {
            out = Arrays.copyOf(out, 2 * size);
        }
        long bits = pending | (value << pendingBits);
        int total = pendingBits + count;
        WORDS.set(out, size, bits);
        size += total >>> 3;
        pending = bits >>> (total & ~7);
        pendingBits = total & 7;
    }
}
