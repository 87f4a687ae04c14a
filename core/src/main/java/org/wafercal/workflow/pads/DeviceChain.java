package org.wafercal.workflow.pads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.PortChoice;

/**
 * The one path from files to the device itself. It corrects them if it has a calibration, and then removes the pads if it
 * has a method. Files that this same calibration has corrected are taken as they are. Safe for any thread.
 */
public final class DeviceChain {
    /** It takes each file as it is. */
    public static final DeviceChain NONE = new DeviceChain(Optional.empty(), Optional.empty(), Map.of());

    private final Optional<CalibrationFile> calibration;
    private final Optional<PadMethod> method;
    private final ChainCorrection correction;
    private final List<DummyFile> dummies = new ArrayList<>();

    public DeviceChain(
            Optional<CalibrationFile> calibration, Optional<PadMethod> method, Map<Dummy, ChainFile> dummies) {
        this(calibration, method, dummies, OptionalInt.empty());
    }

    /**
     * Reads the dummies, and corrects them.
     *
     * @param port on which raw one-port files were measured
     * @throws InputException if the dummies are not those of the method, or cannot be read
     */
    public DeviceChain(
            Optional<CalibrationFile> calibration,
            Optional<PadMethod> method,
            Map<Dummy, ChainFile> dummies,
            OptionalInt port) {
        mismatch(method, dummies.keySet(), kind -> "the " + kind.id() + " dummy")
                .ifPresent(reason -> {
                    throw new InputException(reason);
                });
        this.calibration = calibration;
        this.method = method;
        this.correction = new ChainCorrection(calibration, port);
        for (Dummy kind : method.map(PadMethod::dummies).orElse(List.of())) {
            ChainFile file = Objects.requireNonNull(dummies.get(kind));
            SweepFile content = correction.read(file);
            this.dummies.add(new DummyFile(kind, file, content, correction.corrected(file, content)));
        }
    }

    /** Why these dummies are not those of the method, if they are not. The function names each for the user. */
    public static Optional<String> mismatch(
            Optional<PadMethod> method, Set<Dummy> given, Function<Dummy, String> name) {
        List<Dummy> needed = method.map(PadMethod::dummies).orElse(List.of());
        return Stream.of(Dummy.values())
                .filter(kind -> needed.contains(kind) != given.contains(kind))
                .min(Comparator.comparing(given::contains))
                .map(kind -> method.isEmpty()
                        ? "No method is chosen that would use %s. Choose one, or leave that out."
                                .formatted(name.apply(kind))
                        : (needed.contains(kind)
                                        ? "The method %s needs %s. Give it, or choose another method."
                                        : "The method %s does not use %s. Leave it out, or choose another method.")
                                .formatted(method.get().id(), name.apply(kind)));
    }

    public Optional<CalibrationFile> calibration() {
        return calibration;
    }

    public Optional<PadMethod> method() {
        return method;
    }

    /** In the order of the method's. */
    public Map<Dummy, ChainFile> dummies() {
        Map<Dummy, ChainFile> files = new LinkedHashMap<>();
        dummies.forEach(dummy -> files.put(dummy.kind(), dummy.file()));
        return files;
    }

    /** Why a file that lies among the devices is none. */
    Optional<String> reasonToPassOver(ChainFile file) {
        for (DummyFile dummy : dummies) {
            // The other sweeps of a file from which a dummy is picked may be devices.
            if (dummy.file().sha256().equals(file.sha256())
                    && PortChoice.of(dummy.file().name()).sweep().isEmpty()) {
                return Optional.of("it is the " + dummy.role() + ".");
            }
        }
        if (file.isDeembedded()
                && dummies.stream().noneMatch(dummy -> dummy.file().isDeembedded())) {
            return Optional.of("its pads have been removed already.");
        }
        return Optional.of("it holds the switch terms.").filter(reason -> correction.holdsSwitchTerms(file));
    }

    /**
     * Treats every sweep of a device's file.
     *
     * @throws InputException if it cannot be read, or does not suit the calibration or the dummies
     */
    public ChainResult apply(ChainFile device) {
        SweepFile content = correction.read(device);
        List<PaddedSweep> padded = correction.corrected(device, content);
        SweepFile before = new SweepFile(padded.stream().map(PaddedSweep::sweep).toList(), content.header());
        if (method.isEmpty()) {
            List<ChainResult.Sweep> sweeps = padded.stream()
                    .map(own -> new ChainResult.Sweep(
                            own, List.of(), own.network(), own.findings(), OptionalDouble.empty()))
                    .toList();
            return new ChainResult(device, method, before, before, sweeps);
        }
        PadRemoval removal = new PadRemoval(method.get(), dummies);
        List<ChainResult.Sweep> sweeps = content.each(n -> removal.of(padded.get(n)));
        SweepFile after = new SweepFile(sweeps.stream().map(removal::stated).toList(), content.header());
        return new ChainResult(device, method, before, after, sweeps);
    }
}
