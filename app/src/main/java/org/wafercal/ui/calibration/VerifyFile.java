package org.wafercal.ui.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.report.checks.SwitchTermFile;
import org.wafercal.report.checks.Verification;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;

/** A device's reading or a reference: a file on disk, or one that the project holds. */
record VerifyFile(String name, EmbeddedFile file, Optional<Path> origin) {
    static VerifyFile of(Path path) {
        return new VerifyFile(String.valueOf(path.getFileName()), EmbeddedFile.of(path), Optional.of(path));
    }

    static VerifyFile of(Item<?> item) {
        return new VerifyFile(item.name(), item.file(), Optional.empty());
    }

    static Optional<VerifyFile> stored(PageState state, String key) {
        return state.file(key).map(file -> new VerifyFile(state.value(key, file.name()), file, Optional.empty()));
    }

    static PageState store(PageState state, String key, Optional<VerifyFile> chosen) {
        return chosen.map(source -> state.with(key, source.name).with(key, source.file))
                .orElse(state);
    }

    /** Not for the JavaFX thread. A file on disk is read only if it has the size of the switch terms. */
    boolean isAmong(List<SwitchTermFile> switchTerms) {
        try {
            return switchTerms.stream()
                    .anyMatch(terms -> origin.map(path -> path.toFile().length() == terms.size())
                                    .orElse(true)
                            && terms.is(file.bytes()));
        } catch (InputException unreadable) {
            return false;
        }
    }

    boolean isCalibration() {
        return Verification.isCalibration(file.name());
    }
}
