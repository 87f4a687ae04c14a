package org.wafercal.ui.comparison;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.ui.analysis.LarVariants;
import org.wafercal.ui.analysis.UnpackedFiles;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.form.Attempt;
import org.wafercal.workflow.Characterisation;

/**
 * A corrected LAR taken apart as in the thesis's table IV.3: its readings solved plain, and with the impedances that the
 * reference measures in its own reading of the attenuator. A stage that cannot be solved is empty.
 *
 * @param measuredZref the mean of that measurement, in ohms
 * @param modelledZref the mean of the model that the LAR used, over the same points
 */
record LarStages(
        Overlay.Row row,
        Optional<Comparison> plain,
        Optional<Comparison> measured,
        Complex measuredZref,
        Complex modelledZref,
        List<String> problems) {
    /** For each corrected LAR. Not for the JavaFX thread. */
    static List<LarStages> of(Overlay overlay, UnpackedFiles files) {
        return overlay.rows().stream()
                .filter(row -> row.side().isCorrectedLar())
                .map(row -> of(row, overlay.reference(), files))
                .toList();
    }

    private static LarStages of(Overlay.Row row, Side reference, UnpackedFiles files) {
        CalibrationFile lar = row.side().file().orElseThrow();
        String id = LarVariants.attenuator(lar).orElseThrow();
        Reading reading = Objects.requireNonNull(lar.recipe().measurements().get(id));
        Recipe recipe = LarVariants.recipe(lar, id, reading);
        List<String> problems = new ArrayList<>();
        Function<CalibrationFile, Comparison> compare =
                variant -> new Side("", Optional.of(variant), Optional.empty()).against(reference);
        Function<Characterisation, Comparison> withMeasured = found -> {
            AttenuatorFit table = AttenuatorFit.of(found.measured(), FitOptions.of(AttenuatorModel.Kind.TABLE));
            Kit kit = found.toKit(table, LocalDate.now(ZoneId.systemDefault()));
            return compare.apply(LarVariants.modelled(lar, recipe, id, (Standard.Attenuator) kit.standard(id), lar));
        };
        Optional<Comparison> plain = Attempt.noting(
                problems, "It cannot be solved plain: ", () -> compare.apply(LarVariants.plain(lar, recipe, id)));
        Optional<Characterisation> job = reference
                .file()
                .flatMap(trusted -> Attempt.noting(
                        problems, "Its Zref cannot be measured: ", () -> measure(trusted, lar, id, reading, files)));
        Optional<Comparison> measured = job.flatMap(found -> Attempt.noting(
                problems, "It cannot be solved with the measured Zref: ", () -> withMeasured.apply(found)));
        Optional<MeasuredAttenuator> inOhms =
                job.map(Characterisation::measured).filter(pad -> !pad.relativeToLines());
        FrequencyGrid grid = row.comparison().grid();
        Complex measuredZref = inOhms.map(pad -> mean(
                        grid, pad.grid(), i -> pad.points().get(i).impedances().mean()))
                .orElse(Complex.NAN);
        Calibration solved = lar.calibration();
        Complex modelledZref =
                mean(grid, solved.grid(), i -> modelled(solved.points().get(i).standards()));
        problems.replaceAll(files::plain);
        return new LarStages(row, plain, measured, measuredZref, modelledZref, List.copyOf(problems));
    }

    private static Characterisation measure(
            CalibrationFile reference, CalibrationFile lar, String id, Reading reading, UnpackedFiles files) {
        if (!(reading instanceof Reading.Single single)) {
            throw new InputException("the attenuator's reading is made of several files.");
        }
        String name = single.path().replaceFirst("(?s).*[/\\\\]", "");
        return Characterisation.measure(
                reference, files.path(EmbeddedFile.of(name, lar.rawFile(single.path()))), lar.kit(), id);
    }

    private static Complex modelled(SolvedStandards standards) {
        return new IterativeImpedances(standards.nativeImpedance1(), standards.nativeImpedance2()).mean();
    }

    /** Over the compared frequencies, of a value that is indexed by its own grid. */
    private static Complex mean(FrequencyGrid compared, FrequencyGrid own, IntFunction<Complex> value) {
        return IntStream.range(0, compared.size())
                .mapToObj(i -> own.indexOf(compared.hertz(i)))
                .map(index -> index.isPresent() ? value.apply(index.getAsInt()) : Complex.NAN)
                .reduce(Complex.ZERO, Complex::plus)
                .times(1.0 / compared.size());
    }
}
