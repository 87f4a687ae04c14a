package org.wafercal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.archive.ArchivePart;
import org.wafercal.io.archive.ZipWriter;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Text;
import org.wafercal.kit.shared.Maps;

/** The ZIP container of calibrations and projects, read into memory within stated limits. */
public final class ZipArchive {
    /** Up to this much is unpacked unmeasured, which any heap can hold. */
    private static final int SMALL = 32 << 20;

    private ZipArchive() {}

    /**
     * The files of an archive by name, in its order; none if the bytes are no archive. Every name is a relative path
     * that stays inside the folder against which it is resolved.
     *
     * @throws InputException if it is damaged, too large, or has a name that repeats or leads outside
     */
    public static Map<String, byte[]> read(byte[] archive) {
        try {
            Map<String, byte[]> entries = new LinkedHashMap<>();
            if (!walk(archive, SMALL, entries)) {
                entries.clear();
                if (!walk(archive, Limits.UNPACKED_BYTES, null)) {
                    throw Limits.exceeded("It unpacks to more than", Limits.megabytes(Limits.UNPACKED_BYTES));
                }
                walk(archive, Limits.UNPACKED_BYTES, entries);
            }
            return entries;
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("The file is damaged or cut short. Restore it from a copy.", e);
        } catch (OutOfMemoryError e) {
            throw Limits.outOfMemory(e);
        }
    }

    /** An archive without dates, so that the same entries give the same bytes. */
    public static byte[] write(Map<String, byte[]> entries) {
        return Text.joined(ZipWriter.write(Maps.mapValues(entries, (name, content) -> ArchivePart.of(content))));
    }

    /** Whether the entries fit into this room. Without a map to keep them in, they are only measured. */
    private static boolean walk(byte[] archive, int room, @Nullable Map<String, byte[]> kept) throws IOException {
        Set<String> names = new HashSet<>();
        long left = room;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                admit(entry.getName(), names);
                if (kept == null || entry.isDirectory()) {
                    left -= discard(zip, left + 1);
                } else {
                    byte[] content = zip.readNBytes((int) left + 1);
                    left -= content.length;
                    kept.put(entry.getName(), content);
                }
                if (left < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static long discard(InputStream in, long most) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long total = 0;
        for (int count = 0; count >= 0 && total < most; count = in.read(buffer)) {
            total += count;
        }
        return total;
    }

    private static void admit(String name, Set<String> earlier) {
        if (!staysInside(name) || !earlier.add(name)) {
            throw new InputException(
                    "Its part %s is there twice, or has a name that leads outside the archive. Restore the file from a copy."
                            .formatted(Text.quote(name)));
        }
        if (earlier.size() > Limits.ARCHIVE_ENTRIES) {
            throw Limits.exceeded("It has more parts than", Limits.count(Limits.ARCHIVE_ENTRIES));
        }
    }

    /** Windows also takes a backslash as a separator, a colon as a drive, and ".. " as "..". */
    private static boolean staysInside(String name) {
        int longestPath = 1024;
        return !name.isEmpty()
                && name.length() <= longestPath
                && name.charAt(0) != '/'
                && name.chars().noneMatch(c -> c == '\\' || c == ':' || c < ' ')
                && Arrays.stream(name.split("/")).noneMatch(part -> part.strip().equals(".."));
    }
}
