package org.wafercal.io.archive;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.io.FileNames;
import org.wafercal.io.InputFiles;
import org.wafercal.io.ProjectFile;
import org.wafercal.io.ZipArchive;
import org.wafercal.io.json.Json;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Text;
import org.wafercal.kit.shared.Maps;

/** The layout of a .wcproj: a ZIP archive with a manifest, in which equal files are stored once. */
public final class ProjectArchive {
    public static final String FORMAT = "wafercal-project/1";
    public static final String MANIFEST = "project.json";

    private final FileNames names = new FileNames();
    private final Map<String, String> entryOfHash = new LinkedHashMap<>();
    private final Map<String, byte[]> contents = new LinkedHashMap<>();

    public byte[] pack(ProjectFile project) {
        ObjectNode root = Json.newObject()
                .put("format", FORMAT)
                .put("savedBy", Product.version())
                .put("notes", project.notes());
        root.putArray("items").addAll(project.items().stream().map(this::toJson).toList());
        root.putArray("comparisons")
                .addAll(project.comparisons().stream().map(this::toJson).toList());
        root.putArray("pages").addAll(project.pages().stream().map(this::toJson).toList());
        root.put("selected", project.selected());
        ObjectNode hashes = root.putObject("sha256");
        entryOfHash.forEach((hash, entry) -> hashes.put(entry, hash));

        byte[] manifest = Json.write(root);
        Map<String, byte[]> entries = new LinkedHashMap<>(Map.of(MANIFEST, manifest));
        entries.putAll(contents);
        long unpacked =
                entries.values().stream().mapToLong(content -> content.length).sum();
        requireRoom(
                manifest.length <= Limits.JSON_BYTES, Limits.megabytes(Limits.JSON_BYTES) + " of notes and settings");
        requireRoom(entries.size() <= Limits.ARCHIVE_ENTRIES, Limits.count(Limits.ARCHIVE_ENTRIES) + " files");
        requireRoom(unpacked <= Limits.UNPACKED_BYTES, Limits.megabytes(Limits.UNPACKED_BYTES) + " unpacked");
        byte[] archive = ZipArchive.write(entries);
        requireRoom(archive.length <= Limits.FILE_BYTES, Limits.megabytes(Limits.FILE_BYTES));
        return archive;
    }

    public static ProjectFile unpack(byte[] archive) {
        Map<String, byte[]> entries = ZipArchive.read(archive);
        byte[] manifest = entries.get(MANIFEST);
        if (manifest == null) {
            throw new InputException(
                    "This is not a WaferCal project, or its start is damaged. Give a .wcproj file as the workbench saves it.");
        }
        return Json.read(manifest, MANIFEST, FORMAT, root -> {
            // What is not understood would be lost at the next save.
            root.allowing("format", "savedBy", "notes", "items", "comparisons", "pages", "selected", "sha256");
            Map<String, byte[]> verified = verified(entries, root.get("sha256"));
            return new ProjectFile(
                    anyText(root.get("notes")),
                    root.get("items").elements().stream()
                            .map(json -> part(json, verified))
                            .toList(),
                    root.get("comparisons").elements().stream()
                            .map(json -> page(json, verified))
                            .toList(),
                    root.get("pages").elements().stream()
                            .map(json -> page(json, verified))
                            .toList(),
                    root.get("selected").node().asInt());
        });
    }

    private ObjectNode toJson(ProjectFile.Part part) {
        String entry = entryOfHash.computeIfAbsent(
                InputFiles.sha256(part.bytes()), hash -> "files/" + names.safe(part.fileName()));
        contents.put(entry, part.bytes());
        return Json.newObject()
                .put("type", part.type())
                .put("name", part.name())
                .put("fileName", part.fileName())
                .put("entry", entry);
    }

    private ObjectNode toJson(ProjectFile.Page page) {
        ObjectNode json = Json.newObject().put("kind", page.kind()).put("title", page.title());
        page.values().forEach(json.putObject("values")::put);
        ObjectNode items = json.putObject("items");
        page.items().forEach((key, part) -> items.set(key, toJson(part)));
        ObjectNode files = json.putObject("files");
        page.files().forEach((key, part) -> files.set(key, toJson(part)));
        return json;
    }

    private static Map<String, byte[]> verified(Map<String, byte[]> entries, Json hashes) {
        return Maps.mapValues(hashes.members(), (entry, hash) -> {
            byte[] content = entries.get(entry);
            if (content == null || !InputFiles.sha256(content).equals(hash.text())) {
                throw damaged(entry);
            }
            return content;
        });
    }

    private static ProjectFile.Part part(Json json, Map<String, byte[]> verified) {
        json.allowing("type", "name", "fileName", "entry");
        byte[] content = verified.get(json.get("entry").text());
        if (content == null) {
            throw damaged(json.get("entry").text());
        }
        return new ProjectFile.Part(
                json.get("type").text(), anyText(json.get("name")), anyText(json.get("fileName")), content);
    }

    private static ProjectFile.Page page(Json json, Map<String, byte[]> verified) {
        json.allowing("kind", "title", "values", "items", "files");
        return new ProjectFile.Page(
                json.get("kind").text(),
                anyText(json.get("title")),
                members(json.get("values"), ProjectArchive::anyText),
                members(json.get("items"), part -> part(part, verified)),
                members(json.get("files"), part -> part(part, verified)));
    }

    private static <T> Map<String, T> members(Json json, Function<Json, T> reader) {
        return Maps.mapValues(json.members(), (key, value) -> reader.apply(value));
    }

    /** Blank text too. */
    private static String anyText(Json json) {
        return json.node().isTextual() ? json.node().textValue() : json.text();
    }

    private static InputException damaged(String entry) {
        return new InputException("Its part %s is missing or has been altered. Restore the project from a copy."
                .formatted(Text.quote(entry)));
    }

    private static void requireRoom(boolean fits, String limit) {
        if (!fits) {
            throw new InputException("The project is over the limit of " + limit
                    + " and could not be opened again. Remove something from it.");
        }
    }
}
