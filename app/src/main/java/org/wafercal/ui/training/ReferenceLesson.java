package org.wafercal.ui.training;

import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.Reference;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.network.PseudoWaves;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 4: the student finds the plane and the impedance in which an unknown resistor does not reflect. */
final class ReferenceLesson extends Lesson {
    private static final double OHMS = 72;
    private static final double BEYOND_CENTRE = 340e-6;

    /** One ohm, or about 10 µm. */
    private static final double LIMIT = 0.01;

    /** In ohms: what some 15 µm of line add to the resistor at the top of the sweep. */
    private static final double FLAT = 2;

    private final Field<Double> plane = slider("plane", "µm", -275, 700, 5, 0);
    private final Field<Double> impedance = slider("impedance", "Ω", 20, 120, 1, 50);

    private final Standard made =
            new Standard.Match(OHMS, 0, OptionalDouble.of(TrainingBench.THRU_LENGTH / 2 + BEYOND_CENTRE));
    private final TrainingBench bench = TrainingBench.quiet(TrainingBench.GAAS.with("resistor", made));

    ReferenceLesson() {
        super("reference");
    }

    @Override
    LessonResult evaluate(PageState at) {
        double shift = plane.in(at) * 1e-6;
        double ohms = impedance.in(at);
        Calibration calibration = bench.solve(
                Settings.of(Method.MULTILINE_TRL)
                        .withPlane(new ReferencePlane.Shifted(shift, shift))
                        .withImpedance(new ReferenceImpedance.Real(ohms)),
                TrainingBench.MULTILINE);
        Network resistor = TrainingBench.corrected(calibration, bench.raw("resistor"));
        IntFunction<Complex> z = i -> PseudoWaves.impedance(resistor.s(i).m11(), Complex.real(ohms));
        IntToDoubleFunction real = i -> z.apply(i).re();
        IntToDoubleFunction imaginary = i -> z.apply(i).im();
        double largest = TrainingBench.largest(i -> resistor.s(i).m11().abs());
        double reactance = TrainingBench.largest(i -> Math.abs(z.apply(i).im()));
        String verdict = largest < LIMIT ? LessonResult.PASSED : reactance > FLAT ? "hint-plane" : "hint-impedance";
        return new LessonResult(calibration, verdict)
                .with("largest", largest, 4)
                .with("reactance", reactance, 1)
                .with("limit", LIMIT, 2)
                .with("shift", plane.in(at), 0)
                .with("ohms", ohms, 0)
                // The diagram has the thru's centre at 115, and five micrometres to the pixel.
                .with("plane-x", 115 + plane.in(at) / 5, 0)
                .smith(s11("s11", 0, resistor).referredTo(new Reference(ohms, Reference.Basis.STATED)))
                .linear("axis", 1, trace("real", 0, real), trace("imaginary", 1, imaginary));
    }
}
