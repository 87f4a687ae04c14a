package org.wafercal.cli;

import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.design.CoplanarLine;
import org.wafercal.support.DesignText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "line", description = "Gives Zc, ε_eff and C of a coplanar line, or the gap for a wanted Zc.")
final class DesignLineCommand extends DesignSubcommand {
    @Mixin
    private CoplanarOptions coplanar = new CoplanarOptions();

    @Override
    public void run() {
        CoplanarLine line = coplanar.line();
        results().put("line", values(line));
        caution(FindingKind.DESIGN_LIMIT, line.warnings());
        print(DesignText.of(line));
    }
}
