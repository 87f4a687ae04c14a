package org.wafercal.io.archive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.InputFiles;

/** The content of one file in an archive. It is deflated at most once, and can then do without its plain bytes. */
public final class ArchivePart {
    /** Small enough for a crowded heap to find room. */
    private static final int BLOCK_BYTES = 1 << 21;

    private byte @Nullable [] plain;
    private final Supplier<Stream<byte[]>> source;
    private @Nullable Deflated deflated;

    /** A raw deflate stream in blocks, with the length and the checksums of the plain content. */
    record Deflated(List<byte[]> blocks, long length, int crc, String sha256) {}

    private ArchivePart(byte @Nullable [] plain, Supplier<Stream<byte[]>> source) {
        this.plain = plain;
        this.source = source;
    }

    /** The bytes are not copied, so nobody may change them. */
    public static ArchivePart of(byte[] content) {
        return new ArchivePart(content, Stream::empty);
    }

    /** Content that is made block by block as it is deflated, and is never in memory as a whole. */
    static ArchivePart of(Supplier<Stream<byte[]>> blocks) {
        return new ArchivePart(null, blocks);
    }

    /** A copy of the content. */
    public synchronized byte[] bytes() {
        if (plain != null) {
            return plain.clone();
        }
        byte[] content = new byte[Math.toIntExact(deflated().length)];
        Inflater inflater = new Inflater(true);
        try {
            for (byte[] block : deflated().blocks) {
                int filled = inflater.getTotalOut();
                if (filled < content.length) {
                    inflater.setInput(block);
                    inflater.inflate(content, filled, content.length - filled);
                }
            }
            return content;
        } catch (DataFormatException e) {
            throw new IllegalStateException("What was deflated here can be inflated", e);
        } finally {
            inflater.end();
        }
    }

    public synchronized boolean holds(byte[] content) {
        return plain != null ? Arrays.equals(plain, content) : deflated().sha256.equals(InputFiles.sha256(content));
    }

    /** Keeps the content only in its deflated form, which takes about half the memory. */
    public synchronized void shrink() {
        deflated = deflated();
        plain = null;
    }

    synchronized Deflated deflated() {
        if (deflated == null) {
            deflated = deflate(plain != null ? inBlocks(plain) : source.get());
        }
        return deflated;
    }

    private static Deflated deflate(Stream<byte[]> content) {
        List<byte[]> blocks = new ArrayList<>();
        CRC32 crc = new CRC32();
        Sha256 hash = new Sha256();
        AtomicLong length = new AtomicLong();
        content.forEachOrdered(block -> {
            crc.update(block);
            hash.add(block);
            length.addAndGet(block.length);
            blocks.add(BlockDeflater.deflate(block));
        });
        blocks.add(BlockDeflater.end());
        return new Deflated(blocks, length.get(), (int) crc.getValue(), hash.toHex());
    }

    private static Stream<byte[]> inBlocks(byte[] content) {
        return IntStream.iterate(0, from -> from < content.length, from -> from + BLOCK_BYTES)
                .mapToObj(from -> Arrays.copyOfRange(content, from, Math.min(content.length, from + BLOCK_BYTES)));
    }
}
