package org.wafercal.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Finds, saves and converts files of S-parameters. */
public final class NetworkFiles {
    private static final Pattern TOUCHSTONE = Pattern.compile("(?is).*\\.(s\\d+p|ts)");

    /** Names under which S-parameters are also saved, but so are other things. */
    private static final Pattern MAYBE = Pattern.compile("(?is).*\\.(cti|citi|mdf|mdif|csv|txt|dat|prn)|[^.]*");

    private NetworkFiles() {}

    /**
     * The files of S-parameters directly in a folder, by name: Touchstone files, and other text files that announce them.
     * Hidden files do not count, nor does a second format of a Touchstone file of the same name.
     */
    public static List<Path> in(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.filter(file -> !name(file).startsWith(".") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            Set<String> stems = files.stream()
                    .filter(NetworkFiles::isTouchstone)
                    .map(NetworkFiles::stem)
                    .collect(Collectors.toSet());
            return files.stream()
                    .filter(file -> isTouchstone(file)
                            || (MAYBE.matcher(name(file)).matches()
                                    && !stems.contains(stem(file))
                                    && TouchstoneFile.isNetwork(file)))
                    .toList();

        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    "The folder " + folder + " cannot be read. Check the path and its permissions.", e);
        }
    }

    /** Saves atomically in the format that the extension names, and never over an input. */
    public static void save(TouchstoneFile file, Path target, Collection<Path> inputs) {
        String versionOne = ".s" + file.network().ports() + "p";
        String extension = extension(target);
        byte[] content = switch (extension) {
            case ".ts" -> file.toBytes(TouchstoneFile.Version.TWO);
            case ".cti", ".citi" -> file.toCiti();
            case ".mdf", ".mdif" -> file.toMdif();
            case ".csv" -> file.toCsv();
            default -> {
                if (!extension.equals(versionOne)) {
                    throw new InputException(
                            "%s: End the name in %s for Touchstone 1, in .ts for Touchstone 2, or in .cti, .mdf or .csv."
                                    .formatted(target, versionOne));
                }
                yield file.toBytes(TouchstoneFile.Version.ONE);
            }
        };
        OutputFiles.write(target, content, inputs);
    }

    /**
     * Writes a file in the format that the target's extension names.
     *
     * @param ohms a new reference impedance; without one, no S-parameter changes
     * @return what the user should be told
     */
    public static List<String> convert(Path source, Path target, OptionalDouble ohms) {
        return convert(source, List.of(), target, ohms);
    }

    /** The same for one or two of the source's ports, in their new order; for all of them if none is given. */
    public static List<String> convert(Path source, List<Integer> ports, Path target, OptionalDouble ohms) {
        String choice =
                ports.isEmpty() ? "" : ports.stream().map(String::valueOf).collect(Collectors.joining(",", "#", ""));
        if (!ports.isEmpty() && !extension(source).matches("\\.\\w{1,8}")) {
            throw new InputException(
                    source + " needs a plain extension, such as .s4p, for its ports to be picked. Rename it.");
        }
        TouchstoneFile file = TouchstoneFile.parse(InputFiles.read(source), source + choice);
        TouchstoneFile converted = ohms.isPresent() ? renormalised(file, source, ohms.getAsDouble()) : file;
        save(converted, target, List.of(source));
        Stream<String> assumed = file.comments().stream()
                .filter(TouchstoneFile.ASSUMED_IMPEDANCE::equals)
                .map(comment -> comment + ".");
        return Stream.concat(file.notes().stream(), assumed)
                .map(note -> source + ": " + note)
                .toList();
    }

    /** The name for a Touchstone 1 file made from this one: its own, unless that names another format or picks ports. */
    static String touchstoneName(Path source, int ports) {
        String name = name(source);
        try { // A folder's listing can hold a name that Java cannot write again.
            name = Path.of(name).toString();
        } catch (InvalidPathException e) {
            throw InputFiles.unusable(e);
        }
        Matcher other = Pattern.compile("(?i)\\.(?:cti|citi|mdf|mdif|csv)$|\\.\\w+#(\\d+(?:,\\d+)?)$")
                .matcher(name);
        if (!other.find()) {
            // A one-port calibration makes a one-port of a two-port file.
            return ports == 1 ? name.replaceFirst("(?i)\\.s2p$", ".s1p") : name;
        }
        String picked = other.group(1) == null ? "" : "-ports-" + other.group(1).replace(',', '-');
        return name.substring(0, other.start()) + picked + ".s" + ports + "p";
    }

    static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static boolean isTouchstone(Path file) {
        return TOUCHSTONE.matcher(name(file)).matches();
    }

    private static String stem(Path file) {
        return name(file).replaceFirst("\\.[^.]*$", "");
    }

    private static String extension(Path file) {
        return name(file).substring(stem(file).length()).toLowerCase(Locale.ROOT);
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
