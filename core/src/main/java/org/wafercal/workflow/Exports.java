package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.Collection;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;

/** Writes a calibration's tables. */
public final class Exports {
    private Exports() {}

    /** Saves a table as CSV, atomically and never over an input. */
    public static void write(CalibrationFile calibration, Table table, Path target, Collection<Path> inputs) {
        OutputFiles.write(target, table.toCsv(calibration), inputs);
    }
}
