package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;

/** A device's reading or a reference: a file on disk, or one that the project holds. */
record Source(String name, EmbeddedFile file, Optional<Path> origin) {
    static Source of(Path path) {
        return new Source(String.valueOf(path.getFileName()), EmbeddedFile.of(path), Optional.of(path));
    }

    static Source of(Item<?> item) {
        return new Source(item.name(), item.file(), Optional.empty());
    }

    static Optional<Source> stored(PageState state, String key) {
        return state.file(key).map(file -> new Source(state.value(key, file.name()), file, Optional.empty()));
    }

    PageState storeIn(PageState state, String key) {
        return state.with(key, name).with(key, file);
    }

    boolean isCalibration() {
        return file.name().toLowerCase(Locale.ROOT).endsWith(".wcal");
    }
}
