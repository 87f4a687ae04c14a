package org.wafercal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.citi.CitiReader;
import org.wafercal.io.citi.CitiWriter;
import org.wafercal.io.csv.CsvNetwork;
import org.wafercal.io.mdif.MdifReader;
import org.wafercal.io.mdif.MdifWriter;
import org.wafercal.io.mdm.MdmReader;
import org.wafercal.io.mdm.MdmWriter;
import org.wafercal.io.metas.MetasReader;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.SweepReader;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.NetworkReader;
import org.wafercal.io.text.PortChoice;
import org.wafercal.io.text.Text;
import org.wafercal.io.touchstone.MultiCalReader;
import org.wafercal.io.touchstone.TouchstoneReader;
import org.wafercal.io.touchstone.TouchstoneWriter;

/**
 * The registry of the formats of S-parameter files. Detection, file names, folder scans, file dialogs and the lists in
 * messages all follow from it. The content decides how a file is read, and the name decides how it is written.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable, and the functions have no state.
public enum NetworkFormat {
    TOUCHSTONE_1("Touchstone", "s2p s1p s3p s4p", TouchstoneReader::new, ofOne(TouchstoneWriter::versionOne)),
    TOUCHSTONE_2("Touchstone", "ts", TouchstoneReader::new, ofOne(TouchstoneWriter::versionTwo)),
    CITI("CITI", "cti citi", CitiReader::new, CitiWriter::write),
    MDIF("MDIF", "mdf mdif", MdifReader::new, MdifWriter::write),
    MDM("IC-CAP", "mdm", MdmReader::new, MdmWriter::write),
    CSV("CSV", "csv", CsvNetwork::new, ofOne(CsvNetwork::write)),
    METAS("METAS", "sdatcv", MetasReader::new, null),
    MULTICAL("MultiCal", "", MultiCalReader::new, null);

    private static final Pattern ANY_PORT_COUNT = Pattern.compile("s\\d+p");

    /** Holds the header of any file of S-parameters. */
    private static final int START_BYTES = 1 << 16;

    private final String title;
    private final List<String> extensions;
    private final Function<Lines, NetworkReader> reader;
    private final @Nullable Function<SweepFile, byte[]> writer;

    /** The first of the extensions is the usual one. A format that is only read has no writer. */
    NetworkFormat(
            String title,
            String extensions,
            Function<Lines, NetworkReader> reader,
            @Nullable Function<SweepFile, byte[]> writer) {
        this.title = title;
        this.extensions = List.copyOf(Text.words(extensions));
        this.reader = reader;
        this.writer = writer;
    }

    /** Without the dot. Touchstone 1 also takes any other number of ports. */
    public List<String> extensions() {
        return extensions;
    }

    public boolean isTouchstone() {
        return this == TOUCHSTONE_1 || this == TOUCHSTONE_2;
    }

    /** Whether it holds several sweeps, their variables and real columns. */
    public boolean holdsSweeps() {
        return this == CITI || this == MDIF || this == MDM;
    }

    /** The extensions of all formats. */
    public static List<String> allExtensions() {
        return Arrays.stream(values())
                .flatMap(format -> format.extensions.stream())
                .toList();
    }

    /** Such as "Touchstone, CITI or CSV": the formats that have a file name of their own. */
    public static String titles(String beforeLast) {
        return listed(
                Arrays.stream(values())
                        .filter(format -> !format.extensions.isEmpty())
                        .map(format -> format.title),
                beforeLast);
    }

    /** Such as ".cti, .mdf or .csv": the usual extensions of what can be written beside Touchstone. */
    public static String otherExtensions() {
        return listed(
                Arrays.stream(values())
                        .filter(format -> format.writer != null && !format.isTouchstone())
                        .map(format -> "." + format.extensions.get(0)),
                " or ");
    }

    /** What follows the last dot of a name, in lower case. */
    public static String extensionOf(String name) {
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** The format that the extension of a name stands for, if any. */
    public static Optional<NetworkFormat> namedBy(String name) {
        String extension = extensionOf(name);
        return ANY_PORT_COUNT.matcher(extension).matches()
                ? Optional.of(TOUCHSTONE_1)
                : Arrays.stream(values())
                        .filter(format -> format.extensions.contains(extension))
                        .findFirst();
    }

    /** The format that the lines ahead show, if any. Both versions of Touchstone count as the first. */
    public static Optional<NetworkFormat> shownBy(Lines file) {
        Lines lines = file.ahead();
        List<String> above = new ArrayList<>();
        while (above.size() < Limits.TITLE_LINES && lines.next()) {
            if (!lines.startsWith('!')) {
                for (NetworkFormat format : values()) {
                    if (format.reader.apply(lines).recognises(above)) {
                        return Optional.of(format);
                    }
                }
                above.add(lines.code().toUpperCase(Locale.ROOT));
            }
        }
        return Optional.empty();
    }

    /** The format of a file that can be read, with the two versions of Touchstone told apart. */
    public static NetworkFormat of(byte[] content) {
        Lines lines = Lines.of(content);
        NetworkFormat shown = shownBy(lines).orElse(TOUCHSTONE_1);
        while (shown.isTouchstone() && lines.next() && !lines.startsLikeNumber()) {
            if (lines.code().toUpperCase(Locale.ROOT).startsWith("[VERSION]")) {
                return TOUCHSTONE_2;
            }
        }
        return shown;
    }

    /** The file in this format, whatever its name will be. Empty if the format is only read. */
    public Optional<byte[]> bytesOf(SweepFile file) {
        return Optional.ofNullable(writer).map(write -> write.apply(file));
    }

    /** The one sweep that the file holds or the choice picks. */
    public static TouchstoneFile read(byte[] content, PortChoice choice) {
        return readAll(content, choice).only();
    }

    /** A file that shows no format goes to the reader that its name suggests, which can say what it lacks. */
    public static SweepFile readAll(byte[] content, PortChoice choice) {
        Lines lines = Lines.of(content);
        NetworkFormat format = shownBy(lines).or(() -> namedBy(choice.file())).orElse(TOUCHSTONE_1);
        NetworkReader reader = format.reader.apply(lines);
        SweepFile all;
        if (reader instanceof SweepReader ofSweeps) {
            all = ofSweeps.readAll(choice);
        } else {
            choice.traceAmong(List.of("S"), new ArrayList<>());
            all = SweepFile.of(reader.read(choice));
        }
        return choice.sweep().isPresent() ? all.picked(choice.sweep().getAsInt()) : all;
    }

    /** The file in the format that the target's extension names. */
    public static byte[] write(TouchstoneFile file, Path target) {
        return write(SweepFile.of(file), target);
    }

    /** The same for all sweeps of a file. A format that cannot hold them is refused. */
    public static byte[] write(SweepFile file, Path target) {
        String name = String.valueOf(target.getFileName());
        String versionOne = "s" + file.sweeps().get(0).file().network().ports() + "p";
        return namedBy(name)
                .filter(format -> format != TOUCHSTONE_1 || extensionOf(name).equals(versionOne))
                .map(format -> format.writer)
                .orElseThrow(() -> new InputException(
                        "%s: End the name in .%s for Touchstone 1, in .ts for Touchstone 2, or in %s."
                                .formatted(target, versionOne, otherExtensions())))
                .apply(file);
    }

    private static Function<SweepFile, byte[]> ofOne(Function<TouchstoneFile, byte[]> writer) {
        return file -> {
            if (file.size() > 1) {
                throw new InputException(
                        ("This format holds one sweep, but the source has %s. Pick one with --sweep, or write .mdf,"
                                        + " .cti or .mdm to keep them all.")
                                .formatted(file.listing()));
            }
            return writer.apply(file.only());
        };
    }

    /** Whether the start of a file promises S-parameters, and not error terms, a table of results or prose. */
    public static boolean promisesNetwork(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = Lines.of(in.readNBytes(START_BYTES));
            return shownBy(lines)
                    .filter(format -> format.reader.apply(lines).promisesNetwork())
                    .isPresent();
        } catch (IOException | InputException unreadable) {
            return false;
        }
    }

    private static String listed(Stream<String> items, String beforeLast) {
        return items.distinct().collect(Collectors.joining(", ")).replaceFirst(", ([^,]*)$", beforeLast + "$1");
    }
}
