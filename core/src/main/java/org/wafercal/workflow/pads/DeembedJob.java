package org.wafercal.workflow.pads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.text.Text;
import org.wafercal.workflow.BatchCorrection;

/** Removes the pads from files and folders of devices, into one folder. If one fails, nothing is written. */
public final class DeembedJob {
    private static final String UNCERTAINTY_TABLE = ".uncertainty.csv";

    /** What is kept of each device, so that a thousand of them need little memory. */
    public record Outcome(
            Path device,
            List<Path> written,
            int sweeps,
            String plane,
            String impedance,
            boolean simulated,
            OptionalDouble lumpedLimit,
            List<Finding> findings) {}

    public record Result(List<Outcome> outcomes, List<String> notes) {}

    private DeembedJob() {}

    /**
     * Of a folder, the dummies, uncertainty files, switch terms and earlier results are passed over with a note.
     *
     * @param inputs further files that must not be replaced
     * @param beside the files to write beside a result, by name
     * @param review sees the result before it is in place, and prevents that by throwing
     */
    public static Result run(
            DeviceChain chain,
            List<Path> inputs,
            List<Path> filesOrFolders,
            Path folder,
            Function<ChainResult, Map<String, byte[]>> beside,
            Consumer<Result> review) {
        List<Path> devices = new ArrayList<>(BatchCorrection.list(filesOrFolders));
        List<Path> kept = Stream.concat(inputs.stream(), devices.stream()).toList();
        Set<Path> named = Set.copyOf(filesOrFolders);
        Result result = new Result(new ArrayList<>(), new ArrayList<>());
        for (Path file : uncertaintyFiles(filesOrFolders)) {
            if (!named.contains(file)) {
                devices.remove(file);
                result.notes.add(file + " was passed over: it holds the uncertainty of another file.");
            }
        }
        try (OutputFiles out = new OutputFiles(kept)) {
            for (Path path : devices) {
                ChainFile file = ChainFile.read(path);
                Optional<String> reason = named.contains(path) ? Optional.empty() : chain.reasonToPassOver(file);
                if (reason.isPresent()) {
                    result.notes.add(path + " was passed over: " + reason.get());
                    continue;
                }
                ChainResult device = chain.apply(file);
                device.after()
                        .sweeps()
                        .get(0)
                        .noteOnCopiedColumns()
                        .ifPresent(note -> result.notes.add(path + ": " + note));
                Map<String, byte[]> files =
                        new LinkedHashMap<>(Map.ofEntries(ResultFile.of(file, device.after(), result.notes)));
                files.putAll(beside.apply(device));
                files.forEach((name, content) -> out.add(folder.resolve(name), content));
                result.outcomes.add(new Outcome(
                        path,
                        files.keySet().stream().map(folder::resolve).toList(),
                        device.sweeps().size(),
                        device.plane(),
                        device.impedance(),
                        device.isSimulated(),
                        device.lumpedLimit(),
                        device.findings()));
            }
            if (result.outcomes.isEmpty()) {
                result.notes.add(
                        0,
                        "There is no device in %s. Give files of S-parameters, or a folder that holds them."
                                .formatted(Text.list(filesOrFolders)));
                throw new InputException(String.join(" ", result.notes));
            }
            review.accept(result);
            out.commit();
        }
        return result;
    }

    /** The tables that lie in the folders, and the .sdatcv files beside those. */
    private static List<Path> uncertaintyFiles(List<Path> filesOrFolders) {
        List<Path> files = new ArrayList<>();
        for (Path path : filesOrFolders) {
            Path folder = InputFiles.withoutPorts(path);
            try (Stream<Path> listing = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
                listing.map(file -> String.valueOf(file.getFileName()))
                        .filter(name -> name.endsWith(UNCERTAINTY_TABLE))
                        .sorted()
                        .flatMap(table -> Stream.of(table, table.replace(UNCERTAINTY_TABLE, ".sdatcv")))
                        .map(folder::resolve)
                        .filter(Files::exists)
                        .forEach(files::add);
            } catch (IOException e) {
                throw new InputException("The folder " + folder + " cannot be read. Check its permissions.", e);
            }
        }
        return files;
    }
}
