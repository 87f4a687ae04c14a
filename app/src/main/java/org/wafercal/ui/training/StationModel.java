package org.wafercal.ui.training;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.InMemory;

/** The virtual probe station: where the probes are, and the last reading of each structure that they have been on. */
final class StationModel {
    /** What the probes read in the air. */
    private static final String LIFTED = "lifted";

    private static final Kit WAFER =
            TrainingBench.GAAS.with(LIFTED, new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.of(0), 0));

    final StringProperty site = new SimpleStringProperty("thru");
    final BooleanProperty landed = new SimpleBooleanProperty();
    final ObservableMap<String, Network> readings = FXCollections.observableMap(new LinkedHashMap<>());
    final ObjectProperty<@Nullable Sweep> sweep = new SimpleObjectProperty<>();
    final StringProperty problem = new SimpleStringProperty("");
    final Background.Latest work;

    private final Services services;
    private int landings;

    /** What the analyser shows. The truth holds at the probe tips and at 50 Ω, as the calibration does. */
    record Sweep(Network raw, Network truth, Optional<Calibration> calibration) {}

    StationModel(Services services) {
        this.services = services;
        this.work = services.background().latest();
        landed.subscribe(this::measure);
    }

    /** Probes that are dragged across a wafer break, so they are lifted first. */
    void moveTo(String id) {
        landed.set(landed.get() && site.get().equals(id));
        site.set(id);
    }

    void addToProject() {
        Project project = services.project();
        project.add(Item.of(TrainingBench.GAAS.name(), TrainingBench.GAAS));
        Map<String, Network> all = new LinkedHashMap<>(readings);
        all.put("switch-terms", new TrainingBench(WAFER, Imperfections.NONE, Landing.FIRST).switchTerms());
        all.forEach((id, raw) -> project.add(Item.of(id, TrainingBench.labelled(raw, "Raw reading of " + id))));
        services.background().say("Added the kit, the readings and the switch terms to the project");
    }

    private void measure(boolean down) {
        String id = down ? site.get() : LIFTED;
        // No two landings are alike.
        Landing landing = new Landing(down ? ++landings : 0, 0);
        Map<String, Network> known = new LinkedHashMap<>(readings);
        sweep.set(null);
        problem.set("");
        Callable<Sweep> read = () -> {
            TrainingBench bench = new TrainingBench(WAFER, Imperfections.TYPICAL, landing);
            known.put(id, bench.raw(id));
            Network truth = bench.truth(id, ReferencePlane.PROBE_TIPS);
            return new Sweep(bench.raw(id), truth, calibrate(known, bench.switchTerms()));
        };
        Consumer<Sweep> show = done -> {
            if (down) {
                readings.put(id, done.raw);
            }
            sweep.set(done);
        };
        work.run("Sweeping", read, show, problem::set);
    }

    /** Multiline TRL, as soon as there are a thru, a reflect and a line. */
    private static Optional<Calibration> calibrate(Map<String, Network> known, Network switchTerms) {
        String reflect = known.containsKey("short") ? "short" : "open";
        Map<String, Network> used = new LinkedHashMap<>(known);
        used.keySet().removeIf(id -> !id.equals("thru") && !id.equals(reflect) && !TrainingBench.LINES.contains(id));
        // A thru and a reflect are only two, so a third is a line.
        if (!used.containsKey("thru") || !used.containsKey(reflect) || used.size() < 3) {
            return Optional.empty();
        }
        Settings settings = Settings.of(Method.MULTILINE_TRL).withPlane(ReferencePlane.PROBE_TIPS);
        return Optional.of(InMemory.solve(WAFER, Readings.of(used).withSwitchTerms(switchTerms), settings));
    }
}
