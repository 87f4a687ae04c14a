package org.wafercal.workflow;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.FileNames;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.archive.CalibrationAccess;

/** Writes out what a calibration was solved from, so that it can be solved again without the original files. */
public final class RecipeExport {
    private RecipeExport() {}

    /**
     * Writes the recipe, and beside it a new folder with the kit and the raw files' own bytes. Moved together, they
     * solve anywhere. Nothing but the recipe's own file is ever replaced, and that not if it is one of the inputs.
     */
    public static void write(CalibrationFile calibration, Path recipeFile, Collection<Path> inputs) {
        String folder = freeFolder(recipeFile);
        FileNames names = new FileNames();
        String kit = folder + "/" + names.safe("kit.json");
        Map<String, String> moved = new HashMap<>();
        try (OutputFiles out = new OutputFiles(inputs)) {
            out.add(recipeFile.resolveSibling(kit), KitFormat.toBytes(calibration.kit()));
            for (String path : calibration.recipe().paths()) {
                String copy = folder + "/" + names.safe(path);
                moved.put(path, copy);
                out.add(recipeFile.resolveSibling(copy), calibration.rawFile(path));
            }
            Set<String> held =
                    CalibrationAccess.get().contentOf(calibration).rawFiles().keySet();
            Deembedding twoPorts = calibration.recipe().deembedding();
            Stream.concat(twoPorts.port1().stream(), twoPorts.port2().stream())
                    .distinct()
                    .filter(path -> held.contains(covarianceOf(path)) && !moved.containsKey(covarianceOf(path)))
                    .forEach(path -> out.add(
                            recipeFile.resolveSibling(covarianceOf(Objects.requireNonNull(moved.get(path)))),
                            calibration.rawFile(covarianceOf(path))));
            Recipe recipe = calibration.recipe().withPaths(kit, path -> Objects.requireNonNull(moved.get(path)));
            out.add(recipeFile, RecipeFormat.toBytes(recipe));
            out.commit();
        }
    }

    /** No recipe names it: it is found by the name of its de-embedded two-port. */
    private static String covarianceOf(String twoPort) {
        return twoPort.replaceFirst("\\.[^./\\\\]*$", "") + ".sdatcv";
    }

    private static String freeFolder(Path recipeFile) {
        String stem = NetworkFiles.name(recipeFile).replaceFirst("(?i)(\\.recipe)?\\.json$", "");
        String wanted = stem.replace('.', '_') + "-files";
        FileNames names = new FileNames();
        String folder = names.safe(wanted);
        while (Files.exists(recipeFile.resolveSibling(folder), LinkOption.NOFOLLOW_LINKS)) {
            folder = names.safe(wanted);
        }
        return folder;
    }
}
