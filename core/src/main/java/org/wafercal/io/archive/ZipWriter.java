package org.wafercal.io.archive;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;

/**
 * Lays out a ZIP archive as in PKWARE's APPNOTE, section 4.3. Java's own writer cannot take parts that are deflated
 * already, so it would deflate them on one core, and need the plain bytes of all.
 */
public final class ZipWriter {
    static final int ENTRY_MARK = 0x04034b50;
    static final int END_MARK = 0x06054b50;

    /** In bytes. The record ends with the length of the comment that follows it. */
    static final int END_RECORD = 22;

    private static final int DIRECTORY_MARK = 0x02014b50;
    private static final int ENTRY_RECORD = 30;
    private static final int DIRECTORY_RECORD = 46;
    private static final short VERSION = 20;
    private static final short UTF8_NAMES = 1 << 11;

    /** Midnight on 1 January 2000 stands for no date, so that the same parts give the same bytes. */
    private static final int NO_DATE = (20 << 25) | (1 << 21) | (1 << 16);

    private ZipWriter() {}

    /** The archive in blocks, most of which it shares with its parts. */
    @SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here.
    public static List<byte[]> write(Map<String, ArchivePart> parts) {
        List.copyOf(parts.values()).parallelStream().forEach(ArchivePart::deflated);
        List<byte[]> blocks = new ArrayList<>();
        List<byte[]> directory = new ArrayList<>();
        int offset = 0;
        for (Map.Entry<String, ArchivePart> part : parts.entrySet()) {
            byte[] name = part.getKey().getBytes(StandardCharsets.UTF_8);
            ArchivePart.Deflated content = part.getValue().deflated();
            ByteBuffer entry = record(ENTRY_MARK, ENTRY_RECORD + name.length);
            blocks.add(describe(entry, content, name).put(name).array());
            blocks.addAll(content.blocks());
            ByteBuffer listing =
                    record(DIRECTORY_MARK, DIRECTORY_RECORD + name.length).putShort(VERSION);
            // There is no comment, no second disk and no attribute.
            describe(listing, content, name).put(new byte[10]).putInt(offset);
            directory.add(listing.put(name).array());
            offset = Math.addExact(offset, entry.capacity() + length(content.blocks()));
        }
        short count = twoBytes(parts.size());
        blocks.addAll(directory);
        blocks.add(record(END_MARK, END_RECORD)
                .putInt(0)
                .putShort(count)
                .putShort(count)
                .putInt(length(directory))
                .putInt(offset)
                .array());
        return blocks;
    }

    private static ByteBuffer record(int mark, int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).putInt(mark);
    }

    /** What an entry's header and its line in the directory share. */
    private static ByteBuffer describe(ByteBuffer record, ArchivePart.Deflated content, byte[] name) {
        return record.putShort(VERSION)
                .putShort(UTF8_NAMES)
                .putShort((short) ZipEntry.DEFLATED)
                .putInt(NO_DATE)
                .putInt(content.crc())
                .putInt(length(content.blocks()))
                .putInt(Math.toIntExact(content.length()))
                .putShort(twoBytes(name.length))
                .putShort((short) 0);
    }

    private static short twoBytes(int number) {
        if (number > Character.MAX_VALUE) {
            throw new IllegalArgumentException("The archive has too many parts, or too long a name: " + number);
        }
        return (short) number;
    }

    private static int length(List<byte[]> blocks) {
        return blocks.stream().mapToInt(block -> block.length).reduce(0, Math::addExact);
    }
}
