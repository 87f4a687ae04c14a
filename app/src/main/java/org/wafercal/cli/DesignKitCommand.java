package org.wafercal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.KitDesign;
import org.wafercal.design.LinePlan;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;
import org.wafercal.workflow.KitTrial;
import org.wafercal.workflow.LinePlanning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "kit", description = "Designs a whole kit, writes its file, and can try it on the simulator.")
final class DesignKitCommand extends DesignSubcommand {
    @Mixin
    private CoplanarOptions coplanar = new CoplanarOptions();

    @Mixin
    private LengthOptions lengths = new LengthOptions();

    @Option(
            names = "--attenuators",
            arity = "1..*",
            paramLabel = "A",
            description = "Such as 10dB 20dB, each for 50 ohm.")
    private List<String> attenuations = new ArrayList<>();

    @Option(
            names = "--topology",
            defaultValue = "t",
            paramLabel = "t|pi",
            description = "Of the attenuators. t if absent.")
    private String topology;

    @Option(
            names = "--sheet-resistance",
            paramLabel = "RS",
            description = "Per square. Prints the resistors' dimensions.")
    private @Nullable String sheetResistance;

    @Option(names = "--name", defaultValue = "Designed kit", paramLabel = "TEXT", description = "Of the kit.")
    private String name;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "KIT.json",
            description = "The kit file to write.")
    private @Nullable Path output;

    @Option(names = "--try", description = "Simulate the kit, solve it by each method, and print the errors.")
    private boolean tried;

    @Override
    public void run() {
        CoplanarLine line = coplanar.line();
        LinePlanning planning = lengths.planning(KitDesign.medium(line));
        List<AttenuatorDesign> attenuators = quantities("--attenuators", attenuations, Quantity.ATTENUATION).stream()
                .map(decibels -> new AttenuatorDesign(topology(topology), decibels, 50))
                .toList();
        KitDesign design = new KitDesign(name, line, planning.thru(), lengths.lines(planning), attenuators);

        // Everything that can fail comes before the file is written.
        List<DesignText.Row> rows = new ArrayList<>(DesignText.of(line));
        List<String> warnings = new ArrayList<>(line.warnings());
        List<Values> pads = new ArrayList<>();
        results().put("line", values(line)).put("attenuators", pads);
        if (!design.lines().isEmpty()) {
            LinePlan plan = planning.predict(design.lines());
            rows.addAll(DesignText.of(plan));
            warnings.addAll(plan.warnings());
            results().put("lengths", values(plan));
        }
        for (AttenuatorDesign attenuator : attenuators) {
            rows.addAll(DesignText.of(attenuator));
            Optional<AttenuatorDesign.Film> film =
                    optional("--sheet-resistance", sheetResistance, Quantity.RESISTANCE).stream()
                            .mapToObj(sheet -> attenuator.film(sheet, line.width(), line.gap()))
                            .findFirst();
            film.ifPresent(resistors -> {
                rows.addAll(DesignText.of(resistors));
                warnings.addAll(DesignText.fitWarnings(attenuator, resistors, design.thru()));
            });
            pads.add(values(attenuator, film));
        }
        Kit kit = design.toKit();
        Optional<KitTrial> trial = tried ? Optional.of(trial(kit, planning.band())) : Optional.empty();
        caution(FindingKind.DESIGN_LIMIT, warnings);
        trial.ifPresent(this::judge);
        if (output != null) {
            OutputFiles.write(output, KitFormat.toBytes(kit), List.of());
            rows.add(new DesignText.Row("Wrote", output.toString()));
            tell("Note", DesignText.CALCULATED);
        }
        print(rows);
        tell("Warning", warnings);
        trial.ifPresent(this::print);
    }
}
