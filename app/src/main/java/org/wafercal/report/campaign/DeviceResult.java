package org.wafercal.report.campaign;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.wafercal.InputException;
import org.wafercal.analysis.device.Element;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.analysis.device.Resonance;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.kit.shared.Words;
import org.wafercal.report.device.DeviceFigures;
import org.wafercal.report.device.PassiveFigures;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.report.device.TransistorFigures;
import org.wafercal.support.DeviceText;
import org.wafercal.workflow.headers.PadFiles;
import org.wafercal.workflow.pads.ChainResult;

/**
 * What a Device page gives to a campaign: a transistor's peaks, or a passive device's figures in the sweep that it shows.
 *
 * @param calibrated whether it was made with the campaign's calibration, without which it gets no row
 * @param values in the units of their titles
 * @param remark at which bias they hold, or why there are none
 * @param sources the hashes of the device's files, and of those from which they were made
 */
public record DeviceResult(
        String name,
        boolean calibrated,
        Map<Measure, Double> values,
        List<Finding> findings,
        String remark,
        String plane,
        String impedance,
        boolean simulated,
        boolean includesPads,
        Set<String> sources) {

    /**
     * A column that only Device pages fill.
     *
     * @param heading in a CSV table, which is in SI units
     * @param unit that of the title, in SI units
     */
    public record Measure(String title, String heading, double unit) {}

    /** Slow, unless the page has another calibration. */
    public static DeviceResult of(ProjectFile.Page page, CalibrationFile calibration) {
        String name = page.title();
        StoredDevice stored = StoredDevice.of(page);
        if (!isMadeWith(page, calibration)) {
            return new DeviceResult(name, false, Map.of(), List.of(), "", "", "", false, false, Set.of());
        }
        try {
            DeviceFigures figures = stored.figures();
            Map<Measure, Double> values = new LinkedHashMap<>();
            String remark = figures instanceof TransistorFigures transistor
                    ? peaks(transistor, values)
                    : elements((PassiveFigures) figures, stored.sweep(figures), values);
            ChainResult all = figures.data().all();
            List<Finding> own = figures.findings().stream()
                    .filter(finding -> !calibration.calibration().findings().contains(finding))
                    .toList();
            Set<String> sources = new HashSet<>();
            for (ChainResult file : figures.data().files()) {
                sources.add(file.source().sha256());
                sources.addAll(
                        PadFiles.sourceHashes(file.before().sweeps().get(0).file()));
            }
            boolean pads = figures.data().includesPads();
            return new DeviceResult(
                    name,
                    true,
                    values,
                    own,
                    (pads ? "With pads. " : "") + remark,
                    all.plane(),
                    all.impedance(),
                    all.isSimulated(),
                    pads,
                    sources);
        } catch (InputException e) {
            return new DeviceResult(
                    name, true, Map.of(), List.of(), String.valueOf(e.getMessage()), "", "", false, false, Set.of());
        }
    }

    /** It has that calibration, or has none and a file which names it. */
    public static boolean isMadeWith(ProjectFile.Page page, CalibrationFile calibration) {
        return Optional.ofNullable(page.items().get(StoredDevice.CALIBRATION))
                .map(part -> InputFiles.sha256(part.bytes()).equals(calibration.sha256()))
                .orElseGet(() -> page.items().values().stream()
                        .anyMatch(part ->
                                new String(part.bytes(), StandardCharsets.ISO_8859_1).contains(calibration.sha256())));
    }

    /** Why it cannot join the statistics of these pages, in the columns that it shares with them. */
    Optional<String> conflict(List<DeviceResult> counted) {
        return counted.stream()
                .filter(other -> !Collections.disjoint(values.keySet(), other.values.keySet()))
                .filter(other -> includesPads != other.includesPads || !Collections.disjoint(sources, other.sources))
                .findFirst()
                .map(other -> (includesPads == other.includesPads
                                ? "It stays out of the statistics, which count its file in \"%s\"."
                                : "It stays out of the statistics, since \"%s\" is without pads.")
                        .formatted(other.name));
    }

    private static String peaks(TransistorFigures figures, Map<Measure, Double> values) {
        List<String> remarks = new ArrayList<>();
        for (GainLimit limit : GainLimit.values()) {
            OptionalInt peak = figures.limits().peak(limit);
            put(
                    values,
                    new Measure("Peak " + limit.symbol() + " (GHz)", "peak_" + Words.id(limit) + "_hz", 1e9),
                    peak.isPresent()
                            ? figures.limits().of(limit, peak.getAsInt()).hertz()
                            : Double.NaN);
            remarks.add(limit.symbol() + ": " + DeviceText.peak(figures.limits(), limit) + ".");
        }
        return String.join(" ", remarks);
    }

    private static String elements(PassiveFigures figures, int sweep, Map<Measure, Double> values) {
        PassiveElements elements = figures.study().elements(sweep);
        Resonance found = elements.resonances().stream()
                .filter(each -> each.branch() == figures.branch())
                .findFirst()
                .orElse(elements.resonances().get(0));
        // Each branch has its own columns, since the statistics must not mix a single-ended Q with a differential one.
        String of = ", " + found.branch().title();
        String id = found.branch().id().replace('-', '_');
        Element element = elements.element(found.branch(), found.valuePoint());
        switch (found.nature()) {
            case INDUCTIVE -> put(values, new Measure("L (nH)" + of, id + "_l_h", 1e-9), element.inductance());
            case CAPACITIVE -> put(values, new Measure("C (fF)" + of, id + "_c_f", 1e-15), element.capacitance());
            case RESISTIVE -> put(values, new Measure("R (Ω)" + of, id + "_r_ohm", 1), element.resistance());
        }
        put(values, new Measure("Highest Q" + of, id + "_highest_q", 1), found.highestQ());
        put(values, new Measure("Self-resonance (GHz)" + of, id + "_self_resonance_hz", 1e9), found.hertz());
        return (figures.data().size() > 1 ? figures.data().biases().label(sweep) + ": " : "")
                + DeviceText.of(elements, found);
    }

    private static void put(Map<Measure, Double> values, Measure measure, double si) {
        values.put(measure, si / measure.unit);
    }
}
