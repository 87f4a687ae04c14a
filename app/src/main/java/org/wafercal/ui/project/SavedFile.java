package org.wafercal.ui.project;

import java.nio.file.Path;

/** The file that a project is saved in, and when that file was last written as far as this window knows. */
record SavedFile(Path file, long modified) {
    static SavedFile of(Path file) {
        return new SavedFile(file, file.toFile().lastModified());
    }

    /** Whether something else, such as a second window, has written the file since. */
    boolean isOvertaken() {
        long now = file.toFile().lastModified();
        return now != 0 && now != modified;
    }

    String name() {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.wcproj$", "");
    }
}
