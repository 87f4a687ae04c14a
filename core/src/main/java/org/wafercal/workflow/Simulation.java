package org.wafercal.workflow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;

/**
 * A simulated visit to the probe station, written as a folder of raw files, true devices and recipes.
 *
 * @param kit a path, or the name of a bundled kit
 */
public record Simulation(String kit, FrequencyGrid grid, Imperfections imperfections, long seed, Landing landing) {
    private static final String HEADING = "# Simulated measurements\n";
    private static final String SWITCH_TERMS = "raw/switch-terms.s2p";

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
        Path readme = folder.resolve("README.md");
        boolean earlierSimulation = Files.isRegularFile(readme)
                && new String(InputFiles.read(readme), StandardCharsets.UTF_8).startsWith(HEADING);
        try (OutputFiles out = new OutputFiles(List.of(InputFiles.resolve(Path.of(""), kit)))) {
            files.forEach((name, content) -> {
                Path target = folder.resolve(name);
                if (Files.exists(target)
                        && !(earlierSimulation
                                && (!name.endsWith(".s2p")
                                        || TouchstoneFile.read(target).isSimulated()))) {
                    throw new InputException(target + " exists and is not from a simulation. Choose an empty folder.");
                }
                out.add(target, content);
            });
            out.commit();
        }
        return files.keySet().stream().map(folder::resolve).toList();
    }

    private Map<String, byte[]> files(Kit standards) {
        ProbeStation station = new ProbeStation(standards, grid, imperfections, seed, landing);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(SWITCH_TERMS, touchstone(station.switchTerms(), "Switch terms: forward in S21, reverse in S12"));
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
            String stem = "raw/" + id.replaceAll("[^A-Za-z0-9._-]|^\\.", "_");
            while (files.keySet().stream().anyMatch((stem + ".s2p")::equalsIgnoreCase)) {
                stem += "_";
            }
            files.put(stem + ".s2p", touchstone(station.measure(id), "Raw reading of the standard " + id));
            readings.put(id, new Reading.Single(stem + ".s2p"));
        }
        for (Method method : Method.values()) {
            recipe(method, standards, station, readings)
                    .ifPresent(recipe -> files.put(method.id() + ".recipe.json", RecipeFormat.toBytes(recipe)));
        }
        files.put("kit.json", KitFormat.toBytes(standards));
        files.put("README.md", readme(standards).getBytes(StandardCharsets.UTF_8));
        return files;
    }

    /** Empty if the kit lacks the method's standards. */
    private Optional<Recipe> recipe(Method method, Kit standards, ProbeStation station, Map<String, Reading> readings) {
        List<String> thru = first(ids(standards, Standard.Type.THRU));
        List<String> reflect = first(ids(standards, Standard.Type.SHORT, Standard.Type.OPEN));
        List<String> others = switch (method) {
            case MULTILINE_TRL -> ids(standards, Standard.Type.LINE);
            case TRL -> first(ids(standards, Standard.Type.LINE));
            case LAR -> nearestTenDecibels(standards);
            case LAR_L ->
                ids(standards, Standard.Type.LINE).isEmpty()
                                || nearestTenDecibels(standards).isEmpty()
                        ? List.of()
                        : List.of(
                                ids(standards, Standard.Type.LINE).get(0),
                                nearestTenDecibels(standards).get(0));
            default -> List.of();
        };
        if (reflect.isEmpty() || others.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Reading> chosen = new LinkedHashMap<>(readings);
        chosen.keySet().removeIf(id -> !thru.contains(id) && !reflect.contains(id) && !others.contains(id));
        Recipe.Band band = method == Method.TRL
                ? trlBand(station, Math.abs(length(standards, others.get(0)) - length(standards, thru.get(0))))
                : Recipe.Band.WHOLE;
        return Optional.of(new Recipe(
                Settings.of(method),
                "kit.json",
                chosen,
                Optional.of(new Reading.Single(SWITCH_TERMS)),
                Optional.empty(),
                band));
    }

    private static List<String> nearestTenDecibels(Kit standards) {
        return first(ids(standards, Standard.Type.ATTENUATOR).stream()
                .sorted(Comparator.comparingDouble(
                        id -> Math.abs(((Standard.Attenuator) standards.standard(id)).attenuation() - 10)))
                .toList());
    }

    private Recipe.Band trlBand(ProbeStation station, double extraLength) {
        DoubleSummaryStatistics usable = IntStream.range(0, grid.size())
                .filter(i -> Math.abs(station.gamma(i).im() * extraLength - Math.PI / 2) <= Math.PI / 2 - TRL_MARGIN)
                .mapToDouble(grid::hertz)
                .summaryStatistics();
        return usable.getCount() == 0 ? Recipe.Band.WHOLE : new Recipe.Band(usable.getMin(), usable.getMax());
    }

    private byte[] touchstone(Network network, String what) {
        String label = TouchstoneFile.SIMULATED + " by WaferCal with seed " + seed + ". This is not a measurement.";
        return new TouchstoneFile(network, List.of(label, what), List.of()).toBytes(TouchstoneFile.Version.ONE);
    }

    private String readme(Kit standards) {
        return HEADING
                + """

                WaferCal's simulator made every file here from the kit "%s". Nothing was measured.

                | Path | Holds |
                |---|---|
                | `raw/` | Raw readings of the standards and of three devices, and the switch terms |
                | `truth/` | The devices as a perfect calibration reads them, at the thru's centre and 50 Ω |
                | `*.recipe.json`, `kit.json` | A recipe for each method that the kit allows, and the kit |

                This command makes the folder again:

                    wafercal simulate --kit %s --from %s --to %s --points %d --seed %d --noise %s --contact %s --placement %s%s -o FOLDER
                """.formatted(
                                standards.name(),
                                kit.matches("[\\w./-]+") ? kit : "KIT",
                                argument(Quantity.FREQUENCY, grid.hertz(0)),
                                argument(Quantity.FREQUENCY, grid.hertz(grid.size() - 1)),
                                grid.size(),
                                seed,
                                argument(Quantity.NUMBER, imperfections.noise()),
                                argument(Quantity.CAPACITANCE, imperfections.contactCapacitance()),
                                argument(Quantity.LENGTH, imperfections.placement()),
                                landing.equals(Landing.FIRST)
                                        ? ""
                                        : " --landing %d --tip-capacitance %s"
                                                .formatted(
                                                        landing.round(),
                                                        argument(Quantity.CAPACITANCE, landing.tipCapacitance())));
    }

    private static String argument(Quantity kind, double value) {
        return kind.formatExactly(value).replace(" ", "");
    }

    private static List<String> ids(Kit standards, Standard.Type... types) {
        return Arrays.stream(types)
                .flatMap(type -> standards.standards().keySet().stream()
                        .filter(id -> standards.standard(id).type() == type))
                .toList();
    }

    private static List<String> first(List<String> ids) {
        return ids.stream().limit(1).toList();
    }

    private static double length(Kit standards, String id) {
        return ((Standard.Line) standards.standard(id)).length();
    }
}
