package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.ReferenceCases;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.method.Solver;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.NormalisedError;
import org.wafercal.uncertainty.Problem;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;

class UncertaintyStudyTest {
    /** The independent truth is the scatter of six calibrations, each solved from one sweep of every standard. */
    @Test
    void realRepeatsGiveTheTypeAUncertaintyThatSeparateCalibrationsShow() {
        SolveJob job = SolveJob.read(ReferenceCases.resolve("repeated-waves/multiline.recipe.json"));
        Problem problem = job.problem();
        Network device = problem.readings().standards().get("line-0.5");
        Budget budget = UncertaintyStudy.of(job.solve()).budget(RawDevice.of(device));
        assertThat(budget.bySource()).containsOnlyKeys(UncertaintySource.REPEATS, UncertaintySource.CROSSTALK);

        int repeats = 6;
        double[] variances = new double[device.grid().size()];
        problem.repeats()
                .forEach((id, sweeps) -> sweeps.forEach(sweep -> {
                    Map<String, Network> standards =
                            new LinkedHashMap<>(problem.readings().standards());
                    standards.put(id, sweep);
                    Network found = Solver.solve(
                                    problem.kit(), problem.readings().withStandards(standards), problem.settings())
                            .correct(device);
                    Arrays.setAll(
                            variances,
                            i -> variances[i]
                                    + found.s(i)
                                                    .m21()
                                                    .minus(budget.total()
                                                            .network()
                                                            .s(i)
                                                            .m21())
                                                    .absSquared()
                                            / (repeats * (repeats - 1)));
                }));
        UncertainNetwork typeA = budget.bySource().get(UncertaintySource.REPEATS);
        double[] ratios = IntStream.range(0, variances.length)
                .mapToDouble(i -> typeA.combined(i, 1) / Math.sqrt(variances[i]))
                .sorted()
                .toArray();
        assertThat(ratios[ratios.length / 20]).isGreaterThan(0.98);
        assertThat(ratios[ratios.length - ratios.length / 20]).isLessThan(1.02);
        // The crosstalk adds variance that is taken as known, which raises the total's degrees of freedom.
        assertThat(IntStream.range(0, variances.length)
                        .mapToObj(i -> budget.degreesOfFreedom(i, 2)
                                * Math.pow(typeA.standard(i, 2) / budget.total().standard(i, 2), 4)))
                .allSatisfy(freedom -> assertThat(freedom)
                        .isBetween(5.0, 5.0 * problem.repeats().size()));
    }

    @ParameterizedTest
    @CsvSource({"solt,1", "solt,2", "solr,1", "solr,2"})
    void theCertifiedMismatchPassesItsNormalisedErrorCheck(String method, int port) {
        UncertaintyStudy study = UncertaintyStudy.of(SolveJob.read(
                        ReferenceCases.resolve("coax-certified/" + method + ".recipe.json"))
                .with(settings -> settings.withUncertainty(InputUncertainty.NONE.with(UncertaintySource.NOISE, 1e-4)))
                .solve());
        UncertainNetwork certified =
                UncertaintyStudy.readReference(ReferenceCases.resolve("coax-certified/expected/mismatch_female.csv"));
        Function<String, NormalisedError> check = device -> NormalisedError.of(
                study.budget(new RawDevice(
                                List.of(TouchstoneFile.read(ReferenceCases.resolve(
                                                "coax-certified/raw/%s_p%d_S_param_001.s2p".formatted(device, port)))
                                        .network()),
                                OptionalInt.of(port)))
                        .total(),
                certified);

        assertThat(check.apply("mismatch").describe()).startsWith("PASS");
        assertThat(check.apply("mismatch").grid().size()).isGreaterThan(50);
        assertThat(check.apply("match").passes()).isFalse();
    }

    @Test
    void aRecipeKeepsEverySource() {
        String recipe = """
                {"format": "wafercal-recipe/1", "method": "trl", "kit": "gaas", "measurements": {"thru": "t.s2p"},
                 "uncertainty": {"noise": 1e-4, "contactCapacitance": "0.1 fF", "placement": "1 um", "lineLength": "2 um", "lineCapacitance": "0.005 pF/cm",
                   "reflectAsymmetry": "3 um", "definitions": {"*": 0.002, "match": 0.004}, "dcResistance": "0.1 ohm", "substrateCapacitance": "0.3 fF"}}""";

        Recipe read = parse(recipe);
        assertThat(read.settings().uncertainty().stated())
                .hasSize(9)
                .containsEntry(UncertaintySource.DEFINITIONS, 0.002)
                .containsEntry(UncertaintySource.PLACEMENT, 1e-6);
        assertThat(RecipeFormat.parse(RecipeFormat.toBytes(read), "again")).isEqualTo(read);
        assertRefused(() -> parse(recipe.replace("noise", "nose")), "Did you mean \"noise\"");
        assertRefused(() -> parse(recipe.replace("1e-4", "-1e-4")), "zero or more");
    }

    private static Recipe parse(String text) {
        return RecipeFormat.parse(text.getBytes(StandardCharsets.UTF_8), "recipe");
    }
}
