package org.wafercal.io.archive;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.wafercal.io.text.Limits;

/** Reads the parts of a damaged ZIP archive one by one, so that one flipped bit costs only the part that holds it. */
public final class ZipSalvage {

    private ZipSalvage() {}

    /** Whatever passes its checksum. That may include parts of an archive that lies within this one. */
    public static Map<String, byte[]> read(byte[] archive) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        ByteBuffer bytes = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
        long room = Limits.UNPACKED_BYTES;
        int tries = Limits.ARCHIVE_ENTRIES;
        for (int at = 0; at + Integer.BYTES <= archive.length && room > 0 && tries > 0; at++) {
            if (bytes.getInt(at) == ZipWriter.ENTRY_MARK) {
                tries--;
                room -= readEntry(new ByteArrayInputStream(archive, at, archive.length - at), room, entries);
            }
        }
        return entries;
    }

    /** Whether the archive has its closing record, without which other programs refuse it. */
    public static boolean isComplete(byte[] archive) {
        ByteBuffer bytes = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
        int last = archive.length - ZipWriter.END_RECORD;
        return IntStream.rangeClosed(0, Math.min(last, Character.MAX_VALUE))
                .anyMatch(comment -> bytes.getInt(last - comment) == ZipWriter.END_MARK
                        && bytes.getChar(archive.length - comment - 2) == comment);
    }

    /** Returns how many bytes were unpacked, to any avail or not. */
    private static int readEntry(InputStream in, long room, Map<String, byte[]> entries) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (ZipInputStream zip = new ZipInputStream(in)) {
            ZipEntry entry = zip.getNextEntry();
            byte[] buffer = new byte[1 << 14];
            for (int count = 0; count >= 0 && content.size() < room; count = zip.read(buffer)) {
                content.write(buffer, 0, count);
            }
            if (entry != null && content.size() < room) {
                entries.putIfAbsent(entry.getName(), content.toByteArray());
            }
            return content.size();
        } catch (IOException | IllegalArgumentException damaged) {
            return content.size();
        }
    }
}
