package org.wafercal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.wafercal.io.TouchstoneFile;

/**
 * A device to correct in a report.
 *
 * @param readings one raw reading, or several repeats
 * @param files the same readings on disk
 * @param port on which a one-port was measured, also within a two-port file
 */
public record ReportedDevice(
        List<Named<TouchstoneFile>> readings, List<Path> files, OptionalInt port, Optional<Certificate> certificate) {
    public ReportedDevice {
        readings = List.copyOf(readings);
        files = List.copyOf(files);
    }

    String name() {
        return readings.get(0).name() + (readings.size() > 1 ? ", the first of " + readings.size() + " repeats" : "");
    }

    boolean isSimulated() {
        return readings.stream().anyMatch(reading -> reading.value().isSimulated())
                || certificate.filter(Certificate::simulated).isPresent();
    }
}
