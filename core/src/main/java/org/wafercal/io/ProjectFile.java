package org.wafercal.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wafercal.InputException;
import org.wafercal.io.archive.CalibrationArchive;
import org.wafercal.io.archive.ProjectArchive;

/**
 * The content of a .wcproj: everything that the workbench had open, with every file embedded.
 *
 * @param items the kits, measurements and calibrations
 * @param comparisons pages that are kept under their titles
 * @param pages the open tabs
 * @param selected the index of the tab in front, or -1
 */
public record ProjectFile(String notes, List<Part> items, List<Page> comparisons, List<Page> pages, int selected) {
    public ProjectFile {
        items = List.copyOf(items);
        comparisons = List.copyOf(comparisons);
        pages = List.copyOf(pages);
    }

    /**
     * One embedded file.
     *
     * @param type "kit", "measurement" or "calibration"; "file" for one that only its page understands
     * @param name what the user calls it
     * @param fileName a label, which must pass through {@link FileNames} before it names a real file
     * @param bytes shared, not copied
     */
    @SuppressWarnings("ArrayRecordComponent") // Parts with equal content share one array.
    public record Part(String type, String name, String fileName, byte[] bytes) {
        /** The bytes as a .wcal. */
        public CalibrationFile calibration() {
            return InputException.naming(name, () -> CalibrationArchive.unpack(bytes));
        }
    }

    /** A page's own settings and files. This format does not look into them, so it keeps those of any kind. */
    public record Page(
            String kind, String title, Map<String, String> values, Map<String, Part> items, Map<String, Part> files) {
        public Page {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
            items = Collections.unmodifiableMap(new LinkedHashMap<>(items));
            files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
        }
    }

    /**
     * Opens a .wcproj and checks the hash of every part.
     *
     * @throws InputException if it is damaged, too large, or from a newer release
     */
    public static ProjectFile read(Path file) {
        byte[] content = InputFiles.read(file);
        return InputException.naming(file, () -> ProjectArchive.unpack(content));
    }

    /**
     * The .wcproj itself.
     *
     * @throws InputException if it would be too large to open again
     */
    public byte[] toBytes() {
        return new ProjectArchive().pack(this);
    }
}
