package org.wafercal.cli;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.pads.ChainFile;
import org.wafercal.workflow.pads.DeviceChain;
import picocli.CommandLine.Option;

/** The options that lead from a device's file to the device itself: a calibration, a method and its dummies. */
final class ChainOptions {
    @Option(
            names = "--calibration",
            paramLabel = "CAL.wcal",
            description = "Correct the device and the dummies first. Without it, they must be corrected already.")
    private @Nullable Path calibration;

    @Option(names = "--port", paramLabel = "1|2", description = "The port on which raw one-port files were measured.")
    private @Nullable String port;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "How the pads are removed: open, open-short, short-open or thru.")
    private @Nullable String method;

    @Option(names = "--open", paramLabel = "FILE", description = "The pads and leads without the device.")
    private @Nullable Path open;

    @Option(
            names = "--short",
            paramLabel = "FILE",
            description = "The pads and leads, shorted to ground at the device.")
    private @Nullable Path shorted;

    @Option(names = "--thru", paramLabel = "FILE", description = "The two pads and their leads, back to back.")
    private @Nullable Path thru;

    boolean hasCalibration() {
        return calibration != null;
    }

    boolean hasMethod() {
        return method != null;
    }

    /** The files that the options name, which no output may replace. */
    List<Path> paths() {
        return Subcommand.inputs(List.of(), calibration, open, shorted, thru);
    }

    /** Reads the calibration and the dummies. Without any of the options, the chain takes each file as it is. */
    DeviceChain chain() {
        return chain(new SweepOption());
    }

    /** The same, with that sweep of each dummy that holds several. */
    DeviceChain chain(SweepOption sweep) {
        Optional<PadMethod> chosen = Optional.ofNullable(method)
                .map(id -> Subcommand.oneOf("--method", id, List.of(PadMethod.values()), PadMethod::id));
        Map<Dummy, Path> dummies = dummies();
        DeviceChain.mismatch(chosen, dummies.keySet(), kind -> "--" + kind.id()).ifPresent(reason -> {
            throw Subcommand.wrongCall(reason);
        });
        if (port != null && calibration == null) {
            throw Subcommand.wrongCall("--port says how raw files are corrected, so it needs --calibration.");
        }
        OptionalInt onPort = Subcommand.port(port);
        UnaryOperator<Path> picked = sweep.among(List.copyOf(dummies.values()));
        Map<Dummy, ChainFile> files = new EnumMap<>(Dummy.class);
        dummies.forEach((kind, path) -> files.put(kind, ChainFile.read(picked.apply(path))));
        return new DeviceChain(Optional.ofNullable(calibration).map(CalibrationFile::read), chosen, files, onPort);
    }

    private Map<Dummy, Path> dummies() {
        Map<Dummy, Path> given = new EnumMap<>(Dummy.class);
        Optional.ofNullable(open).ifPresent(path -> given.put(Dummy.OPEN, path));
        Optional.ofNullable(shorted).ifPresent(path -> given.put(Dummy.SHORT, path));
        Optional.ofNullable(thru).ifPresent(path -> given.put(Dummy.THRU, path));
        return given;
    }
}
