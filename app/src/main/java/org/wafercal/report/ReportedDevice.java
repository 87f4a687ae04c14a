package org.wafercal.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.wafercal.io.TouchstoneFile;

/**
 * A device to correct in a report.
 *
 * @param readings one raw reading, or several repeats
 * @param port on which a one-port was measured, also within a two-port file
 */
public record ReportedDevice(
        List<Named<TouchstoneFile>> readings, OptionalInt port, Optional<Certificate> certificate) {
    public ReportedDevice {
        readings = List.copyOf(readings);
    }

    String name() {
        return readings.get(0).name() + (readings.size() > 1 ? ", the first of " + readings.size() + " repeats" : "");
    }

    boolean isSimulated() {
        return readings.stream().anyMatch(reading -> reading.value().isSimulated())
                || certificate.filter(Certificate::simulated).isPresent();
    }
}
