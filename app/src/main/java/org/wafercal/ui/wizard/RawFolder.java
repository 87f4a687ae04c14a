package org.wafercal.ui.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.workflow.NetworkFiles;

/**
 * A folder of raw files.
 *
 * @param kit a kit file that lies in it or beside it
 */
record RawFolder(Path path, List<Path> files, Optional<Item<Kit>> kit) {
    /** A study's own folder stands for the "raw" inside it. Not for the JavaFX thread. */
    static RawFolder read(Path dropped) {
        Path chosen = Files.isRegularFile(dropped) ? dropped.resolveSibling("") : dropped;
        Path inner = chosen.resolve("raw");
        Path path = Files.isDirectory(inner) && NetworkFiles.in(chosen).isEmpty() ? inner : chosen;
        List<Path> files = NetworkFiles.in(path);
        if (files.isEmpty()) {
            throw new InputException(
                    path + " holds no Touchstone files (.s1p, .s2p or .ts). Choose the folder that has the raw files.");
        }
        return new RawFolder(
                path,
                files,
                Stream.of(path.resolve("kit.json"), path.resolveSibling("kit.json"))
                        .flatMap(RawFolder::kit)
                        .findFirst());
    }

    private static Stream<Item<Kit>> kit(Path file) {
        try {
            return Stream.of(ItemType.KIT.read(file));
        } catch (InputException absentOrBroken) {
            // Nobody asked for this file. Opening it as the kit says what is wrong with it.
            return Stream.empty();
        }
    }
}
