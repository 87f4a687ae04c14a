package org.wafercal.report.device;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.io.FileNames;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.text.PortChoice;
import org.wafercal.math.Quantity;
import org.wafercal.workflow.pads.ChainResult;

/** Writes a Device page's de-embedded files, or the commands that repeat the page. */
public final class DeviceExport {
    private DeviceExport() {}

    /** All or nothing, under the names that {@code deembed} gives them. */
    public static void writeFiles(DeviceData data, Path folder, Collection<Path> inputs) {
        try (OutputFiles out = new OutputFiles(inputs)) {
            FileNames names = new FileNames();
            for (ChainResult result : data.files()) {
                Map.Entry<String, byte[]> file = result.file();
                out.add(folder.resolve(names.safe(file.getKey())), file.getValue());
            }
            out.commit();
        }
    }

    /**
     * Writes the commands, and beside them a new folder with the bytes of every input. They run from the folder that holds
     * both, on any computer. The names have only characters that every shell leaves alone between double quotes.
     */
    public static void writeCommands(DeviceFigures figures, Path target, Collection<Path> inputs) {
        String folder = freeFolder(target);
        FileNames names = new FileNames();
        try (OutputFiles out = new OutputFiles(inputs)) {
            Function<ProjectFile.Part, String> copy = part -> {
                String file = PortChoice.of(part.fileName()).file();
                String path = folder + "/" + names.safe(file);
                out.add(target.resolveSibling(path), part.bytes());
                return quoted(path + part.fileName().substring(file.length()));
            };
            out.add(target, commands(figures, copy, folder + "/results/").getBytes(StandardCharsets.UTF_8));
            out.commit();
        }
    }

    private static String commands(DeviceFigures figures, Function<ProjectFile.Part, String> copy, String results) {
        StoredDevice stored = figures.data().stored();
        List<String> chain = new ArrayList<>(stored.files().stream().map(copy).toList());
        stored.calibration().ifPresent(part -> chain.add("--calibration " + copy.apply(part)));
        stored.port().ifPresent(port -> chain.add("--port " + port));
        stored.method().ifPresent(method -> chain.add("--method " + method.id()));
        stored.dummies().forEach((kind, part) -> chain.add("--" + kind.id() + " " + copy.apply(part)));
        List<String> derive = new ArrayList<>(chain);
        if (figures instanceof TransistorFigures transistor) {
            derive.add("--what " + StoredDevice.TRANSISTOR);
            transistor
                    .band()
                    .ifPresent(band -> derive.add("--band "
                            + quoted(Quantity.FREQUENCY.formatExactly(band.from()) + ":"
                                    + Quantity.FREQUENCY.formatExactly(band.to()))));
            derive.add("--over-bias " + quoted(results + "over-bias.csv"));
        } else {
            derive.add("--what " + StoredDevice.PASSIVE);
        }
        if (!figures.data().uncertainties().isEmpty()) {
            derive.add("--uncertainty");
        }
        return (figures.data().hasPads() ? line("deembed", chain, results + "de-embedded") : "")
                + line("derive", derive, results + "over-frequency.csv");
    }

    private static String line(String command, List<String> options, String output) {
        return "wafercal %s %s -o %s\n".formatted(command, String.join(" ", options), quoted(output));
    }

    private static String quoted(String word) {
        return '"' + word + '"';
    }

    /** It starts with a letter, so that no command takes a path for an option. */
    private static String freeFolder(Path target) {
        String wanted = String.valueOf(target.getFileName())
                        .replaceFirst("\\.[^.]*$", "")
                        .replaceAll("[^A-Za-z0-9]+", "-")
                + "-files";
        FileNames names = new FileNames();
        return Stream.generate(() -> names.safe(wanted.replaceFirst("^-+", "")))
                .filter(name -> !Files.exists(target.resolveSibling(name), LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }
}
