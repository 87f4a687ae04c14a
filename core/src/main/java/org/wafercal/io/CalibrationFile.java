package org.wafercal.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.archive.ArchivePart;
import org.wafercal.io.archive.CalibrationAccess;
import org.wafercal.io.archive.CalibrationArchive;
import org.wafercal.io.archive.CalibrationContent;
import org.wafercal.io.archive.Sha256;
import org.wafercal.io.text.Text;
import org.wafercal.kit.Kit;
import org.wafercal.kit.shared.Maps;

/** A calibration with everything that it was solved from: the content of a .wcal. */
public final class CalibrationFile {
    static {
        CalibrationAccess.grant(new CalibrationAccess() {
            @Override
            public CalibrationFile create(CalibrationContent content, byte @Nullable [] archive) {
                return new CalibrationFile(content, archive);
            }

            @Override
            public CalibrationContent contentOf(CalibrationFile file) {
                return file.content;
            }

            @Override
            public void save(CalibrationFile file, Path target, Collection<Path> inputs) {
                List<byte[]> blocks = file.packed();
                // Whoever saves it cites its hash next.
                ForkJoinPool.commonPool().execute(file::sha256);
                OutputFiles.write(target, blocks, inputs);
            }
        });
    }

    private final CalibrationContent content;
    private @Nullable List<byte[]> packed;
    private @Nullable String sha256;

    private CalibrationFile(CalibrationContent content, byte @Nullable [] archive) {
        this.content = content;
        this.packed = archive == null ? null : List.of(archive);
    }

    /**
     * A calibration that this release has just solved.
     *
     * @param rawFiles the bytes of each of the recipe's {@link Recipe#paths paths}
     */
    public static CalibrationFile of(
            Calibration calibration, Recipe recipe, Kit kit, Map<String, byte[]> rawFiles, boolean simulated) {
        Map<String, ArchivePart> copies = Maps.mapValues(rawFiles, (path, bytes) -> ArchivePart.of(bytes.clone()));
        return new CalibrationFile(
                new CalibrationContent(calibration, recipe, kit, copies, simulated, Product.version()), null);
    }

    /**
     * Opens a .wcal and checks the hash of every part.
     *
     * @throws InputException if it is damaged, or from a newer release
     */
    public static CalibrationFile read(Path file) {
        byte[] archive = InputFiles.read(file);
        return InputException.naming(file, () -> CalibrationArchive.open(archive));
    }

    public Calibration calibration() {
        return content.calibration();
    }

    /** With its paths as they were written, which need no longer exist. */
    public Recipe recipe() {
        return content.recipe();
    }

    public Kit kit() {
        return content.kit();
    }

    /** The bytes of one of the recipe's {@link Recipe#paths paths}. */
    public byte[] rawFile(String path) {
        return content.rawFile(path).bytes();
    }

    /** Whether any raw file is labelled as simulated. */
    public boolean isSimulated() {
        return content.simulated();
    }

    /** The version of WaferCal that solved it. */
    public String solvedBy() {
        return content.solvedBy();
    }

    /** The .wcal itself. It holds no date, so that the same inputs give the same bytes. */
    public byte[] toBytes() {
        return Text.joined(packed());
    }

    /** The SHA-256 of the .wcal, which corrected files cite. */
    public synchronized String sha256() {
        if (sha256 == null) {
            sha256 = Sha256.of(packed());
        }
        return sha256;
    }

    /** Packed on first use, since most trial solves in the window are never saved. */
    private synchronized List<byte[]> packed() {
        if (packed == null) {
            packed = CalibrationArchive.pack(content);
        }
        return packed;
    }
}
