package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.wafercal.InputException;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.PortChoice;
import org.wafercal.math.sweep.Lists;

/**
 * The corrected sweeps of one raw file, which go back into one file with their variables and real columns.
 *
 * @param corrected the S-parameters of each sweep of the raw file
 */
record CorrectedSweeps(Path path, SweepFile raw, List<TouchstoneFile> corrected) {
    /** Several sweeps need a format that holds them, and an .mdm stays one. Every other file becomes Touchstone 1. */
    static boolean areWanted(Path path, SweepFile raw) {
        return raw.size() > 1
                || (!raw.header().isEmpty() && choice(path).sweep().isEmpty());
    }

    /** The sweep to correct, with a note on the columns that no calibration changes. */
    static TouchstoneFile toCorrect(FileSweep sweep) {
        return sweep.noting(sweep.noteOnCopiedColumns().stream().toList()).withVariables();
    }

    /** The files of one device are corrected sweep by sweep, so they must hold the same ones. */
    static void requireSame(Path path, SweepFile raw, Path otherPath, SweepFile other) {
        if (!raw.labels().equals(other.labels())) {
            throw new InputException(
                    ("%s and %s are one device, but their sweeps differ. Give files with the same sweeps in the same"
                                    + " order, or pick two sweeps that have the same variables, by adding \"#sweep=1\" or the like"
                                    + " to each name. The first holds %s. The second holds %s.")
                            .formatted(path, otherPath, held(raw), held(other)));
        }
    }

    private static String held(SweepFile file) {
        return file.size() == 1 ? "one sweep" : file.listing();
    }

    /** The file under its name: in the raw file's format, or as CITI, which holds any sweeps, where that cannot. */
    Map.Entry<String, byte[]> file(List<String> notes, String prefix) {
        SweepFile file =
                new SweepFile(Lists.of(raw.size(), n -> raw.sweeps().get(n).with(corrected.get(n))), raw.header());
        String own = choice(path).file();
        String name = stem()
                + (NetworkFormat.namedBy(own).filter(NetworkFormat::holdsSweeps).isPresent()
                        ? own.substring(own.lastIndexOf('.'))
                        : raw.header().isEmpty() ? ".mdf" : ".mdm");
        try {
            return Map.entry(name, NetworkFormat.write(file, Path.of(name)));
        } catch (InputException beyondItsFormat) {
            String citi = stem() + ".cti";
            notes.add(prefix + "It is written as " + citi + ", since its own format cannot hold its sweeps.");
            return Map.entry(citi, NetworkFormat.write(file, Path.of(citi)));
        }
    }

    /** The name of a Touchstone file of this sweep alone, after which its uncertainty is named. */
    String nameOf(int index) {
        return stem() + (raw.size() == 1 ? "" : "-sweep-" + (index + 1)) + ".s2p";
    }

    private String stem() {
        return NetworkFiles.stem(choice(path).file()) + choice(path).inName();
    }

    private static PortChoice choice(Path path) {
        return PortChoice.of(NetworkFiles.writableName(path));
    }
}
