package org.wafercal.ui.training;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.Trace;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.network.Network;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 5: the student rebuilds a colleague's attenuator from what plain LAR made of a good load. */
final class LarLesson extends Lesson {
    private static final double COLLEAGUES_OHMS = 57;
    private static final double COLLEAGUES_DECIBELS = 10;

    /** About a third of an ohm. */
    private static final double SAME_READING = 0.003;

    private final Field<Double> attenuation = slider("attenuation", "dB", 1, 30, 1, 10);
    private final Field<Double> impedance = slider("impedance", "Ω", 35, 70, 0.5, 50);

    /** Plain LAR with one attenuator, and the 50 Ω load as it reads it. */
    private record Trial(Calibration calibration, Network load) {
        static Trial of(double decibels, double ohms) {
            Standard made = new Standard.Attenuator(decibels, Optional.empty(), Optional.of(tee(decibels, ohms)));
            Standard stated = new Standard.Attenuator(decibels, Optional.empty(), Optional.empty());
            TrainingBench bench = TrainingBench.quiet(TrainingBench.GAAS.with("attenuator", made));
            Kit kit = TrainingBench.GAAS.with("attenuator", stated);
            Calibration calibration = bench.solve(kit, Settings.of(Method.LAR), List.of("thru", "attenuator", "short"));
            return new Trial(calibration, TrainingBench.corrected(calibration, bench.raw("match")));
        }

        double reading(int index) {
            return load.s(index).m11().re();
        }

        double meanReading() {
            return IntStream.range(0, load.grid().size())
                    .mapToDouble(this::reading)
                    .average()
                    .orElseThrow();
        }

        boolean isWellConditioned() {
            return leastPhase(calibration) >= Quality.MIN_EFFECTIVE_PHASE;
        }
    }

    LarLesson() {
        super("lar");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Trial yours = Trial.of(attenuation.in(at), impedance.in(at));
        Trial colleagues = Trial.of(COLLEAGUES_DECIBELS, COLLEAGUES_OHMS);
        Calibration trl = TrainingBench.quiet(TrainingBench.GAAS)
                .solve(Settings.of(Method.TRL), List.of("thru", "line-2", "short"));
        TeeCircuit tee = tee(attenuation.in(at), impedance.in(at));
        Trace floor = trace("floor", 3, i -> Quality.MIN_EFFECTIVE_PHASE);
        return new LessonResult(yours.calibration, verdict(at, yours, colleagues))
                .with("series", tee.series1().resistance(), 1)
                .with("shunt", tee.shunt().resistance(), 1)
                .with("yours", yours.meanReading(), 4)
                .with("theirs", colleagues.meanReading(), 4)
                .with("least", leastPhase(yours.calibration), 1)
                .with("limit", Quality.MIN_EFFECTIVE_PHASE, 0)
                .with("ohms", impedance.in(at), 1)
                .linear("load", 0.1, trace("your-load", 0, yours::reading), trace("their-load", 3, colleagues::reading))
                .shaded("phase", 90, phase("lar", 0, yours.calibration), phase("trl", 1, trl), floor);
    }

    private String verdict(PageState at, Trial yours, Trial colleagues) {
        if (!(Math.abs(yours.meanReading() - colleagues.meanReading()) < SAME_READING)) {
            return "hint-impedance";
        }
        if (!yours.isWellConditioned()) {
            return "hint-weak";
        }
        Trial weaker = Trial.of(attenuation.in(at) - 1, impedance.in(at));
        return weaker.isWellConditioned() ? "hint-strong" : LessonResult.PASSED;
    }

    private static TeeCircuit tee(double decibels, double ohms) {
        double n = Math.pow(10, -decibels / 20);
        TeeCircuit.Arm series = new TeeCircuit.Arm(ohms * (1 - n) / (1 + n), 0);
        return new TeeCircuit(series, series, new TeeCircuit.Arm(2 * ohms * n / (1 - n * n), 0));
    }
}
