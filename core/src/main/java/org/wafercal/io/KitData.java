package org.wafercal.io;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.wafercal.io.archive.DefinitionFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;

/** Reads the files that define a kit's standards. */
public final class KitData {
    private KitData() {}

    /** The standard with its file, which is read unless it already is. A relative path starts from the folder. */
    public static Standard.Tabulated read(Standard.Tabulated standard, Path folder) {
        return standard.data().isPresent()
                ? standard
                : DefinitionFile.parse(
                        standard.type(), standard.file(), InputFiles.read(InputFiles.resolve(folder, standard.file())));
    }

    /** The same kit with each definition by data replaced. */
    public static Kit replacing(Kit kit, UnaryOperator<Standard.Tabulated> replace) {
        return new Kit(
                kit.name(), kit.line(), Maps.mapValues(kit.standards(), (id, standard) -> standard.withData(replace)));
    }
}
