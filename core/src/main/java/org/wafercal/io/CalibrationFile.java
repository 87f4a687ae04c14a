package org.wafercal.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.kit.Kit;

/** A calibration with everything that it was solved from: the content of a .wcal. */
public final class CalibrationFile {
    private final Calibration calibration;
    private final Recipe recipe;
    private final Kit kit;
    private final Map<String, byte[]> rawFiles;
    private final boolean simulated;
    private final String solvedBy;

    // Packed on first use, since most trial solves in the window are never saved.
    private byte @Nullable [] packed;
    private @Nullable String sha256;

    CalibrationFile(
            Calibration calibration,
            Recipe recipe,
            Kit kit,
            Map<String, byte[]> rawFiles,
            boolean simulated,
            String solvedBy,
            byte @Nullable [] packed) {
        this.calibration = calibration;
        this.recipe = recipe;
        this.kit = kit;
        this.rawFiles = new LinkedHashMap<>(rawFiles);
        this.rawFiles.replaceAll((path, content) -> content.clone());
        this.simulated = simulated;
        this.solvedBy = solvedBy;
        this.packed = packed;
    }

    /**
     * A calibration that this release has just solved.
     *
     * @param rawFiles the bytes of each of the recipe's {@link Recipe#paths paths}
     */
    public static CalibrationFile of(
            Calibration calibration, Recipe recipe, Kit kit, Map<String, byte[]> rawFiles, boolean simulated) {
        return new CalibrationFile(calibration, recipe, kit, rawFiles, simulated, Product.version(), null);
    }

    /**
     * Opens a .wcal and checks the hash of every part.
     *
     * @throws InputException if it is damaged, or from a newer release
     */
    public static CalibrationFile read(Path file) {
        byte[] content = InputFiles.read(file);
        return InputException.naming(file, () -> CalibrationArchive.open(content));
    }

    public Calibration calibration() {
        return calibration;
    }

    /** With its paths as they were written, which need no longer exist. */
    public Recipe recipe() {
        return recipe;
    }

    public Kit kit() {
        return kit;
    }

    /** The bytes of one of the recipe's {@link Recipe#paths paths}. */
    public byte[] rawFile(String path) {
        return Objects.requireNonNull(rawFiles.get(path), path).clone();
    }

    /** Whether any raw file is labelled as simulated. */
    public boolean isSimulated() {
        return simulated;
    }

    /** The version of WaferCal that solved it. */
    public String solvedBy() {
        return solvedBy;
    }

    /** The .wcal itself. It holds no date, so that the same inputs give the same bytes. */
    public synchronized byte[] toBytes() {
        if (packed == null) {
            packed = CalibrationArchive.pack(this);
        }
        return packed.clone();
    }

    /** The SHA-256 of the .wcal, which corrected files cite. */
    public synchronized String sha256() {
        if (sha256 == null) {
            sha256 = InputFiles.sha256(toBytes());
        }
        return sha256;
    }
}
