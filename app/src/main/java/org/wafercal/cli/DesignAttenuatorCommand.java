package org.wafercal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.math.Quantity;
import org.wafercal.support.DesignText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "attenuator",
        description = "Gives the resistors of a T or a pi attenuator, and their thin-film dimensions.")
final class DesignAttenuatorCommand extends DesignSubcommand {
    @Option(names = "--attenuation", required = true, paramLabel = "A", description = "Such as 10dB.")
    private String attenuation;

    @Option(names = "--topology", defaultValue = "t", paramLabel = "t|pi", description = "t if absent.")
    private String topology;

    @Option(names = "--impedance", defaultValue = "50ohm", paramLabel = "Z", description = "To match. 50ohm if absent.")
    private String impedance;

    @Option(names = "--sheet-resistance", paramLabel = "RS", description = "Of the film, per square, such as 50ohm.")
    private @Nullable String sheetResistance;

    @Option(names = "--width", paramLabel = "W", description = "Of the series resistors: usually the signal strip's.")
    private @Nullable String width;

    @Option(names = "--shunt-length", paramLabel = "L", description = "Of the shunt resistors: usually the gap.")
    private @Nullable String shuntLength;

    @Override
    public void run() {
        AttenuatorDesign design = new AttenuatorDesign(
                topology(topology),
                quantity("--attenuation", attenuation, Quantity.ATTENUATION),
                quantity("--impedance", impedance, Quantity.RESISTANCE));
        List<DesignText.Row> rows = new ArrayList<>(DesignText.of(design));
        Optional<AttenuatorDesign.Film> film = Optional.empty();
        if (sheetResistance != null && width != null && shuntLength != null) {
            film = Optional.of(design.film(
                    quantity("--sheet-resistance", sheetResistance, Quantity.RESISTANCE),
                    quantity("--width", width, Quantity.LENGTH),
                    quantity("--shunt-length", shuntLength, Quantity.LENGTH)));
        } else if (sheetResistance != null || width != null || shuntLength != null) {
            throw wrongCall("The film's dimensions need all of --sheet-resistance, --width and --shunt-length.");
        }
        film.ifPresent(resistors -> rows.addAll(DesignText.of(resistors)));
        results().put("attenuator", values(design, film));
        print(rows);
    }
}
