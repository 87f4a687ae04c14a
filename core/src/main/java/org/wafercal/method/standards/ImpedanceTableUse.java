package org.wafercal.method.standards;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.network.FrequencyGrid;

/** Marks a result as one that rests on the kit's impedance table. */
public final class ImpedanceTableUse {
    private ImpedanceTableUse() {}

    /** Refuses a sweep that the table does not cover, and says that it is used. Does nothing if the kit has none. */
    public static void tell(SelectedStandards selected, FindingLog findings) {
        selected.kit().impedance().ifPresent(table -> {
            requireCovers(table, selected.grid());
            findings.add(
                    FindingKind.IMPEDANCE_FROM_TABLE,
                    "The lines' Zc is that of the kit's impedance table: " + table.describe() + "."
                            + (selected.kit().line().orElseThrow().capacitance().isPresent()
                                    ? " The kit's line.capacitance is not used."
                                    : ""));
        });
    }

    /** The kit's table, if this calibration rests on it. */
    public static Optional<LineImpedanceTable> by(Calibration calibration, Kit kit) {
        return kit.impedance()
                .filter(table -> calibration.findings().stream()
                        .anyMatch(finding ->
                                FindingKind.IMPEDANCE_FROM_TABLE.is(finding) && !Findings.isInherited(finding)));
    }

    /** Rows without a value at the table's ends leave their points flagged. No table has a value for 0 Hz. */
    private static void requireCovers(LineImpedanceTable table, FrequencyGrid grid) {
        IntPredicate beyond = i ->
                grid.hertz(i) > 0 && !table.covers(grid.hertz(i)) && !table.restsOn(table.flagged(), grid.hertz(i));
        if (IntStream.range(0, grid.size()).anyMatch(beyond)) {
            throw new InputException(
                    "The kit's line.impedance covers %s, but the sweep also has %s, and Zc is not extrapolated. %s"
                            .formatted(
                                    table.band(),
                                    grid.describe(beyond),
                                    IntStream.range(0, grid.size()).allMatch(beyond.or(i -> grid.hertz(i) == 0))
                                            ? "Check that the table's frequencies are in hertz, and that it is the right table."
                                            : "Narrow the recipe's band, or measure Zc over the whole sweep with \"wafercal line\"."));
        }
    }
}
