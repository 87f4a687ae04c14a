package org.wafercal.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TabPane;
import javafx.scene.control.TitledPane;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.io.Table;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.ui.WindowTest;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/** From a reference case's folder, each method gives the error terms that the case's recipe gives. */
class EveryMethodJourneyTest extends WindowTest {
    private WizardModel model;

    @Test
    void theCoaxialKitIsSolvedAndVerifiedAgainstItsCertificate() throws IOException {
        Path source = start("coax-certified");
        assertSolvesLike(source, "solr");
        assertSolvesLike(source, "solt");
        click("#next");
        click("#browse-device", source.resolve("raw/mismatch_p2_S_param_001.s2p"));
        click("#browse-reference", certificate(source));
        choose("#port", "Measured on port 2");
        retype("#limit", "0.004");
        assertThat(text("#verdicts")).contains("Agrees with the reference");
        interact(() -> model.method.set(Method.ONE_PORT));
        click("#step-solve");
        choose("#solve-port", "port 2");
        click("#next");
        assertThat(text("#verdicts")).contains("PASS", "Agrees with the reference");
    }

    @Test
    void theOnWaferMethodsShareOneFolder() {
        Path source = start("simulated-lar");
        assertSolvesLike(source, "lrm");
        assertSolvesLike(source, "lrrm");
        assertThat(text("#findings")).contains("9 pH");
        interact(() -> model.useKit("kit-with-dc.json", Kits.load("kit-with-dc.json", source)));
        assertSolvesLike(source, "larr");
    }

    @Test
    void theEstimatorSeveralReflectsAndDeembeddingReachTheSolver() {
        Path source = start("simulated-lar");
        click("#step-solve");
        click("#solve-with-open");
        choose("#estimator", "weighted-eigen");
        click("#deembed-1", source.resolve("expected/series-resistor.s2p"));
        click("#next");
        click("#browse-device", source.resolve("raw/series-resistor.s2p"));
        Recipe recipe = solved().recipe();
        assertThat(recipe.measurements()).containsKeys("short", "open");
        assertThat(recipe.settings().estimator()).isEqualTo(Estimator.WEIGHTED_EIGEN);
        Network left = Corrections.correct(solved(), source.resolve("raw/series-resistor.s2p"), OptionalInt.empty())
                .network();
        assertThat(DeviceChecks.difference(
                                left,
                                Network.twoPort(
                                        left.grid(),
                                        i -> new Matrix2(Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO)))
                        .value())
                .isLessThan(1e-8);
    }

    @Test
    void realLinesGetAnUncertaintyFromTheDataAndTheOfferOfAFit() {
        start("wafer-lines");
        click("#step-solve");
        assertThat(solved().calibration().method()).isEqualTo(Method.MULTILINE_TRL);
        assertThat(lookup("#uncertainty").queryAs(TitledPane.class).getText()).endsWith("from the data");
        assertThat(text("#fit-offer")).contains("weighs all standards together");
        click("#use-general-fit");
        assertThat(solved().calibration().method()).isEqualTo(Method.GENERAL_FIT);
        assertThat(solved().calibration().findings()).noneMatch(each -> each.severity() == Finding.Severity.FAULT);
        assertThat(lookup("#use-general-fit").query().getParent().isVisible()).isFalse();
        TabPane tabs = lookup("#evidence").queryAs(TabPane.class);
        interact(() -> List.copyOf(tabs.getTabs()).forEach(tabs.getSelectionModel()::select));
    }

    @Test
    void theCoaxialKitKeepsItsMethodAndAlsoSuitsTheFit() {
        start("coax-certified");
        assertThat(onFxThread(model.method::get).takes(Method.Option.NATIVE_IMPEDANCE))
                .isFalse();
        interact(() -> lookup("#method-general-fit").queryAs(RadioButton.class).fire());
        click("#step-solve");
        assertThat(solved().calibration().method()).isEqualTo(Method.GENERAL_FIT);
        assertThat(solved().calibration().findings()).noneMatch(each -> each.severity() == Finding.Severity.FAULT);
        assertThat(solved().recipe().measurements()).containsKey("thru").doesNotContainKey("adapter");
        interact(() -> model.tick("adapter", true));
        awaitIdle();
        assertThat(solved().recipe().measurements()).containsKey("adapter").doesNotContainKey("thru");
    }

    @Test
    void crosstalkPairsAreTickedUnderAWarning() {
        new Simulation("gaas", FrequencyGrid.linear(2e9, 20e9, 91), Imperfections.TYPICAL, 1).writeTo(folder);
        model = onFxThread(() -> new WizardModel(services()));
        interact(() -> model.useFolder(folder.resolve("raw")));
        show(services -> new WizardView(model));
        click("#step-solve");
        assertThat(text("#crosstalk-limits")).contains("only weak transmission", "simulated data only");
        for (String id : List.of("short", "open", "match")) {
            interact(() -> lookup("#pair-" + id).queryAs(CheckBox.class).fire());
            awaitIdle();
            assertThat(text("#solve-problem").contains("three or more")).isEqualTo(!id.equals("match"));
        }
        assertThat(solved().calibration().removesCrosstalk()).isTrue();
        assertThat(lookup("#solve-with-match").queryAs(CheckBox.class).isSelected())
                .isTrue();
    }

    private Path start(String name) {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        Path source = Path.of(cases, name);
        model = onFxThread(() -> new WizardModel(services()));
        interact(() -> model.useFolder(source));
        show(services -> new WizardView(model));
        return source;
    }

    private void assertSolvesLike(Path source, String method) {
        click("#step-kit");
        interact(() -> lookup("#method-" + method).queryAs(RadioButton.class).fire());
        click("#step-solve");
        CalibrationFile expected =
                SolveJob.read(source.resolve(method + ".recipe.json")).solve();
        assertThat(solved().recipe().measurements().keySet())
                .isEqualTo(expected.recipe().measurements().keySet());
        assertThat(Table.ERROR_TERMS.toCsv(solved())).isEqualTo(Table.ERROR_TERMS.toCsv(expected));
        // Every tab that the method offers must draw.
        TabPane tabs = lookup("#evidence").queryAs(TabPane.class);
        interact(() -> List.copyOf(tabs.getTabs()).forEach(tabs.getSelectionModel()::select));
    }

    /** The certificate's first three columns are those of a Touchstone file. */
    private Path certificate(Path source) throws IOException {
        Stream<String> rows = Files.readAllLines(source.resolve("expected/mismatch_female.csv")).stream()
                .skip(1)
                .map(row -> Arrays.stream(row.split(",", -1)).limit(3).collect(Collectors.joining(" ")));
        return Files.write(
                folder.resolve("certificate.s1p"),
                Stream.concat(Stream.of("# Hz S RI R 50"), rows).toList());
    }

    private CalibrationFile solved() {
        return onFxThread(() -> Objects.requireNonNull(model.solve.result.get(), model.solve.problem.get()));
    }
}
