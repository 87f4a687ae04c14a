package org.wafercal.ui.uncertainty;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.WithheldFindings;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.UncertaintyStudy;

/** Differentiates a calibration once for each set of sources, one at a time. Not for the JavaFX thread. */
final class Studies {
    /** Longer than the pause between two keystrokes. */
    private static final long SETTLE_MILLIS = 400;

    /** The share of the progress bar that the solve takes, as measured for a general fit. */
    private static final double OF_SOLVE = 0.25;

    private final ReentrantLock lock = new ReentrantLock();
    private final WithheldFindings withheld;
    private @Nullable Made last;

    Studies(WithheldFindings withheld) {
        this.withheld = withheld;
    }

    private record Made(CalibrationFile given, InputUncertainty stated, UncertaintyStudy study) {
        boolean isOf(CalibrationFile calibration, InputUncertainty wanted) {
            return stated.equals(wanted) && (calibration.equals(given) || calibration.equals(study.calibration()));
        }
    }

    /** A job that is interrupted while it waits, because the user has typed on, starts nothing. */
    UncertaintyStudy of(CalibrationFile calibration, InputUncertainty stated, MonteCarlo.Progress progress)
            throws InterruptedException {
        lock.lockInterruptibly();
        try {
            if (last == null || !last.isOf(calibration, stated)) {
                Thread.sleep(last == null ? 0 : SETTLE_MILLIS);
                CalibrationFile solved = stating(calibration, stated, share -> progress.reached(OF_SOLVE * share));
                last = new Made(
                        calibration,
                        stated,
                        UncertaintyStudy.of(solved, share -> progress.reached(OF_SOLVE + (1 - OF_SOLVE) * share)));
            }
            return last.study;
        } finally {
            lock.unlock();
        }
    }

    private CalibrationFile stating(CalibrationFile calibration, InputUncertainty stated, DoubleConsumer progress) {
        return calibration.recipe().settings().uncertainty().equals(stated)
                ? calibration
                : withheld.from(SolveJob.of(calibration)
                        .with(settings -> settings.withUncertainty(stated))
                        .solve(progress));
    }
}
