package org.wafercal.ui.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.support.SampleStudy;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StoredReadings;

class EvidenceTest {
    @TempDir
    private static Path folder;

    @BeforeAll
    static void simulate() {
        SampleStudy.simulation().writeTo(folder);
    }

    @Test
    void everyKindOfFindingHasAPlotUnderEveryMethod() throws IOException {
        List<Path> recipes;
        try (Stream<Path> files = Files.list(folder)) {
            recipes = files.filter(file -> file.toString().endsWith(".recipe.json"))
                    .toList();
        }
        assertThat(recipes).hasSizeGreaterThan(3);
        for (Path recipe : recipes) {
            CalibrationFile file = SolveJob.read(recipe).solve();
            Set<String> tabs = tabs(file);
            for (FindingKind kind : FindingKind.values()) {
                Exhibit exhibit = Exhibit.of(file, kind.withText(""), tabs);
                assertThat(!(exhibit instanceof Exhibit.OwnTab) || tabs.contains(exhibit.title()))
                        .as(kind + " in " + recipe.getFileName())
                        .isTrue();
            }
        }
    }

    @Test
    void aFindingOnAStandardShowsThatStandardCorrected() {
        CalibrationFile file = solve("multiline-trl");
        Exhibit exhibit = Exhibit.of(file, about(FindingKind.OFFSET_DISAGREES, "short"), tabs(file));
        assertThat(exhibit.title()).isEqualTo("Corrected short");
        assertThat(((Exhibit.Sweeps) exhibit).traces())
                .extracting(ComplexTrace::name)
                .containsExactly("S11", "S22");
    }

    @Test
    void theEvidenceAgainstAReflectShowsTheValueThatIsExpected() {
        Map.of("multiline-trl", "Reflects should be near 1", "solr", "The thru should not exceed 1")
                .forEach((method, title) -> {
                    CalibrationFile file = solve(method);
                    Exhibit exhibit = Exhibit.of(file, about(FindingKind.BAD_CONTACT_ON_REFLECT, "short"), tabs(file));
                    assertThat(exhibit.title()).isEqualTo(title);
                    assertThat(((Exhibit.Curves) exhibit).traces())
                            .hasSizeGreaterThan(1)
                            .last()
                            .satisfies(expected -> {
                                assertThat(expected.name()).startsWith("Expected");
                                assertThat(expected.value().applyAsDouble(0)).isEqualTo(1);
                            });
                });
    }

    @Test
    void onlyASpareLineCanBeLeftOut() {
        CalibrationFile multiline = solve("multiline-trl");
        assertThat(Remedy.of(about(FindingKind.BAD_CONTACT_ON_LINE, "line-2"), multiline))
                .containsExactly(Remedy.LEAVE_OUT_LINE, Remedy.MEASURE_AGAIN);
        assertThat(Remedy.of(about(FindingKind.BAD_CONTACT_ON_LINE, "thru"), multiline))
                .containsExactly(Remedy.MEASURE_AGAIN);

        CalibrationFile trl = solve("trl");
        String line = trl.recipe().measurements().keySet().stream()
                .filter(id -> id.startsWith("line"))
                .findFirst()
                .orElseThrow();
        assertThat(Remedy.of(about(FindingKind.BAD_CONTACT_ON_LINE, line), trl)).containsExactly(Remedy.MEASURE_AGAIN);
    }

    @Test
    void anInheritedFindingIsNotBlamedOnThisCalibrationsFiles() {
        CalibrationFile file = solve("lar");
        Finding own = FindingKind.SWITCH_TERMS_SWAPPED.of("40");
        Finding inherited =
                Findings.inherited("the model of \"attenuator\"", List.of(own)).get(0);
        assertThat(Remedy.of(own, file)).containsExactly(Remedy.SWAP_SWITCH_TERMS);
        assertThat(Remedy.of(inherited, file)).isEmpty();
        assertThat(Exhibit.of(file, inherited, tabs(file)).title()).isEqualTo("Error terms");
    }

    @Test
    void theWorstLineIsToldOnlyWhereNoFindingSaysOtherwise() {
        FrequencyGrid grid = FrequencyGrid.of(1e9);
        StandardFit clear = new StandardFit(grid, 0.1, List.of(new StandardFit.Omission("line-1", 0.001, List.of())));
        StandardFit vague = new StandardFit(grid, 0.1, List.of(new StandardFit.Omission("line-1", 0.09, List.of())));
        List<Finding> contact = List.of(about(FindingKind.BAD_CONTACT_ON_LINE, "line-1"));
        assertThat(Evidence.agrees(clear, List.of())).isTrue();
        assertThat(Evidence.agrees(clear, contact)).isTrue();
        assertThat(Evidence.agrees(vague, contact)).isFalse();
        assertThat(Evidence.agrees(clear, List.of(about(FindingKind.BAD_CONTACT_ON_LINE, "line-2"))))
                .isFalse();
        assertThat(Evidence.agrees(clear, List.of(FindingKind.SWITCH_TERMS_SWAPPED.of("40"))))
                .isFalse();
    }

    @Test
    void aCorrectedFileIsShadedWhereItsCalibrationIsFaulty() {
        CalibrationFile file = solve("multiline-trl");
        FrequencyGrid grid = file.calibration().grid();
        List<Band> bands = List.of(new Band(grid.hertz(10), grid.hertz(20)), new Band(grid.hertz(30), grid.hertz(30)));
        Finding fault = new Finding(Finding.Severity.FAULT, "some-fault", "Wrong.", bands, Optional.empty());
        Calibration faulty = Findings.attach(file.calibration(), List.of(fault));
        List<String> header = new ArrayList<>(Corrections.flags(faulty));
        header.add(Findings.comment(fault));
        Network thru = StoredReadings.of(file).get("thru");

        Caveats stated =
                NamedNetwork.of("", new TouchstoneFile(thru, header, List.of())).caveats();
        assertThat(stated.faulty()).hasSize(2).isEqualTo(Caveats.of(faulty).faulty());

        Caveats unplaced = NamedNetwork.of("", new TouchstoneFile(thru, List.of(Findings.comment(fault)), List.of()))
                .caveats();
        assertThat(unplaced.faulty()).containsExactly(new FrequencyBand(grid.hertz(0), grid.hertz(grid.size() - 1)));
    }

    @Test
    void aFaultyBandTakesItsPlaceAmongTheFlaggedOnes() {
        Caveats caveats = new Caveats(List.of(), List.of(new FrequencyBand(3, 5)));
        assertThat(caveats.marking(List.of(new FrequencyBand(1, 5), new FrequencyBand(7, 8))))
                .containsExactly(new FrequencyBand(1, 3), new FrequencyBand(7, 8), new FrequencyBand(3, 5, true));
    }

    private static Finding about(FindingKind kind, String standard) {
        return new Finding(kind.withText("").severity(), kind.code(), "", List.of(), Optional.of(standard));
    }

    private static Set<String> tabs(CalibrationFile file) {
        return new CalibrationCurves(file).tabs(Optional.empty()).keySet();
    }

    private static CalibrationFile solve(String method) {
        return SolveJob.read(folder.resolve(method + ".recipe.json")).solve();
    }
}
