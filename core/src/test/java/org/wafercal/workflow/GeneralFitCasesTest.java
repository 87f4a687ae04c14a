package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** The general fit on the reference cases. */
class GeneralFitCasesTest {
    @ParameterizedTest
    @CsvSource({
        "multiline, kit.json",
        "lar, kit-with-model.json",
        "lrm, kit.json",
        "lrrm, kit.json",
        "lar-l, kit-with-dc.json",
        "lar-l, kit-with-model.json"
    })
    void anIndependentSimulationIsSolvedExactly(String standards, String kit) {
        Path folder = ReferenceCases.resolve("simulated-lar");
        SolveJob job = SolveJob.read(folder.resolve(standards + ".recipe.json"));
        Calibration truth =
                SolveJob.read(folder.resolve("multiline.recipe.json")).solve().calibration();
        Calibration fit = job.with(job.recipe(), Kits.load(kit, folder))
                .with(asked -> asked.withMethod(Method.GENERAL_FIT))
                .solve()
                .calibration();
        Matrix2 device =
                new Matrix2(new Complex(0.5, 0.2), new Complex(0.1, 0), new Complex(0, 2), new Complex(-0.4, 0));
        for (int i = 0; i < fit.grid().size(); i++) {
            Matrix2 raw = truth.points()
                    .get(truth.grid().indexOf(fit.grid().hertz(i)).orElseThrow())
                    .terms()
                    .measure(device);
            assertThat(fit.points().get(i).terms().correct(raw).minus(device).maxAbs())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aBandTakesItsSignsFromTheWholeSweep() {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("field/sub-band/recipe.json"));
        Calibration lines = job.solve().calibration();
        Calibration fit =
                job.with(asked -> asked.withMethod(Method.GENERAL_FIT)).solve().calibration();
        assertThat(IntStream.range(0, fit.grid().size()))
                .allMatch(i -> fit.points()
                                .get(i)
                                .standards()
                                .reflect()
                                .dividedBy(lines.points().get(i).standards().reflect())
                                .re()
                        > 0);
    }
}
