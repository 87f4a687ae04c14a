package org.wafercal.cli;

import java.util.List;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.KitTrial;

/** What the subcommands of {@code design} share. */
abstract class DesignSubcommand extends Subcommand {
    void print(List<DesignText.Row> rows) {
        rows.forEach(row -> print(row.label(), row.value()));
    }

    void print(KitTrial trial) {
        print("Tried on SIMULATED data. " + DesignText.TRIAL_ERROR);
        for (KitTrial.Outcome outcome : trial.outcomes()) {
            Calibration solved = outcome.calibration().calibration();
            print("  %-14s error %s over %s; %s points flagged; plane %s; impedance %s"
                    .formatted(
                            solved.method().title(),
                            DesignText.largestError(outcome),
                            Band.of(solved.grid()),
                            DesignText.flagged(solved),
                            solved.plane().describe(),
                            solved.describeImpedance()));
            tell("Warning: " + solved.method().title(), solved.warnings());
        }
        tell("Warning", trial.notes());
    }

    static KitTrial trial(Kit kit, Band band) {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            return KitTrial.run(kit, band, folder.path());
        }
    }

    /** An option's values, which may be parted by spaces or by commas. Each needs its unit. */
    static List<Double> quantities(String option, List<String> texts, Quantity kind) {
        try {
            return texts.stream()
                    .flatMap(text -> DesignText.split(text).stream())
                    .map(kind::parse)
                    .toList();
        } catch (InputException e) {
            throw wrongCall(option + ": " + e.getMessage());
        }
    }

    AttenuatorDesign.Topology topology(String text) {
        return oneOf("--topology", text, List.of(AttenuatorDesign.Topology.values()), AttenuatorDesign.Topology::id);
    }
}
