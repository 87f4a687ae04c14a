package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.Solver;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.Problem;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

/** Real lines, each left out of the calibration in turn and then measured as a device. It prints the manual's figures. */
class RealCoverageTest {
    private static final InputUncertainty FROM_DATA = InputUncertainty.NONE.withFromData(true);

    /** A line reflects nothing in its own impedance, so its reflections over their uncertainty should be normal. */
    @ParameterizedTest
    @CsvSource({
        "wafer-lines/multiline.recipe.json, MULTILINE_TRL",
        "wafer-lines/multiline.recipe.json, GENERAL_FIT",
        "pcb-attenuator/multiline.recipe.json, MULTILINE_TRL",
        "pcb-attenuator/multiline.recipe.json, GENERAL_FIT",
        "repeated-waves/multiline.recipe.json, MULTILINE_TRL",
        "repeated-waves/multiline.recipe.json, GENERAL_FIT",
        "field/sub-band/recipe.json, MULTILINE_TRL",
        "field/sub-band/recipe.json, GENERAL_FIT"
    })
    void theUncertaintyFromTheDataCoversALineThatWasLeftOut(String recipe, Method method) {
        Problem whole = problem(recipe);
        List<Double> all = new ArrayList<>();

        for (String line : innerLines(whole)) {
            Problem others = without(
                    whole,
                    line,
                    Settings.of(method).withImpedance(ReferenceImpedance.NATIVE).withUncertainty(FROM_DATA));
            UncertainNetwork found = new LinearUncertainty(others)
                    .budget(RawDevice.of(whole.readings().standards().get(line)))
                    .total();
            for (int i = 0; i < found.network().grid().size(); i++) {
                for (int part : new int[] {0, 1, 6, 7}) {
                    all.add(found.value(i, part) / found.standard(i, part));
                }
            }
        }
        System.out.printf(
                "%s, %s: %.1f %% within 1.96 u, rms %.2f%n", recipe, method.id(), 100 * within(all), rms(all));
        assertThat(within(all)).isGreaterThanOrEqualTo(0.8);
        assertThat(rms(all)).isGreaterThanOrEqualTo(0.5);
    }

    /** The miss is against the line that the calibration's own γ predicts. */
    @ParameterizedTest
    @ValueSource(strings = {"wafer-lines", "pcb-attenuator", "repeated-waves"})
    void theFitPredictsTheTransmissionOfALineThatWasLeftOutBetterThanMultilineTrl(String board) {
        Problem whole = problem(board + "/multiline.recipe.json");
        ToDoubleFunction<Method> miss = method -> rms(innerLines(whole).stream()
                .flatMap(line -> {
                    Problem others = without(whole, line, Settings.of(method).withImpedance(ReferenceImpedance.NATIVE));
                    Calibration solved = Solver.solve(others.kit(), others.readings(), others.settings());
                    double length = ((Standard.Line) whole.kit().standard(line)).length() - solved.thruLength();
                    return IntStream.range(0, solved.grid().size()).boxed().flatMap(i -> {
                        Calibration.Point point = solved.points().get(i);
                        Matrix2 s = point.terms()
                                .correct(whole.readings().standards().get(line).s(i));
                        Complex expected =
                                point.standards().gamma().times(-length).exp();
                        return Stream.of(
                                s.m21().minus(expected).abs(),
                                s.m12().minus(expected).abs());
                    });
                })
                .toList());
        double ratio = miss.applyAsDouble(Method.GENERAL_FIT) / miss.applyAsDouble(Method.MULTILINE_TRL);
        System.out.printf("%s: the fit misses by %.2f of what multiline TRL does%n", board, ratio);
        assertThat(ratio).isLessThanOrEqualTo(0.85);
    }

    private static Problem problem(String recipe) {
        return SolveJob.read(ReferenceCases.resolve(recipe)).problem();
    }

    /** All but the thru and the longest. */
    private static List<String> innerLines(Problem problem) {
        List<String> lines = problem.readings().standards().keySet().stream()
                .filter(id -> problem.kit().standard(id).type() == Standard.Type.LINE)
                .sorted(Comparator.comparingDouble(
                        id -> ((Standard.Line) problem.kit().standard(id)).length()))
                .toList();
        return lines.subList(0, lines.size() - 1);
    }

    private static Problem without(Problem whole, String line, Settings settings) {
        Map<String, Network> others = new LinkedHashMap<>(whole.readings().standards());
        Map<String, List<Network>> repeats = new HashMap<>(whole.repeats());
        others.remove(line);
        repeats.remove(line);
        return new Problem(whole.kit(), whole.readings().withStandards(others), settings, repeats);
    }

    private static double within(List<Double> ratios) {
        return ratios.stream().filter(ratio -> Math.abs(ratio) <= 1.96).count() / (double) ratios.size();
    }

    private static double rms(List<Double> values) {
        return Math.sqrt(
                values.stream().mapToDouble(value -> value * value).average().orElseThrow());
    }
}
