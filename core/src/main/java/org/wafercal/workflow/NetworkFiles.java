package org.wafercal.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Finds, saves and converts files of S-parameters. */
public final class NetworkFiles {
    private static final Pattern TOUCHSTONE = Pattern.compile("(?is).*\\.(s\\d+p|ts)");

    private NetworkFiles() {}

    /** The Touchstone files directly in a folder, by name. Hidden files do not count. */
    public static List<Path> in(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> TOUCHSTONE.matcher(name(file)).matches()
                            && !name(file).startsWith("."))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    "The folder " + folder + " cannot be read. Check the path and its permissions.", e);
        }
    }

    /** Saves atomically, as Touchstone 1 for .s1p and .s2p and as Touchstone 2 for .ts, and never over an input. */
    public static void save(TouchstoneFile file, Path target, Collection<Path> inputs) {
        String name = name(target).toLowerCase(Locale.ROOT);
        String versionOne = ".s" + file.network().ports() + "p";
        if (!name.endsWith(versionOne) && !name.endsWith(".ts")) {
            throw new InputException("%s: End the name in %s for Touchstone 1, or in .ts for Touchstone 2."
                    .formatted(target, versionOne));
        }
        OutputFiles.write(
                target,
                file.toBytes(name.endsWith(".ts") ? TouchstoneFile.Version.TWO : TouchstoneFile.Version.ONE),
                inputs);
    }

    /**
     * Writes a file in the format that the target's extension names.
     *
     * @param ohms a new reference impedance; without one, no S-parameter changes
     * @return what the user should be told
     */
    public static List<String> convert(Path source, Path target, OptionalDouble ohms) {
        TouchstoneFile file = TouchstoneFile.read(source);
        save(ohms.isPresent() ? renormalised(file, source, ohms.getAsDouble()) : file, target, List.of(source));
        return file.notes().stream().map(note -> source + ": " + note).toList();
    }

    static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static TouchstoneFile renormalised(TouchstoneFile file, Path source, double ohms) {
        if (file.isNative()) {
            throw new InputException(
                    source + " is referred to a native impedance, of which its option line says nothing. Solve"
                            + " its calibration for the impedance that you want, and apply that.");
        }
        Network network = file.network().renormalised(ohms);
        Stream<String> kept = file.comments().stream().filter(line -> !line.startsWith(TouchstoneFile.IMPEDANCE));
        String stated =
                TouchstoneFile.IMPEDANCE + Quantity.RESISTANCE.formatExactly(ohms) + ", renormalised by WaferCal";
        return new TouchstoneFile(
                network, Stream.concat(kept, Stream.of(stated)).toList(), file.notes());
    }
}
