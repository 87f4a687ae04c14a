package org.wafercal.workflow.simulated;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.SweepTable;
import org.wafercal.io.mdm.MdmWriter;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.simulation.Landing;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.simulation.silicon.HybridPi;
import org.wafercal.simulation.silicon.SiliconLine;
import org.wafercal.simulation.silicon.SiliconWafer;
import org.wafercal.workflow.Kits;

/** A visit to the {@link SiliconWafer}, and to an alumina substrate for the probe tips, on one simulated analyser. */
public final class SiliconSimulation {
    /** In F/m: that of a 50 Ω line with the alumina kit's ε_eff. */
    public static final double ALUMINA_CAPACITANCE = 1.53e-10;

    private static final String README = """

            WaferCal's simulator made every file here, from a silicon wafer with a lossy pad of 40 fF at each tip. Nothing was measured.

            | Path | Holds |
            |---|---|
            | `raw/`, `kit.json` | Raw measurements of the standards on silicon and of a capacitor at their thru's centre, and the kit, which states a constant capacitance |
            | `alumina/`, `alumina-kit.json` | The same for the substrate that calibrates the probe tips |
            | `devices/` | Raw measurements of a transistor over its bias, an inductor and three dummies |
            | `truth/` | The devices without their pads and leads, and the lines' Zc, R, L, G and C |
            | `tips.recipe.json`, `lines.recipe.json` | The two calibrations that `line` compares. The first also corrects the devices |
            | `constant-capacitance.recipe.json` | Multiline TRL that misses 50 Ω, and draws a caution |
            | `lar.recipe.json`, `series-resistor.recipe.json` | Two calibrations without lines |

            This command makes the folder again:

                wafercal simulate --silicon %s -o FOLDER
            """;

    /** The kinds and nodes for an .mdm header. Its writer adds the sweeps. */
    private static final List<String> TERMINALS = List.of(
            "ICCAP_INPUTS",
            "vb V B GROUND SMU_B 0.01",
            "vc V C GROUND SMU_C 0.1",
            "ICCAP_OUTPUTS",
            "ic I C GROUND SMU_C M",
            "ib I B GROUND SMU_B M",
            "S S B C GROUND NWA M");

    private final SimulatedFolder visit;
    private final FrequencyGrid grid;
    private final Kit alumina = Kits.bundled("alumina").withCapacitance(ALUMINA_CAPACITANCE);
    private final ProbeStation station;
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    private SiliconSimulation(SimulatedFolder visit) {
        this.visit = visit;
        grid = visit.grid();
        station = new ProbeStation(alumina, grid, visit.imperfections(), visit.seed(), visit.landing());
    }

    /** Writes the folder, all or nothing, and returns its files. It replaces an earlier simulation, but no other file. */
    public static List<Path> writeTo(Path folder, SimulatedFolder visit) {
        if (visit.grid().hertz(0) == 0) {
            throw new InputException("The silicon lines have no Zc at 0 Hz. Start the sweep above it.");
        }
        SiliconSimulation simulation = new SiliconSimulation(visit);
        simulation.addStandards();
        simulation.addRecipes();
        simulation.addDevices();
        simulation.files.put("truth/line.csv", simulation.trueLine());
        String readme = SimulatedFolder.HEADING + README.formatted(visit.options());
        simulation.files.put(SimulatedFolder.README, readme.getBytes(StandardCharsets.UTF_8));
        return SimulatedFolder.write(folder, simulation.files, List.of());
    }

    private void addStandards() {
        add(SimulatedFolder.SWITCH_TERMS, station.switchTerms(), "Switch terms: forward in S21, reverse in S12");
        // What the wafer adds at each tip is relative to this substrate.
        Landing plain = new Landing(visit.landing().round(), 0);
        ProbeStation onAlumina = new ProbeStation(alumina, grid, visit.imperfections(), visit.seed(), plain);
        for (String id : alumina.standards().keySet()) {
            add("alumina/" + id + ".s2p", onAlumina.measure(id), "Raw measurement of the standard " + id);
        }
        SiliconWafer.KIT
                .standards()
                .forEach((id, standard) -> addRaw("raw/", id, omega -> SiliconWafer.standard(standard, omega)));
        files.put("alumina-kit.json", KitFormat.toBytes(alumina));
        files.put("kit.json", KitFormat.toBytes(SiliconWafer.KIT));
    }

    private void addRecipes() {
        Settings multiline = Settings.of(Method.MULTILINE_TRL);
        List<String> lines = List.of("thru", "line-1", "line-2", "line-3", "short");
        addRecipe("tips", multiline.withPlane(ReferencePlane.PROBE_TIPS), "alumina-kit.json", "alumina/", lines);
        addRecipe("lines", multiline.withImpedance(ReferenceImpedance.NATIVE), "kit.json", "raw/", lines);
        addRecipe("constant-capacitance", multiline, "kit.json", "raw/", lines);
        addRecipe(
                "lar", Settings.of(Method.LAR), "kit.json", "raw/", List.of("thru", SiliconWafer.ATTENUATOR, "short"));
        List<String> withResistor = List.of("thru", SiliconWafer.RESISTOR, "short");
        addRecipe("series-resistor", Settings.of(Method.GENERAL_FIT), "kit.json", "raw/", withResistor);
    }

    private void addRecipe(String name, Settings settings, String kit, String folder, List<String> ids) {
        Map<String, Reading> readings = new LinkedHashMap<>();
        ids.forEach(id -> readings.put(id, new Reading.Single(folder + id + ".s2p")));
        Optional<Reading> switchTerms = Optional.of(new Reading.Single(SimulatedFolder.SWITCH_TERMS));
        Recipe recipe = new Recipe(settings, kit, readings, switchTerms, Optional.empty(), Recipe.Band.WHOLE);
        files.put(name + ".recipe.json", RecipeFormat.toBytes(recipe));
    }

    private void addDevices() {
        addRaw("raw/", "series-capacitor", omega -> SiliconWafer.inThru(SiliconWafer.capacitor(omega), omega));
        add(
                "truth/series-capacitor.s2p",
                ofAdmittance(SiliconWafer::capacitor),
                "The true capacitor, at the thru's centre");
        for (Dummy dummy : Dummy.values()) {
            addRaw("devices/", dummy.id() + "-dummy", omega -> SiliconWafer.dummy(dummy, omega));
        }
        addRaw("devices/", "inductor", omega -> SiliconWafer.device(SiliconWafer.inductor(omega), omega));
        add("truth/inductor.s2p", ofAdmittance(SiliconWafer::inductor), "The true inductor, without pads and leads");
        List<Network> raw = station.measureBetweenTips(
                "transistor",
                SiliconWafer.TRANSISTOR.stream()
                        .<DoubleFunction<Matrix2>>map(
                                bias -> omega -> SiliconWafer.device(bias.admittance(omega), omega))
                        .toList());
        files.put("devices/transistor.mdm", overBias(raw, "Raw measurement of the transistor on silicon"));
        List<Network> truth = SiliconWafer.TRANSISTOR.stream()
                .map(bias -> ofAdmittance(bias::admittance))
                .toList();
        files.put("truth/transistor.mdm", overBias(truth, "The true transistor, without pads and leads"));
    }

    private byte[] overBias(List<Network> networks, String what) {
        List<FileSweep> sweeps = new ArrayList<>();
        for (HybridPi bias : SiliconWafer.TRANSISTOR) {
            Map<String, IntToDoubleFunction> currents = new LinkedHashMap<>();
            currents.put("ic", i -> bias.collectorCurrent());
            currents.put("ib", i -> bias.baseCurrent());
            List<Variable> voltages = List.of(
                    new Variable("vb", Variable.rounded(bias.baseVoltage()), false),
                    new Variable("vc", Variable.rounded(HybridPi.COLLECTOR_VOLTAGE), false));
            sweeps.add(new FileSweep(voltages, visit.labelled(networks.get(sweeps.size()), what), currents));
        }
        return MdmWriter.write(new SweepFile(sweeps, TERMINALS));
    }

    private byte[] trueLine() {
        return new SweepTable(grid)
                .complex("zc", i -> SiliconLine.impedance(grid.omega(i)))
                .real("r_ohm_per_m", i -> SiliconLine.series(grid.omega(i)).re())
                .real("l_h_per_m", i -> SiliconLine.series(grid.omega(i)).im() / grid.omega(i))
                .real("g_s_per_m", i -> SiliconLine.shunt(grid.omega(i)).re())
                .real("c_f_per_m", i -> SiliconLine.shunt(grid.omega(i)).im() / grid.omega(i))
                .flag("flagged", i -> false)
                .flag("simulated", i -> true)
                .toBytes();
    }

    private Network ofAdmittance(DoubleFunction<Matrix2> y) {
        return Network.twoPort(grid, i -> Parameters.yToS(y.apply(grid.omega(i)), Complex.real(50)));
    }

    private void addRaw(String folder, String id, DoubleFunction<Matrix2> structure) {
        Network raw = station.measureBetweenTips(id, List.of(structure)).get(0);
        add(folder + id + ".s2p", raw, "Raw measurement of the " + id + " on silicon");
    }

    private void add(String path, Network network, String what) {
        files.put(path, visit.touchstone(network, what));
    }
}
