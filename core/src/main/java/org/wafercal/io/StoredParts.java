package org.wafercal.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.io.archive.CalibrationArchive;
import org.wafercal.io.archive.ManifestDifferences;
import org.wafercal.io.archive.PointDifferences;
import org.wafercal.io.archive.ProjectArchive;
import org.wafercal.io.archive.ZipSalvage;
import org.wafercal.io.json.Json;
import org.wafercal.io.text.Limits;

/** A .wcal or a .wcproj as an auditor opens it: what is wrong with its parts is listed, and stops nothing. */
public final class StoredParts {

    private final Map<String, byte[]> entries;
    private final String manifestName;
    private final Json manifest;
    private final List<String> problems = new ArrayList<>();
    private boolean hashesHold = true;

    /** How a new solve differs from what is stored, in sentences. The judgements are those that a release may change. */
    public record Differences(List<String> terms, List<String> claims, List<String> judgements, double largest) {}

    private StoredParts(byte[] archive, Map<String, byte[]> entries, boolean salvaged) {
        this.entries = entries;
        this.manifestName = entries.containsKey(ProjectArchive.MANIFEST)
                        && (salvaged || !entries.containsKey(CalibrationArchive.MANIFEST))
                ? ProjectArchive.MANIFEST
                : CalibrationArchive.MANIFEST;
        byte[] content = entries.get(manifestName);
        if (content == null) {
            throw new InputException(
                    "This is no WaferCal calibration or project, or its list of parts (manifest.json or project.json) is missing or damaged. Give a .wcal or a .wcproj, or restore it from a copy.");
        }
        this.manifest = Json.read(
                content, manifestName, isProject() ? ProjectArchive.FORMAT : CalibrationArchive.FORMAT, json -> json);
        if (salvaged || !ZipSalvage.isComplete(archive)) {
            problems.add("The archive is damaged or cut short.");
        }
        Map<String, Json> hashes =
                InputException.naming(manifestName, () -> manifest.get("sha256").members());
        hashes.forEach((entry, hash) -> checkHash(entry, hash.node().asText(), salvaged));
        if (salvaged) {
            entries.keySet().retainAll(hashes.keySet());
        }
        entries.keySet().stream()
                .filter(entry -> !entry.equals(manifestName) && !hashes.containsKey(entry))
                .forEach(entry -> problems.add(
                        entry + " was added, or its hash was removed: " + manifestName + " does not list it."));
        if (isProject()) {
            checkUse(hashes.keySet());
        }
    }

    /**
     * Opens an archive and checks its hashes.
     *
     * @throws InputException if not even its list of parts can be read
     */
    public static StoredParts of(byte[] archive) {
        Map<String, byte[]> entries;
        try {
            entries = ZipArchive.read(archive);
        } catch (InputException e) {
            if (e.getCause() instanceof IOException || e.getCause() instanceof IllegalArgumentException) {
                return new StoredParts(archive, Limits.reading("Its parts", () -> ZipSalvage.read(archive)), true);
            }
            throw e;
        }
        return new StoredParts(archive, entries, false);
    }

    public boolean isProject() {
        return manifestName.equals(ProjectArchive.MANIFEST);
    }

    /** The parts that are altered, missing or added, as far as the hashes tell. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** How many hashes the file lists. */
    public int hashes() {
        return manifest.get("sha256").node().size();
    }

    /** The calibrations in a project's tree, comparisons and tabs, each once and named with its part. */
    public Map<String, byte[]> calibrations() {
        Map<String, byte[]> found = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (JsonNode use : manifest.node().findParents("entry")) {
            String entry = use.path("entry").asText();
            byte[] content = entries.get(entry);
            if (use.path("type").asText().equals("calibration") && content != null && seen.add(entry)) {
                found.put("\"%s\" (%s)".formatted(use.path("name").asText(), entry), content);
            }
        }
        return found;
    }

    /** Opens a project whatever its hashes say, unless a part is known to be missing. */
    public Optional<ProjectFile> project() {
        return entries.keySet().containsAll(manifest.get("sha256").members().keySet())
                ? Optional.of(ProjectArchive.unpack(rehashed()))
                : Optional.empty();
    }

    /** Opens a calibration whatever its hashes say. */
    public CalibrationFile calibration() {
        return CalibrationArchive.unpack(rehashed());
    }

    /** The part of a calibration that holds a file of its recipe. */
    public String entryOf(String path) {
        return manifest.node().path("origins").properties().stream()
                .filter(origin -> origin.getValue().asText().equals(path))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(path);
    }

    /** Whether each part that is listed is there and has its hash. */
    public boolean hashesHold() {
        return hashesHold;
    }

    /**
     * Holds a calibration against the same one solved again.
     *
     * @param tolerance on a number up to 1, and relative to one above
     */
    public Differences against(CalibrationFile again, double tolerance) {
        Map<String, byte[]> fresh = ZipArchive.read(again.toBytes());
        ManifestDifferences claims = new ManifestDifferences(
                manifest.node(),
                Json.parse(Objects.requireNonNull(fresh.get(CalibrationArchive.MANIFEST)))
                        .node());
        PointDifferences points = new PointDifferences(
                Objects.requireNonNull(entries.get(CalibrationArchive.POINTS)),
                Objects.requireNonNull(fresh.get(CalibrationArchive.POINTS)),
                tolerance);
        return new Differences(
                points.terms(),
                claims.facts(),
                Stream.concat(claims.judgements().stream(), points.judgements().stream())
                        .toList(),
                points.largest());
    }

    /** What can be said of a calibration's manifest without a solve. */
    public List<String> againstRecipe() {
        return ManifestDifferences.withoutSolve(manifest.node(), entries);
    }

    private void checkHash(String entry, String listed, boolean salvaged) {
        byte[] content = entries.get(entry);
        if (content == null) {
            hashesHold = false;
            problems.add(entry + (salvaged ? " is damaged or missing." : " is missing."));
        } else if (!InputFiles.sha256(content).equals(listed)) {
            hashesHold = false;
            problems.add("%s was altered: its SHA-256 is %s, but %s lists %s."
                    .formatted(entry, InputFiles.sha256(content), manifestName, listed));
        }
    }

    private void checkUse(Set<String> listed) {
        List<String> used = manifest.node().findValuesAsText("entry");
        listed.stream()
                .filter(entry -> !used.contains(entry))
                .forEach(entry -> problems.add(
                        entry + " was added, or what used it was removed: nothing in the project names it."));
        used.stream()
                .distinct()
                .filter(entry -> !listed.contains(entry) && !entries.containsKey(entry))
                .forEach(entry -> problems.add(entry + " is missing, and so is its hash."));
    }

    private byte[] rehashed() {
        ObjectNode mended = manifest.node().deepCopy();
        ObjectNode hashes = mended.withObjectProperty("sha256");
        Map<String, byte[]> parts = new LinkedHashMap<>(entries);
        parts.remove(manifestName);
        parts.forEach((entry, content) -> hashes.put(entry, InputFiles.sha256(content)));
        parts.put(manifestName, Json.write(mended));
        return ZipArchive.write(parts);
    }
}
