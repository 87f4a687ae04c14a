package org.wafercal.workflow.device;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.SwitchTermRatios;
import org.wafercal.io.text.Text;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.headers.DeviceFiles;

/** The files of one device, put together and corrected by one calibration. */
public final class MeasuredDevice {
    private final CalibrationFile file;
    private final Calibration calibration;
    private final Reading reading;
    private final Function<String, TouchstoneFile> files;
    private final OptionalInt port;
    private final FrequencyGrid grid;
    private final RawDevice raw;
    private final Network corrected;

    /**
     * Puts the files together, and corrects their mean.
     *
     * @param files gives the content of each of the reading's paths
     * @param port on which a one-port was measured. Of a two-port file, that reflection is then taken
     * @throws InputException if the files do not suit each other or the calibration
     */
    public MeasuredDevice(
            CalibrationFile file, Reading reading, Function<String, TouchstoneFile> files, OptionalInt port) {
        reading.paths()
                .forEach(path ->
                        SwitchTermRatios.refuseAsDevice(path, files.apply(path).comments()));
        SameSweep.require(reading, files);
        this.file = file;
        this.calibration = file.calibration();
        this.reading = reading;
        this.files = files;
        this.port = port;
        grid = new Subgrid(calibration.grid(), i -> calibration.status(i) != Quality.Status.UNSOLVED).grid();
        RawForm form = form();
        raw = new RawDevice(repeats(reading), port, form);
        corrected = InputException.naming(mainPath(reading), () -> correct(mean(raw.repeats())));
    }

    /** As the constructor, but the port applies only to one-port files, and a two-port file is corrected whole. */
    public static MeasuredDevice whole(
            CalibrationFile file, Reading reading, Function<String, TouchstoneFile> files, OptionalInt port) {
        boolean onePort = parts(reading)
                .allMatch(part -> (part.paths().size() == 1 || isWaves(part))
                        && files.apply(part.paths().get(0)).network().ports() == 1);
        return new MeasuredDevice(file, reading, files, onePort ? port : OptionalInt.empty());
    }

    /** Several measurements as the repeats of one device. */
    public static Reading repeated(List<Reading> readings) {
        if (readings.size() == 1) {
            return readings.get(0);
        }
        if (!readings.stream().allMatch(Reading.Flipped.class::isInstance)) {
            return new Reading.Repeats(readings);
        }
        Function<Function<Reading.Flipped, Reading>, Reading> way = which -> new Reading.Repeats(
                readings.stream().map(Reading.Flipped.class::cast).map(which).toList());
        return new Reading.Flipped(way.apply(Reading.Flipped::forward), way.apply(Reading.Flipped::flipped));
    }

    public RawDevice raw() {
        return raw;
    }

    public Network corrected() {
        return corrected;
    }

    /** Those on the device itself, without the calibration's. */
    public List<Finding> findings(DeviceFiles checks) {
        Stream<Finding> ofFiles = parts(reading).flatMap(part -> findings(part, checks));
        if (corrected.ports() == 1) {
            return ofFiles.distinct().toList();
        }
        Stream<Finding> ofWhole = switch (raw.form()) {
            case FLIPPED -> OnePathChecks.ofFlipped((Reading.Flipped) reading, mean(raw.repeats()), corrected).stream();
            case FORWARD_ONLY ->
                Stream.of(OnePathChecks.notFlipped(name(reading.paths().get(0)), calibration, corrected));
            case RATIOS -> ofRatios();
            case WAVES -> Stream.empty();
        };
        return Stream.concat(ofFiles, ofWhole).distinct().toList();
    }

    /** What each file is, by its path and with the main one first: "incident waves", "flipped" and so on, or nothing. */
    public static Map<String, String> uses(Reading reading) {
        Map<String, String> uses = new LinkedHashMap<>();
        for (Reading part : parts(reading).toList()) {
            if (part instanceof Reading.Pair pair) {
                boolean waves = isWaves(pair);
                uses.put(waves ? pair.second() : pair.first(), waves ? "scattered waves" : "port 1");
                uses.put(waves ? pair.first() : pair.second(), waves ? "incident waves" : "port 2");
            } else {
                uses.put(part.paths().get(0), "");
            }
        }
        if (reading instanceof Reading.Flipped both) {
            both.flipped().paths().forEach(path -> uses.put(path, "flipped"));
        }
        return uses;
    }

    /** The file after which the device is named. Of waves it is that of the scattered ones. */
    public static String mainPath(Reading reading) {
        return uses(reading).keySet().iterator().next();
    }

    /** Without its folder. */
    public static String name(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    }

    /** Each single file and each pair. */
    private static Stream<Reading> parts(Reading reading) {
        if (reading instanceof Reading.Flipped both) {
            return Stream.concat(parts(both.forward()), parts(both.flipped()));
        }
        return reading instanceof Reading.Repeats repeats
                ? repeats.readings().stream().flatMap(MeasuredDevice::parts)
                : Stream.of(reading);
    }

    private static boolean isWaves(Reading part) {
        return part instanceof Reading.Pair pair && pair.kind() == Reading.Kind.WAVES;
    }

    private RawForm form() {
        if (parts(reading).noneMatch(MeasuredDevice::isWaves)) {
            return reading instanceof Reading.Flipped
                    ? RawForm.FLIPPED
                    : calibration.isOnePath() ? RawForm.FORWARD_ONLY : RawForm.RATIOS;
        }
        if (reading instanceof Reading.Flipped || !parts(reading).allMatch(MeasuredDevice::isWaves)) {
            throw new InputException(
                    "Raw waves cannot be combined with a flipped measurement, or with repeats that are S-parameters. Give the device in one way.");
        }
        // Twelve terms that were solved from waves hold no switch terms, but only what their thru left unexplained.
        return MethodDefinition.of(calibration).errorModel() == MethodDefinition.ErrorModel.TWELVE_TERM
                        && standardsAreWaves()
                ? RawForm.RATIOS
                : RawForm.WAVES;
    }

    private boolean standardsAreWaves() {
        return file.recipe().measurements().entrySet().stream()
                .filter(standard ->
                        !file.kit().standard(standard.getKey()).type().isOnePort())
                .flatMap(standard -> parts(standard.getValue()))
                .map(MeasuredDevice::isWaves)
                .reduce(Boolean::logicalAnd)
                .orElse(false);
    }

    private List<Network> repeats(Reading part) {
        if (part instanceof Reading.Repeats repeats) {
            return repeats.readings().stream()
                    .flatMap(repeat -> repeats(repeat).stream())
                    .toList();
        }
        if (part instanceof Reading.Flipped both) {
            return bothWays(both);
        }
        if (part instanceof Reading.Single single) {
            return List.of(network(single.path()));
        }
        if (isWaves(part)) {
            return List.of(waves(part).sParameters(onlyPort()));
        }
        if (part instanceof Reading.Pair pair && pair.kind() == Reading.Kind.PORTS && !calibration.isOnePath()) {
            Network one = reflection(network(pair.first()), 1);
            Network two = reflection(network(pair.second()), 2);
            return List.of(Network.twoPort(
                    grid, i -> Matrix2.diagonal(one.s(i).m11(), two.s(i).m11())));
        }
        throw new InputException(
                "%s cannot be corrected together. Give the files of one device.".formatted(Text.list(part.paths())));
    }

    private List<Network> bothWays(Reading.Flipped both) {
        for (String path : both.paths()) {
            if (files.apply(path).network().ports() == 1 || port.isPresent()) {
                throw new InputException(
                        path
                                + " is taken as a one-port, which needs no flipped measurement. Leave that out, or give two two-port files that hold S11 and S21.");
            }
        }
        List<Network> forward = repeats(both.forward());
        List<Network> flipped = repeats(both.flipped());
        if (forward.size() != flipped.size()) {
            throw new InputException("The device has %d forward and %d flipped measurements. Give as many of each."
                    .formatted(forward.size(), flipped.size()));
        }
        return Lists.of(forward.size(), n -> RawForms.joined(forward.get(n), flipped.get(n)));
    }

    private RawWaves waves(Reading pair) {
        String a = pair.paths().get(0);
        String b = pair.paths().get(1);
        return new RawWaves(name(a), network(a), name(b), network(b));
    }

    private OptionalInt onlyPort() {
        return port.isPresent() ? port : calibration.onlyPort();
    }

    private Network network(String path) {
        return InputException.naming(path, () -> files.apply(path).network().croppedTo(grid));
    }

    private Network correct(Network measured) {
        return port.isPresent()
                ? calibration.correctOnePort(reflection(measured, port.getAsInt()), port.getAsInt())
                : calibration.correct(measured, raw.form());
    }

    private Stream<Finding> findings(Reading part, DeviceFiles checks) {
        List<String> paths = part.paths();
        if (isWaves(part)) {
            RawWaves waves = waves(part);
            TouchstoneFile b = files.apply(paths.get(1));
            TouchstoneFile ratios = new TouchstoneFile(waves.ratios(), b.comments(), b.notes());
            return Stream.concat(
                    checks.check(name(paths.get(1)), used(ratios, port), port).stream(),
                    waves.doubt(onlyPort(), this::correct).stream());
        }
        if (paths.size() == 2) {
            return IntStream.of(1, 2).boxed().flatMap(own -> {
                String path = paths.get(own - 1);
                return checks.check(name(path), used(noted(path), OptionalInt.of(own)), OptionalInt.of(own)).stream();
            });
        }
        String name = name(paths.get(0));
        Network alone = network(paths.get(0));
        Network measured = calibration.isOnePath() && alone.ports() == 2 ? RawForms.mirrored(alone) : alone;
        return Stream.concat(
                checks.check(name, used(noted(paths.get(0)), port), port).stream(),
                RawWaves.ifAlone(name, measured, this::correct).stream());
    }

    /** All notes are shown under the main file's name, so those on a sweep of another file name that file. */
    private TouchstoneFile noted(String path) {
        TouchstoneFile own = files.apply(path);
        if (own.variables().isEmpty() || path.equals(mainPath(reading))) {
            return own;
        }
        List<String> notes = own.notes().stream()
                .map(note -> "In " + name(path) + ": " + note)
                .toList();
        return new TouchstoneFile(own.network(), own.comments(), notes);
    }

    private Stream<Finding> ofRatios() {
        if (!(parts(reading).findFirst().orElseThrow() instanceof Reading.Single first)) {
            return Stream.empty();
        }
        String name = name(first.path());
        boolean lacksSwitchTerms = standardsAreWaves()
                && (file.recipe().switchTerms().isEmpty()
                        || !calibration.method().takes(Method.Option.SWITCH_TERMS))
                && !files.apply(first.path()).isCorrected();
        return Stream.concat(
                OnePathChecks.ofCopies(name, network(first.path()), calibration).stream(),
                lacksSwitchTerms ? Stream.of(RawWaves.notGiven(name)) : Stream.empty());
    }

    /** Of a one-port within a two-port file, the other parameters need not have been measured. */
    private static TouchstoneFile used(TouchstoneFile file, OptionalInt port) {
        return port.isEmpty()
                ? file
                : new TouchstoneFile(reflection(file.network(), port.getAsInt()), file.comments(), file.notes());
    }

    private static Network reflection(Network network, int port) {
        return network.ports() == 1
                ? network
                : Network.onePort(
                        network.grid(),
                        i -> port == 1 ? network.s(i).m11() : network.s(i).m22());
    }

    private static Network mean(List<Network> repeats) {
        return repeats.size() == 1 ? repeats.get(0) : Network.mean(repeats);
    }
}
