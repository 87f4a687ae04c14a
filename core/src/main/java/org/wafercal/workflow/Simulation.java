package org.wafercal.workflow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.Trait;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.paths.WindowsFiles;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.sets.StandardSet;
import org.wafercal.workflow.simulated.SimulatedFolder;

/**
 * A simulated visit to the probe station, written as a folder of raw files, true devices and recipes.
 *
 * @param kit a path, or the name of a bundled kit
 */
public record Simulation(String kit, FrequencyGrid grid, Imperfections imperfections, long seed, Landing landing) {
    private static final String KIT_WITH_DC = "kit-with-dc.json";

    /** 75 Ω, for the one-port calibration to measure. */
    private static final Complex LOAD = Complex.real(0.2);

    /** The TRL recipe keeps a little inside the usual 20° to 160°. */
    private static final double TRL_MARGIN = Math.toRadians(Quality.MIN_EFFECTIVE_PHASE + 2);

    /** The first round of landings. */
    public Simulation(String kit, FrequencyGrid grid, Imperfections imperfections, long seed) {
        this(kit, grid, imperfections, seed, Landing.FIRST);
    }

    /**
     * Writes the folder, all or nothing. It replaces an earlier simulation there, but no other file.
     *
     * @return the files written
     */
    public List<Path> writeTo(Path folder) {
        Map<String, byte[]> files = files(Kits.load(kit, Path.of("")));
        return SimulatedFolder.write(folder, files, List.of(InputFiles.resolve(Path.of(""), kit)));
    }

    private SimulatedFolder visit() {
        return new SimulatedFolder(grid, imperfections, seed, landing);
    }

    private Map<String, byte[]> files(Kit standards) {
        standards
                .impedance()
                .map(LineImpedanceTable::band)
                .filter(band -> !band.contains(grid.hertz(0)) || !band.contains(grid.hertz(grid.size() - 1)))
                .ifPresent(band -> {
                    throw new InputException(
                            "The kit's impedance table holds only for %s. Simulate a sweep within that band."
                                    .formatted(band));
                });
        ProbeStation station = new ProbeStation(standards, grid, imperfections, seed, landing);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(
                SimulatedFolder.SWITCH_TERMS,
                touchstone(station.switchTerms(), "Switch terms: forward in S21, reverse in S12"));
        for (Device device : Device.values()) {
            files.put(
                    "raw/" + device.id() + ".s2p",
                    touchstone(station.measure(device), "Raw reading of the device " + device.id()));
            files.put(
                    "truth/" + device.id() + ".s2p",
                    touchstone(device.truth(grid), "The true device, at the thru's centre and 50 ohm"));
        }
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (String id : standards.standards().keySet()) {
            String stem = "raw/" + WindowsFiles.stemOf(id);
            while (files.keySet().stream().anyMatch((stem + ".s2p")::equalsIgnoreCase)) {
                stem += "_";
            }
            files.put(stem + ".s2p", touchstone(station.measure(id), "Raw reading of the standard " + id));
            readings.put(id, new Reading.Single(stem + ".s2p"));
        }
        List<MethodDefinition> possible = new ArrayList<>();
        for (Method method : Method.values()) {
            new SimulatedRecipes(standards).standards(method).ifPresent(ids -> {
                Map<String, Reading> chosen = new LinkedHashMap<>(readings);
                chosen.keySet().retainAll(ids);
                possible.add(MethodDefinition.of(method));
                files.put(
                        method.id() + ".recipe.json", RecipeFormat.toBytes(recipe(method, standards, station, chosen)));
            });
        }
        if (possible.stream().anyMatch(method -> method.has(Trait.DC_RESISTANCES))) {
            files.put(KIT_WITH_DC, KitFormat.toBytes(station.withDcResistances()));
        }
        if (possible.stream().anyMatch(MethodDefinition::isOnePort)) {
            files.put(
                    "raw-one-port/load.s1p",
                    touchstone(station.measureOnPort1(LOAD), "Raw reading of a 75 ohm load on port 1"));
            files.put(
                    "truth/load.s1p",
                    touchstone(Network.onePort(grid, i -> LOAD), "The true load, at the thru's centre and 50 ohm"));
        }
        files.put("kit.json", KitFormat.toBytes(standards));
        files.put(SimulatedFolder.README, readme(standards).getBytes(StandardCharsets.UTF_8));
        return files;
    }

    private Recipe recipe(Method method, Kit standards, ProbeStation station, Map<String, Reading> readings) {
        DoubleSummaryStatistics lengths = readings.keySet().stream()
                .map(standards::standard)
                .filter(Standard.Line.class::isInstance)
                .mapToDouble(line -> ((Standard.Line) line).length())
                .summaryStatistics();
        // The devices sit at the thru's centre, or between the connectors of a kit that has no such thru.
        boolean centre = SelectedStandards.thruLengths(standards.standards().values().stream())
                .findAny()
                .isPresent();
        Settings settings =
                Settings.of(method).withPlane(centre ? ReferencePlane.THRU_CENTRE : ReferencePlane.PROBE_TIPS);
        // A fit estimates the scatter for its weights in any case.
        boolean fromData = StandardSet.fitsAnySet(method)
                && new StandardSet(standards, readings.keySet()).allowsEstimate(settings);
        return new Recipe(
                settings.withUncertainty(InputUncertainty.NONE.withFromData(fromData)),
                MethodDefinition.of(method).has(Trait.DC_RESISTANCES) ? KIT_WITH_DC : "kit.json",
                readings,
                Optional.<Reading>of(new Reading.Single(SimulatedFolder.SWITCH_TERMS))
                        .filter(terms -> method.takes(Method.Option.SWITCH_TERMS)),
                Optional.empty(),
                MethodDefinition.of(method).has(Trait.NARROW_BAND)
                        ? trlBand(station, lengths.getMax() - lengths.getMin())
                        : Recipe.Band.WHOLE);
    }

    private Recipe.Band trlBand(ProbeStation station, double extraLength) {
        DoubleSummaryStatistics usable = IntStream.range(0, grid.size())
                .filter(i -> Math.abs(station.gamma(i).im() * extraLength - Math.PI / 2) <= Math.PI / 2 - TRL_MARGIN)
                .mapToDouble(grid::hertz)
                .summaryStatistics();
        return usable.getCount() == 0 ? Recipe.Band.WHOLE : new Recipe.Band(usable.getMin(), usable.getMax());
    }

    private byte[] touchstone(Network network, String what) {
        return visit().touchstone(network, what);
    }

    private String readme(Kit standards) {
        return SimulatedFolder.HEADING
                + """

                WaferCal's simulator made every file here from the kit "%s". Nothing was measured.

                | Path | Holds |
                |---|---|
                | `raw/` | Raw readings of the standards and of three devices, and the switch terms |
                | `raw-one-port/` | A 75 Ω load on port 1, if the kit allows a one-port calibration |
                | `truth/` | The devices as a perfect calibration reads them, at the thru's centre and 50 Ω |
                | `*.recipe.json`, `kit.json` | A recipe for each method that the kit allows, and the kit |
                | `kit-with-dc.json` | The kit with its attenuators' DC resistances, if it allows LARR |

                This command makes the folder again:

                    wafercal simulate --kit %s %s -o FOLDER
                """.formatted(standards.name(), kit.matches("[\\w./-]+") ? kit : "KIT", visit().options());
    }
}
