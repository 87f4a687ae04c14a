package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.math.Complex;

class CapacitanceOnSiliconTest {
    @Test
    void aCapacitanceIsDoubtedAndDoesNotReplaceATable(@TempDir Path folder) {
        SiliconBench bench = new SiliconBench();
        CapacitanceStudy study = CapacitanceStudy.of(
                bench.solve(folder, Settings.of(Method.MULTILINE_TRL), bench.kit(), bench.standards()));
        TouchstoneFile raw = new TouchstoneFile(
                bench.rawAtCentre(i -> SiliconBench.inSeries(Complex.real(100))), List.of(), List.of());
        LineCapacitance found = study.fromSeriesResistor(raw, "resistor", 100, OptionalDouble.empty());
        assertThat(found.warnings()).anyMatch(text -> text.contains("lossy substrate"));

        Kit tabled = bench.kit()
                .withImpedance(LineImpedanceTable.of(
                        bench.grid,
                        i -> new LineImpedanceTable.Point(bench.zc(i), Complex.ZERO, bench.gamma(i), false),
                        new LineImpedanceTable.Origin("truth", List.of(), true, List.of())));
        assertThat(CapacitanceStudy.forKit(tabled, found).findings())
                .anyMatch(each -> each.text().contains("goes before any capacitance"));
    }
}
