package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Questions to the user. Tests answer them without the system's own dialogs, which cannot run headless. */
public interface Dialogs {
    /** What a file dialog lists. */
    enum Kind {
        ANY("WaferCal and Touchstone files", "wcal json s1p s2p ts"),
        KIT("Kits", "json"),
        TOUCHSTONE("Touchstone files", "s2p s1p ts"),
        CALIBRATION("Calibrations", "wcal"),
        REFERENCE("Calibrations and Touchstone files", "wcal s2p s1p ts"),
        TABLE("Tables", "csv");

        private final String description;
        private final String extensions;

        Kind(String description, String extensions) {
            this.description = description;
            this.extensions = extensions;
        }

        String description() {
            return description;
        }

        /** Whether a file has one of these extensions, in any case. */
        public boolean matches(Path file) {
            String name = file.toString().toLowerCase(Locale.ROOT);
            return extensions().stream().anyMatch(extension -> name.endsWith("." + extension));
        }

        List<String> extensions() {
            return List.of(extensions.split(" "));
        }
    }

    List<Path> openFiles(String title, Kind kind);

    Optional<Path> openFile(String title, Kind kind);

    Optional<Path> openFolder(String title);

    Optional<Path> saveFile(String title, Kind kind, String suggestedName);

    boolean confirm(String question);

    void inform(String message);

    void error(String message);
}
