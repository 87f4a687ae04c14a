package org.wafercal.io.archive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.InputFiles;

/** The content of one file in an archive. It is deflated at most once, and can then do without its plain bytes. */
public final class ArchivePart {
    /** Small enough for a crowded heap to find room. */
    private static final int BLOCK_BYTES = 1 << 21;

    /** Enough to keep the cores busy, and few enough for a crowded heap. */
    private static final int BLOCKS_AT_A_TIME = 8;

    private byte @Nullable [] plain;

    private @Nullable Deflated deflated;

    /** A raw deflate stream in blocks, with the length and the checksums of the plain content. */
    record Deflated(List<byte[]> blocks, long length, int crc, String sha256) {}

    private ArchivePart(byte @Nullable [] plain, @Nullable Deflated deflated) {
        this.plain = plain;
        this.deflated = deflated;
    }

    /** The bytes are not copied, so nobody may change them. */
    public static ArchivePart of(byte[] content) {
        return new ArchivePart(content, null);
    }

    /** Makes and deflates the blocks on all cores, so that the plain content is never in memory as a whole. */
    static ArchivePart of(List<Supplier<byte[]>> blocks) {
        return new ArchivePart(null, deflate(blocks, BLOCKS_AT_A_TIME));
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

    /** A copy of the first bytes, of at most this many. */
    public synchronized byte[] start(int length) {
        byte[] content = plain != null ? plain : bytes();
        return Arrays.copyOf(content, Math.min(length, content.length));
    }

    public synchronized boolean holds(byte[] content) {
        return plain != null ? Arrays.equals(plain, content) : deflated().sha256.equals(InputFiles.sha256(content));
    }

    /** Keeps the content only in its deflated form, which takes about half the memory. */
    public synchronized void shrink() {
        deflated = deflated();
        plain = null;
    }

    /** Deflates on another thread, for an archive that is likely to be written soon. */
    @SuppressWarnings("FutureReturnValueIgnored") // What fails there is tried again when the archive is written.
    public static void deflateAhead(List<ArchivePart> parts) {
        CompletableFuture.runAsync(() -> parts.forEach(ArchivePart::deflated));
    }

    synchronized Deflated deflated() {
        if (deflated == null) {
            byte[] content = Objects.requireNonNull(plain);
            List<Supplier<byte[]>> blocks = new ArrayList<>();
            for (int start = 0; start < content.length; start += BLOCK_BYTES) {
                int from = start;
                blocks.add(() -> Arrays.copyOfRange(content, from, Math.min(content.length, from + BLOCK_BYTES)));
            }
            deflated = deflate(blocks, 1);
        }
        return deflated;
    }

    private static Deflated deflate(List<Supplier<byte[]>> content, int atATime) {
        List<byte[]> blocks = new ArrayList<>();
        CRC32 crc = new CRC32();
        Sha256 hash = new Sha256();
        AtomicLong length = new AtomicLong();
        for (int from = 0; from < content.size(); from += atATime) {
            content.subList(from, Math.min(content.size(), from + atATime)).parallelStream()
                    .map(Supplier::get)
                    .map(block -> Map.entry(block, BlockDeflater.deflate(block)))
                    .forEachOrdered(both -> {
                        crc.update(both.getKey());
                        hash.add(both.getKey());
                        length.addAndGet(both.getKey().length);
                        blocks.add(both.getValue());
                    });
        }
        blocks.add(BlockDeflater.end());
        return new Deflated(blocks, length.get(), (int) crc.getValue(), hash.toHex());
    }
}
