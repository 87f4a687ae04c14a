package org.wafercal.report.budget;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.wafercal.io.CalibrationFile;
import org.wafercal.uncertainty.MonteCarlo;

/** Keeps the latest uncertainties, so that another device does not differentiate its calibration again. For any thread. */
public final class Uncertainties {
    /** A calibration and its reference. Each takes about 10 kB for a frequency. */
    private static final int KEPT = 2;

    private final Deque<CalibrationUncertainty> latest = new ArrayDeque<>();

    /** As {@link CalibrationUncertainty#of}. */
    public CalibrationUncertainty of(CalibrationFile file, MonteCarlo.Progress progress) {
        CalibrationUncertainty found = kept(file.sha256()).orElseGet(() -> CalibrationUncertainty.of(file, progress));
        keep(found);
        return found;
    }

    public synchronized void keep(CalibrationUncertainty made) {
        kept(made.file().sha256()).ifPresent(latest::remove);
        latest.addFirst(made);
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    private synchronized Optional<CalibrationUncertainty> kept(String sha256) {
        return latest.stream()
                .filter(each -> each.file().sha256().equals(sha256))
                .findFirst();
    }
}
