package org.wafercal.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.math.Quantity;

/** The layout of a .wcal: a ZIP archive whose recipe can be solved again once it is unpacked. */
final class CalibrationArchive {
    private static final String FORMAT = "wafercal-calibration/1";
    private static final String MANIFEST = "manifest.json";
    private static final String RECIPE = "recipe.json";
    private static final String KIT = "kit.json";
    private static final String POINTS = "points.csv";
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private CalibrationArchive() {}

    static byte[] pack(CalibrationFile file) {
        Map<String, String> entryOfPath = entryNames(file.recipe().paths());
        Map<String, byte[]> parts = new LinkedHashMap<>();
        parts.put(
                RECIPE,
                RecipeFormat.toBytes(
                        file.recipe().withPaths(KIT, path -> Objects.requireNonNull(entryOfPath.get(path)))));
        parts.put(KIT, KitFormat.toBytes(file.kit()));
        parts.put(POINTS, PointTable.write(file.calibration()));
        entryOfPath.forEach((path, entry) -> parts.put(entry, file.rawFile(path)));

        Calibration calibration = file.calibration();
        ObjectNode manifest = Json.newObject()
                .put("format", FORMAT)
                .put("solvedBy", file.solvedBy())
                .put("simulated", file.isSimulated())
                .put("method", calibration.method().id())
                .put("referenceImpedance", RecipeFormat.toText(calibration.impedance()))
                .put("thruLength", Quantity.LENGTH.formatExactly(calibration.thruLength()));
        if (calibration.impedance().equals(ReferenceImpedance.LINES)) {
            manifest.put("correctedToLines", true);
        }
        manifest.set("referencePlane", RecipeFormat.toJson(calibration.plane()));
        calibration.warnings().forEach(manifest.putArray("warnings")::add);
        ObjectNode origins =
                manifest.putObject("origins").put(KIT, file.recipe().kit());
        entryOfPath.forEach((path, entry) -> origins.put(entry, path));
        ObjectNode hashes = manifest.putObject("sha256");
        parts.forEach((entry, content) -> hashes.put(entry, InputFiles.sha256(content)));
        return zip(Json.write(manifest), parts);
    }

    static CalibrationFile unpack(byte[] archive) {
        Map<String, byte[]> entries = unzip(archive);
        byte[] manifest = entries.get(MANIFEST);
        if (manifest == null) {
            throw new InputException("This is not a WaferCal calibration. Give a .wcal file, as \"solve\" writes it.");
        }
        Json root = Json.read(manifest, MANIFEST, FORMAT, json -> json);
        Function<String, byte[]> part =
                entry -> verified(entries, entry, root.get("sha256").get(entry).text());
        UnaryOperator<String> origin =
                entry -> root.get("origins").get(entry).node().asText();

        Recipe stored = RecipeFormat.parse(part.apply(RECIPE), RECIPE);
        Map<String, byte[]> rawFiles = new LinkedHashMap<>();
        stored.paths().forEach(entry -> rawFiles.put(origin.apply(entry), part.apply(entry)));
        PointTable.Content table = PointTable.read(part.apply(POINTS));
        Calibration calibration = new Calibration(
                RecipeFormat.method(root.get("method")),
                RecipeFormat.plane(root.get("referencePlane")),
                root.find("correctedToLines").map(JsonValues::flag).orElse(false)
                        ? ReferenceImpedance.LINES
                        : RecipeFormat.impedance(root.get("referenceImpedance")),
                root.get("thruLength").quantity(Quantity.LENGTH),
                table.grid(),
                table.points(),
                root.get("warnings").elements().stream().map(Json::text).toList());
        return new CalibrationFile(
                calibration,
                stored.withPaths(origin.apply(KIT), origin),
                KitFormat.parse(part.apply(KIT), KIT),
                rawFiles,
                root.get("simulated").node().asBoolean(),
                root.get("solvedBy").text(),
                archive);
    }

    /** Names that any system can unpack, and that differ even where case does not count. */
    private static Map<String, String> entryNames(List<String> paths) {
        Map<String, String> names = new LinkedHashMap<>();
        for (String path : paths) {
            String name = path.replaceAll("(?s).*[/\\\\]", "").replaceAll("[^A-Za-z0-9._-]", "_");
            names.put(path, "raw/" + (names.size() + 1) + "-" + name);
        }
        return names;
    }

    private static byte[] verified(Map<String, byte[]> entries, String entry, String sha256) {
        byte[] content = entries.get(entry);
        if (content == null || !InputFiles.sha256(content).equals(sha256)) {
            throw new InputException("Its part %s is missing or has been altered. Restore the file, or solve it again."
                    .formatted(Text.quote(entry)));
        }
        return content;
    }

    private static byte[] zip(byte[] manifest, Map<String, byte[]> parts) {
        Map<String, byte[]> entries = new LinkedHashMap<>(Map.of(MANIFEST, manifest));
        entries.putAll(parts);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            // Digits hardly compress further at the slower levels.
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> part : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(NO_DATE);
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Into memory only, so that no entry's name can reach the disk. */
    private static Map<String, byte[]> unzip(byte[] archive) {
        Map<String, byte[]> entries = new HashMap<>();
        int room = 2 * InputFiles.MAX_BYTES;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] content = zip.readNBytes(room + 1);
                room -= content.length;
                if (room < 0) {
                    throw new InputException(
                            "It unpacks to more than the limit of 1 GB. Check that it is the right file.");
                }
                entries.put(entry.getName(), content);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("The file is damaged or cut short. Restore it, or solve it again.", e);
        }
        return entries;
    }
}
