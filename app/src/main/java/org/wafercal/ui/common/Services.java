package org.wafercal.ui.common;

import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * What views and their models get from the frame.
 *
 * @param onCalibrationSaved told of each .wcal that is written
 */
public record Services(Background background, Dialogs dialogs, Consumer<Path> onCalibrationSaved) {
    /** Asks where to save, and then writes in the background. */
    public void save(
            String title, Dialogs.Kind kind, String suggestedName, Consumer<Path> write, Consumer<Path> afterwards) {
        dialogs.saveFile(title, kind, suggestedName)
                .ifPresent(target -> background.save(
                        target, () -> write.accept(target), () -> afterwards.accept(target), dialogs::error));
    }
}
