package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.io.json.Json;

/** A manifest that was edited by hand must not relabel corrected files. */
class EditedManifestTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"method, lar", "referenceImpedance, 12 ohm"})
    void aLabelThatContradictsTheRecipeIsRefused(String key, String value) throws IOException {
        CalibrationFile stored =
                CalibrationFile.read(Path.of("src/test/resources/formats/calibration-1-multiline-trl.wcal"));
        Map<String, byte[]> parts = new LinkedHashMap<>(ZipArchive.read(stored.toBytes()));
        byte[] recipe = Json.write(object(parts.get("recipe.json")).put("referenceImpedance", "50 ohm"));
        parts.put("recipe.json", recipe);
        ObjectNode manifest = object(parts.get("manifest.json"));
        manifest.withObjectProperty("sha256").put("recipe.json", InputFiles.sha256(recipe));
        parts.put("manifest.json", Json.write(manifest));
        Path edited = Files.write(folder.resolve("edited.wcal"), ZipArchive.write(parts));
        assertThat(CalibrationFile.read(edited).calibration().impedance()).isEqualTo(ReferenceImpedance.FIFTY_OHMS);

        parts.put("manifest.json", Json.write(manifest.put(key, value)));
        Files.write(edited, ZipArchive.write(parts));
        assertRefused(() -> CalibrationFile.read(edited), "manifest.json", "another method or impedance");
    }

    private static ObjectNode object(byte[] json) {
        return (ObjectNode) Json.parse(json).node();
    }
}
